import { encodePrg } from '../../../src/media/prg';
import { build } from '../build';

export interface Scenario {
  name: string;
  source: string;
  /** The screen's rows that are not empty, trimmed and joined by `|`, before the last READY. */
  shows: string;
  /** On the disk, besides `FILES`. */
  files?: Record<string, Uint8Array>;
  /** Typed at the prompt afterwards. */
  keys?: string;
  /** What device 4 gets. */
  prints?: string;
}

export const FILES = {
  ONE: Uint8Array.of(7),
  TWO: Uint8Array.of(8, 9),
  HEADED: Uint8Array.of(0x00, 0xc1, 11, 12, 13),
  LONG: Uint8Array.from({ length: 600 }, (_, index) => index % 251),
};

const prg = (source: string): Uint8Array => encodePrg(build(source));
const END = 'peek(781)+256*peek(782)';
const COUNT_RUNS = 'poke 828,0:bload"one",8,0,828:poke 829,peek(829)-(peek(828)=7):print peek(829)';
const STATUS = 'open 15,8,15:input#15,e:print e:close 15';

const X16: Scenario[] = [
  {
    name: 'BLOAD loads a whole file, and the program goes on with its variables',
    source: `10 a$="lo":for i=1 to 1:if i then bload a$+"ng",len(a$+"123456"),0,49152:e=${END}
      20 next:print a$;i;e;peek(49152);peek(49153);peek(49751)`,
    shows: 'LO 2  49752  0  1  97',
  },
  {
    name: 'BLOAD loads files of one and two bytes, up to the last address',
    source: `10 bload"one",8,0,828:print ${END};peek(828):bload"two",8,1,65534:print ${END}:bverify"two",8,1,65534`,
    shows: '829  7|0',
  },
  {
    name: 'BLOAD tells a file of one byte from the four that a 1541 sends for it',
    source: `10 bload"one",8,0,828:print ${END};peek(830):bload"four",8,0,828:print ${END};peek(830):${STATUS}`,
    files: { FOUR: Uint8Array.of(7, 0, 2, 7) },
    shows: '829  0|832  2|0',
  },
  {
    name: 'BLOAD reads a sequential file',
    source: `10 open 2,8,2,"text,s,w":print#2,"ab";:close 2:bload"text",8,0,828:print ${END};peek(829):${STATUS}`,
    shows: '830  66|0',
  },
  {
    name: 'bank 0 is I/O and ROM, and bank 1 the RAM beneath',
    source: `10 bload"two",8,0,56000:bload"one",8,1,56000:bverify"two",8,0,56000:bverify"one",8,1,56000
      20 poke 40964,1:bsave"rom",8,0,40964,40965:bsave"ram",8,1,40964,40965
      30 bload"rom",8,0,828:bload"ram",8,0,829:print peek(56000)and 15;peek(828);peek(829)`,
    shows: '8  67  1',
  },
  {
    name: 'BVLOAD and VLOAD load into a video bank, also beneath I/O',
    source: `10 bvload"two",8,3,4128:print ${END};peek(53280)and 15:bverify"two",8,1,53280
      20 vload"headed",8,1,2:print ${END};peek(16386)`,
    shows: '53282  14|16389  11',
  },
  {
    name: 'LOAD with an address skips, uses or loads the header',
    source: `10 load"headed",8,0,828:print ${END};peek(828):load"headed",8,0,828,1:print ${END};peek(49408)
      20 load"headed",8,0,828,2:print ${END};peek(829):load"two",8,0,900,0:load"one",8,0,900:print ${END};peek(900)`,
    shows: '831  11|49411  11|833  193|900  0',
  },
  {
    name: 'BSAVE leaves out the end, which may be 65536',
    source: `10 bload"long",8,1,64936:bsave"copy",8,1,64936,65536:bload"copy",8,0,49152:print ${END}:bverify"long",8,0,49152`,
    shows: '49752',
  },
  {
    name: 'BSAVE does not replace a file unless asked',
    source: `10 poke 828,5:bsave"one",8,0,828,829:${STATUS}:bsave"@0:two",8,0,828,829:bverify"two",8,0,828`,
    shows: '63',
  },
  {
    name: 'loading needs no logical file, and leaves open ones alone',
    source: `10 open 2,8,2,"headed":for i=3 to 11:open i,3:next:get#2,a$,a$:bload"one",8,0,828:get#2,a$:print asc(a$);peek(828)`,
    shows: '11  7',
  },
];

