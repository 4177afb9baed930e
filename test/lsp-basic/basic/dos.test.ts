import { describe, expect, it } from 'vitest';
import { basicEditor } from './support';

const editor = basicEditor();
const OPENS = '10 open 15,8,15:open 5,8,2,"#"\n20 ';
const sending = (items: string) => `${OPENS}print#15,${items}`;

describe('1541 commands', () => {
  it.each([
    [
      '"u1:ch,dr,t,s"',
      'warning [ch,dr,t,s] the drive gets these letters, not the values of variables, and takes each as a 0',
    ],
    ['"u1:2,0,18,s"', 'warning [s] the drive gets these letters, not the values of variables, and takes each as a 0'],
    ['"u1:2;0;18;0"', 'warning [2;0;18;0] inside the quotes, a semicolon does not separate numbers'],
    ['"u1:";2;0;36;0', 'warning [36] a 1541 has no track 36: it has 1 to 35'],
    ['"u1 2 0 18 19"', 'warning [19] track 18 has no sector 19: it has 0 to 18'],
    ['"u1:"+str$(2)+str$(0)+str$(t)+str$(21)', 'warning [str$(21)] a 1541 has no sector 21: it has 0 to 20'],
    ['"b-p:";2;256', 'warning [256] a 1541 has no position 256: it has 0 to 255'],
    ['"u2:";2;t;s', 'warning [u2:";2;t;s] U2 takes 4 numbers (channel, drive, track, sector), and gets 3'],
    ['"u1:";3;0;18;0', 'warning [3] no OPEN gives channel 3 a buffer with "#"'],
    [
      '"u1:";5;0;18;0',
      'warning [5] no OPEN gives channel 5 a buffer with "#": the channel is the secondary address, 2, not the file number',
    ],
    ['"m-w"chr$(0)chr$(5)chr$(36)d$', 'warning [chr$(36)] M-W is meant for up to 34 bytes; 36 do not fit in a command'],
    [
      '"m-w"chr$(0)chr$(5)chr$(35)d$',
      'warning [chr$(35)] M-W is meant for up to 34 bytes; 35 fit a 1541, but only just',
    ],
    ['"m-w"chr$(0)chr$(5)chr$(2)"a"', "warning [chr$(2)] the count is 2, but the data's length is 1"],
    ['"m-r";0;5', 'warning [0] M-R takes bytes, not digits: write "M-R"CHR$(LO)CHR$(HI)CHR$(N)'],
    ['"m-e"chr$(0)', 'warning [m-e"chr$(0)] M-E lacks a parameter: write "M-E"CHR$(LO)CHR$(HI)'],
    ['"x"', 'warning [x] a 1541 answers 31,SYNTAX ERROR. A command starts with B, C, I, M, N, P, R, S, U, V or &.'],
    [
      `"s0:${'a,'.repeat(19)}b"`,
      'warning [b] a 1541 answers 32,SYNTAX ERROR. The drive takes 41 characters, and this has 42.',
    ],
    [
      '"b-r:";2;0;18;0',
      'information [b-r] B-R takes byte 0 as the length, and delivers only that much; U1 delivers the whole block',
    ],
  ])('%s', async (items, finding) => expect(await editor.findings(sending(items))).toEqual([finding]));

  it.each([
    sending('"u1:";ch;dr;t;s'),
    sending('"u1"2;0;35;16;'),
    sending('"u1:"2","0","18","0'),
    sending('"b-p:"2,144'),
    sending('"u1:"+p$'),
    sending('"r0:"+a$+b$'),
    sending('c$'),
    sending('"m-r"chr$(l)chr$(h)'),
    sending('"m-w"chr$(0)chr$(5)chr$(34)d$'),
    sending('"p"chr$(98)chr$(l)chr$(h)chr$(1)'),
    '10 open 15,4:print#15,"hello"',
    '10 open 1,8,15:close 1\n20 open 1,8,2,"f,s,w"\n30 print#1,"hello"',
    '10 open 1,1,1,"a very long name on a tape,x"',
  ])('finds nothing in %s', async (text) => expect(await editor.findings(text)).toEqual([]));

  it('follows the command channel through variables, and into OPEN', async () => {
    expect(await editor.findings('10 c=15:open f,8,c,"b-a 0 0 1":print#f,"b-f 1 1 1"')).toEqual([
      'warning [0] a 1541 has no track 0: it has 1 to 35',
      'warning [1] a 1541 has no drive 1: it has only 0',
    ]);
  });

  it.each([
    ['"b-r:ch,dr,t,s"', '"b-r:";ch;dr;t;s'],
    ['"u1 ch 0 t s+1":end', '"u1";ch;0;t;s+1:end'],
    ['"u1:2;0;18;0"', '"u1:";2;0;18;0'],
    ['"u1:ch,0,"t;s', '"u1:";ch;0;t;s'],
    ['"u1:ch,0"+p$', '"u1:"+str$(ch)+str$(0)+p$'],
    ['"u1:"2,0,18,0', '"u1:"2;0;18;0'],
    ['"b-w"2;0;1;0', '"u2:"2;0;1;0'],
    ['"block-read:"2;0;1;0', '"u1:"2;0;1;0'],
    ['"block-free"0;1;0', '"block-free:"0;1;0'],
    ['"m-r:"chr$(0)chr$(5)', '"m-r"chr$(0)chr$(5)'],
    ['"S0:old"', '"s0:old"'],
  ])('mends %s', async (items, mended) => expect(await editor.fixed(sending(items))).toBe(sending(mended)));

  it('mends a command in OPEN, in upper case', async () => {
    expect(await editor.fixed('10 OPEN 15,8,15,"B-A:0,T,S"')).toBe('10 OPEN 15,8,15,"B-A:"+STR$(0)+STR$(T)+STR$(S)');
  });

  it('says what a command does, and what each parameter is', async () => {
    const hover = await editor.hover(sending('"b-‸r:";2;0;t+1;s'));
    expect(hover).toContain('**B-R**: Block read');
    expect(hover).toMatch(/channel\*\* = 2:.*\n.*drive\*\* = 0:.*\n.*track\*\* = t\+1:.*\n.*sector\*\* = s:/);
    expect(await editor.hover(sending('"‸m-r"chr$(l)chr$(h)'))).toMatch(
      /address\*\* = chr\$\(l\)chr\$\(h\):.*\n- \*\*count\*\*:/,
    );
  });

  it('completes commands, and follows their parameters', async () => {
    expect(await editor.completed(sending('"b-‸"'), 'b-p:')).toBe(sending('"b-p:"'));
    expect(await editor.completed('10 OPEN 1,8,15,"‸', 'S0:')).toBe('10 OPEN 1,8,15,"S0:');
    expect(await editor.ask('completion', '10 print "‸"')).toEqual([]);
    expect(await editor.signature(sending('"u1:";2;0;‸'))).toBe(
      'U1 (Read a whole block) channel, drive, <track>, sector',
    );
    expect(await editor.signature(sending('"u1:2,0‸"'))).toBe(
      'U1 (Read a whole block) channel, <drive>, track, sector',
    );
  });
});