const TARBELL: Scenario[] = [
  {
    name: 'BLOAD replaces the program with a longer one, and runs it',
    source: '10 a=5:gosub 20\n20 bload"next":print"not reached"',
    files: {
      NEXT: prg(`1 print"second";a:a$="x":bload"one",8,0,828:print peek(828)\n${'rem{200 space}.\n'.repeat(6)}`),
    },
    shows: 'SECOND 0|7',
  },
  {
    name: 'BLOAD starts at a line, and reports one that is missing',
    source: '10 bload disk(0),"next",10*2',
    files: { NEXT: prg('10 print"ten"\n20 print"twenty":bload"next",15') },
    shows: "TWENTY|?UNDEF'D STATEMENT  ERROR IN 20",
  },
  {
    name: 'BSAVE saves a program that still works, and CHECK compares it',
    source:
      '10 bsave"me":check:bload"me":print"same":bload"me",20\n20 bload"one",8,0,828:print peek(828):check:bload"long"',
    shows: 'SAME|7|?VERIFY  ERROR IN 20',
  },
  {
    name: 'APPEND keeps variables, functions, loops and calls',
    source: `10 def fn f(x)=x*2:dim m(2):m(2)=9:a$="a"+"b":for i=1 to 2:gosub 30:next:print i:end
      30 for j=1 to 2:if i+j=2 then append"more"
      40 next:gosub 100:return`,
    files: { MORE: prg('100 read d:bload"one",8,0,828:print a$;fn f(i);m(2);j;d;peek(828):return\n110 data 5,6') },
    shows: 'AB 2  9  3  5  7|AB 4  9  3  6  7|3',
  },
  {
    name: 'APPEND goes on at a line, and can be used again',
    source: '10 append disk(0),"a",100:print"not reached"',
    files: { A: prg('100 print"a":append"b":append"two"'), B: prg('200 print"b"') },
    shows: 'A|B',
  },
  {
    name: 'BPUT and BGET keep numbers and strings exactly',
    source: `10 a=1/3:b%=-300:c$=chr$(0)+chr$(13)+",":m$(2)="m":open 2,8,2,"v,s,w":bput file(2),a,b%,c$:bput e$,m$(2):close 2
      20 open 3,8,3,"v":y$="old":bget file(3),x,n%(1),x$,y$:bget z$:print x=a;n%(1);x$=c$;len(y$);z$;st:bget x`,
    shows: '-1 -300 -1  0 M 64|?OUT OF DATA  ERROR IN 20',
  },
  {
    name: 'RECORD finds a record, also one that ends in zeros',
    source: `10 open 2,8,2,"r,l,"+chr$(20):for r=1 to 3:a$=str$(r):bput file(2),record(4-r),a$,r:next
      20 bget record(3),b$,b:print b$;b:bget record(1),b$,b:print b$;b:bget b$,b:print b$;b:close 2`,
    shows: '1 1|3 3|2 2',
  },
  {
    name: 'CHECK makes the next BGET compare, and only the next',
    source: `10 a=2:a$="xy":open 2,8,2,"v,s,w":for i=1 to 3:bput file(2),a,a$:next:close 2:open 2,8,2,"v"
      20 check:bget a,a$:bget b,b$:print b;b$:a$="xz"
      30 check:bget a,a$`,
    shows: '2 XY|?VERIFY  ERROR IN 30',
  },
  {
    name: 'CHECK makes the next load compare',
    source: '10 poke 828,7:check:bload"one",8,0,828:bload"two",8,0,828:print peek(828)\n20 check:bload"one",8,0,828',
    shows: '8|?VERIFY  ERROR IN 20',
  },
  {
    name: 'ASSIGN chooses the unit, DISK overrules it, and CHANNEL shows it',
    source: '10 assign 5,9:assign 2,10:assign 2,0:channel:bsave disk(0),"me"\n20 bsave"me"',
    shows: '1 PRINT 3|2 APPEND 8|4 BLOAD 8|5 BSAVE 9|?DEVICE NOT PRESENT  ERROR IN 20',
  },
  {
    name: 'ASSIGN sends PRINT to the printer and back',
    source: '10 print"a";:assign 1,4:print"b";1:get a$:print:print"c":assign 1,3:print,"d"',
    shows: 'A         D',
    prints: 'B 1 \n\nC\n',
  },
];