describe('1541 file names', () => {
  it.each([
    [
      '10 open 2,8,2,"a*,s,w"',
      'warning [a*] a 1541 answers 33,SYNTAX ERROR. The name of a new file cannot hold * or ?.',
    ],
    [
      '10 save "0:seventeen letters",8',
      'warning [seventeen letters] a 1541 keeps 16 characters of a name, and this has 17',
    ],
    ['10 open 2,8,0,f$+",s,w"', 'warning [w] secondary address 0 always reads: use 2 to 14 for ,W'],
    [
      '10 open 2,8,2,"f,x"',
      'warning [x] the drive passes over this: a name takes a type (S, P, U, L) and a mode (R, W, A, M), unshifted',
    ],
  ])('%s', async (text, finding) => expect(await editor.findings(text)).toEqual([finding]));

  it('explains and completes them', async () => {
    expect(await editor.hover('10 open 2,8,2,"@0:‸scores,s,w"')).toMatch(
      /^Writes the SEQ file scores\n\n- \*\*@0:\*\* Replaces.*\n.*,S.*\n.*,W/,
    );
    expect(await editor.completed('10 open 2,8,2,f$+",s,‸"', 'w')).toBe('10 open 2,8,2,f$+",s,w"');
    expect(await editor.completed('10 bsave "@‸",8,0,1,2', '@0:')).toBe('10 bsave "@0:",8,0,1,2');
  });
});