const LINKED_CODE: Scenario[] = [
  {
    name: 'it survives CLR, RUN, and lines that are added and deleted',
    source: `10 clr:${COUNT_RUNS}\n20 rem a line to delete`,
    keys: '5 rem a new line\nrun\n20\n5\nrun\n',
    shows: '3',
  },
  {
    name: 'it survives an edit, SAVE and LOAD',
    source: `10 ${COUNT_RUNS}`,
    keys: '5 rem new\nrun\nsave"me",8\nnew\nload"me",8\nrun\n',
    shows: '3',
  },
  {
    name: 'it is found in a program that moves its variables',
    source: '10 poke 45,0:poke 46,64:clr:bload"one",8,0,8192:print peek(8192)',
    shows: '7',
  },
  {
    name: 'it is found under #fixedruntime after a plain LOAD from a longer program',
    source: `1 load"next",8\n${'rem{200 space}.\n'.repeat(5)}`,
    files: { NEXT: prg('#fixedruntime\n10 bload"one",8,0,828:print peek(828)') },
    shows: '7',
  },
  {
    name: 'words that are assigned to stay variables',
    source: '10 check=1:bput$="x":print check;bput$',
    shows: '1 X',
  },
];

const FAULTS: [statement: string, error: string][] = [
  ['bload"none",8,0,828', 'FILE NOT FOUND'],
  ['bload"one",9,0,828', 'DEVICE NOT PRESENT'],
  ['bload"one",3,0,828', 'ILLEGAL DEVICE NUMBER'],
  ['bload"",8,0,828', 'MISSING FILE NAME'],
  ['bload 1,8,0,828', 'TYPE MISMATCH'],
  ['bload"one",8,2,828', 'ILLEGAL QUANTITY'],
  ['bload"one",8,0,65536', 'ILLEGAL QUANTITY'],
  ['bload"two",8,1,65535', 'ILLEGAL QUANTITY'],
  ['bload"one",8,0,peek(45)+256*peek(46)-1', 'OUT OF MEMORY'],
  ['bload"one",8,0', 'SYNTAX'],
  ['bvload"one",8,4,0', 'ILLEGAL QUANTITY'],
  ['vload"headed",8,3,16384', 'ILLEGAL QUANTITY'],
  ['vload"none",8,0,828', 'FILE NOT FOUND'],
  ['bverify"two",8,0,828', 'VERIFY'],
  ['load"headed",8,0,828,3', 'ILLEGAL QUANTITY'],
  ['bsave"x",8,0,829,828', 'ILLEGAL QUANTITY'],
  ['bsave"x",8,0,0,65537', 'ILLEGAL QUANTITY'],
  ['bsave"x",9,0,0,1', 'DEVICE NOT PRESENT'],
  ['bload"none"', 'FILE NOT FOUND'],
  ['bload disk(1),"one"', 'DEVICE NOT PRESENT'],
  ['bsave disk(23),"x"', 'ILLEGAL QUANTITY'],
  ['append"none"', 'FILE NOT FOUND'],
  ['append"two",64000', 'ILLEGAL QUANTITY'],
  ['append"two",5', "UNDEF'D STATEMENT"],
  ['poke 56,peek(46)+1:clr:append"long"', 'OUT OF MEMORY'],
  ['bput a', 'FILE NOT OPEN'],
  ['bget file(2),record(1),a', 'FILE NOT OPEN'],
  ['open 2,3:bput file(2),record(0),a', 'ILLEGAL QUANTITY'],
  ['assign 3,8', 'ILLEGAL QUANTITY'],
  ['assign 4,31', 'ILLEGAL QUANTITY'],
];

export const SCENARIOS: Scenario[] = [
  ...X16,
  ...TARBELL,
  ...LINKED_CODE,
  ...FAULTS.map(([statement, error]) => ({
    name: statement,
    source: `10 ${statement}`,
    shows: `?${error}  ERROR IN 10`,
  })),
];
