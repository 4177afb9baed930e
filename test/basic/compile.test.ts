import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { build, listing, messages } from './build';

/** The bytes of a one-line program's text, with tokens and other high bytes as <hex>. */
function stored(source: string): string {
  const show = (byte: number): string =>
    byte < 32 || byte > 95 ? `<${byte.toString(16)}>` : String.fromCharCode(byte);
  return Array.from(build(source).bytes.subarray(4, -3), show).join('');
}

describe('tokenizing', () => {
  it('links the lines and ends the program', () => {
    expect([...build('10 end\n300 a').bytes]).toEqual([7, 8, 10, 0, 0x80, 0, 13, 8, 44, 1, 65, 0, 0, 0]);
    expect([...build('10 end', { start: 0x1001 }).bytes]).toEqual([7, 0x10, 10, 0, 0x80, 0, 0, 0]);
  });

  it.each([
    ['10 IFK$="J"THENFORI=1TO3:PRINTI;:NEXT', '<8b>K$<b2>"J"<a7><81>I<b2>1<a4>3:<99>I;:<82>'],
    ['20 IF N=4 THEN GOSUB 900', '<8b> N<b2>4 <a7> <8d> 900'],
    ['50 DATA TOMATO,FORK,"A:B":PRINT 1', '<83> TOMATO,FORK,"A:B":<99> 1'],
    ['60 PRINT "{CBM-W}W"', '<99> "<b3>W"'],
    ['1 ?"to?":score=1:rem to?:"', '<99>"TO?":SC<b0>E<b2>1:<8f> TO?:"'],
    ['1 pO1,pE(2):goS2:tA1)', '<97>1,<c2>(2):<8d>2:<a3>1)'],
    ['1    print "open   ', '<99> "OPEN'],
    ['1 a=~+{pi}^2{up arrow}↑π', 'A<b2><ff><aa><ff><ae>2<ae><ae><ff>'],
    ['1 print"{3 down}{space*2}{left:2}{2$41}"', '<99>"<11><11><11>  <9d><9d>AA"'],
    ['1 PRINT"\ueed3\uee41"', '<99>"<93><c1>"'],
    ['1 {$50}rint{$cc}', 'PR<b5><cc>'],
  ])('%s', (source, bytes) => expect(stored(source)).toBe(bytes));

  it('warns of shifted characters that a C64 drops', () => {
    expect(stored('1 data Hello')).toBe('<83> ELLO');
    expect(messages(build('1 data Hello'))).toEqual([expect.stringMatching(/1:8: warning: a C64 drops .* H/)]);
  });

  it('sorts, replaces and deletes lines as typing them does', () => {
    const result = build('20 b\n10 a\n30 c\n20 x\n30\n4 0 y');
    expect(listing(result)).toBe('10 a\n20 x\n40 y');
    const codes = ['split-line-number', 'unordered-line', 'repeated-line', 'repeated-line'];
    expect(result.diagnostics.map(({ code, severity }) => `${severity} ${code}`)).toEqual(
      codes.map((c) => `warning ${c}`),
    );
  });

  it('accepts syntax errors and lines too long to type', () => {
    expect(messages(build(`10 for for )(\n20 goto nowhere\n30 print"${'x'.repeat(200)}`))).toEqual([]);
  });
});

describe('letter case', () => {
  it.each([
    ['10 print "Hi"', 'lower', '10 print "Hi"'],
    ['10 PRINT "Hi"', 'upper', '10 print "hi"'],
    ['10 Print "Hi"', 'upper', '10 print "hi"'],
    ['10 print "Hi":PRINT A:print peek(B)', 'lower', '10 print "Hi":print a:print peek(b)'],
    ['10 REM for those who print\n20 A$="for to next"', 'upper', '10 rem for those who print\n20 a$="for to next"'],
    ['#lowercase\n10 PRINT "Hi"', 'lower', '10 print "Hi"'],
    ['#UPPER\n10 print "Hi"', 'upper', '10 print "hi"'],
  ])('%j is %s', (source, letterCase, listed) => {
    expect([build(source).letterCase, listing(build(source))]).toEqual([letterCase, listed]);
  });

  it('warns once a line of capitals that it reads as plain letters', () => {
    expect(messages(build('1 print peek(B):PRINT A\n2 print:goto 1:END'))).toEqual([
      expect.stringContaining('1:14: warning: the capital B is read as a plain letter'),
      expect.stringContaining('2:16: warning: the capital E is read as a plain letter'),
    ]);
  });

  it.each(['1 pO1,pE(2):print"Hi":rem Hi', 'Again:\nprint:goto Again', '1 PRINT A:PRINT b'])(
    'has no warning for the capitals in %j',
    (source) => expect(messages(build(source))).toEqual([]),
  );

  it('lets an option overrule the keywords, and a directive the option', () => {
    expect(listing(build('1 PRINT"A"', { letterCase: 'lower' }))).toBe('1 print"A"');
    expect(listing(build('#upper\n1 PRINT"A"', { letterCase: 'lower' }))).toBe('1 print"a"');
  });

  it('decides for each file, unless a directive has', () => {
    const other = { '/b.bas': '2 PRINT"B"' };
    expect(listing(build('1 print"A"\n#include "b.bas"', {}, other))).toBe('1 print"A"\n2 print"b"');
    expect(listing(build('#lower\n#include "b.bas"', {}, other))).toBe('2 print"B"');
  });
});

describe('labels and numbering', () => {
  it('numbers lines and resolves labels, also those with keywords in them', () => {
    const source = `#linestep 10
      GOTO Start
      PrintScore:
        PRINT S:RETURN
      #lineskip 100
      start: GOSUB printscore:IF S THEN Start
      ON S GOTO start, end,20:GO TO start
      end:`;
    expect(listing(build(source))).toBe(
      '10 goto 100\n20 print s:return\n100 gosub 20:if s then 100\n110 on s goto 100, 120,20:go to 100\n120 :',
    );
  });

  it('takes a word of the BLOAD family after THEN as a statement, also without a space', () => {
    expect(messages(build('if a then bgetx\nif a then assign1,4\nif a then check'))).toEqual([]);
  });

  it('tells statements from labels', () => {
    expect(listing(build('nexti:nextj\nreturn:\nprinta\nendgame:\nLOOP\nif a then return:rem\ngotoloop'))).toBe(
      '1 nexti:nextj\n2 return:\n3 printa\n4 if a then return:rem\n5 goto4',
    );
  });

  it.each([
    ['goto nowhere', '1:6: error: there is no label nowhere'],
    ['if a then nowhere', '1:11: error: there is no label nowhere'],
    ['if a then bonus', '1:11: error: there is no label bonus'],
    ['print:goto Nowhere', '1:12: error: there is no label Nowhere'],
    ['a:\nprint\na:\nend', '3:1: error: the label a is defined twice'],
    ['10 print\nprint\n11 end', '3:1: error: two lines get the number 11'],
    ['63999 print\nprint', '2:1: error: this line would be numbered 64000'],
  ])('refuses %j', (source, message) => expect(messages(build(source))).toEqual([expect.stringContaining(message)]));
});

describe('files', () => {
  const clean = '10 print "a-b";a$\n20 rem it\'s';
  const utf16 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, 'utf16le'));

  it.each<[string, string | Uint8Array]>([
    ['CRLF and Ctrl-Z', `${clean.replace('\n', '\r\n')}\r\n\x1a`],
    ['CR', clean.replace('\n', '\r')],
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', utf16(`\ufeff${clean}`)],
    [
      'tabs, blanks and comments',
      `;x.prg ==0801==\n\n# c\n!- c\n#start of it\n\t10\tprint\t"a-b";a$ \t\n\n20 rem it's\n`,
    ],
    ['typographic characters', '10\u00a0print “a–b”;a$\n20 rem it’s'],
  ])('reads %s', (_, source) => {
    expect(messages(build(source))).toEqual([]);
    expect(build(source).bytes).toEqual(build(clean).bytes);
  });

  it('reads Latin-1, and only warns of letters in a comment', () => {
    const result = build(new Uint8Array(Buffer.from('10 print"£":rem café', 'latin1')));
    expect(listing(result)).toBe('10 print"\\":rem cafe');
    expect(messages(result)).toEqual([expect.stringContaining('1:20: warning: the C64 has no character é')]);
  });

  it.each([`"it's.bas"`, `“it's.bas”`, `<it's.bas>`])('includes %s', (name) => {
    expect(listing(build(`#include ${name}`, {}, { "/it's.bas": '1 end' }))).toBe('1 end');
  });

  it('finds includes written on Windows, and in the include folders', () => {
    const others = { '/lib/Sub.bas': '2 b', '/shared/c.bas': '3 c' };
    const result = build('1 a\n#INCLUDE "LIB\\SUB.BAS"\n#include "c.bas"', { includes: ['/shared'] }, others);
    expect(result.sources).toEqual(['/main.bas', '/lib/Sub.bas', '/shared/c.bas']);
    expect(result.statements.map(({ location }) => location.file)).toEqual(result.sources);
  });
});

describe('bad input', () => {
  it.each<[string | Uint8Array, string]>([
    ['10 print"{3 dwon}"', '1:10: error: unknown control code {3 dwon}: did you mean {down}?'],
    ['10 print"{300}"', 'a code is a number from 0 to 255'],
    ['10 print"{clr"', '1:10: error: this { starts a control code'],
    ['10 print"{$00}"', 'cannot hold code 0'],
    ['10 print"{999 down}"', 'at most 255 times'],
    ['10 print"€"', '1:10: error: the C64 has no character € (U+20AC)'],
    ['64000 end', '1:1: error: a line number is at most 63999'],
    [`10 rem${'x'.repeat(250)}`, 'line 10 takes 251 bytes'],
    ['#include "gone.bas"', 'cannot find "gone.bas"'],
    ['#include "main.bas"', 'includes itself'],
    ['#linestep 0', '#linestep needs a number from 1'],
    [build('10 print"a program"').bytes, 'is not text'],
    ['\n'.repeat(100_001) + '1 a', 'over the limit'],
    ['print"{200 space}"\n'.repeat(200), "warning: the program is 2691 bytes too long for BASIC's memory"],
    ['print"{200 space}"\n'.repeat(400), "too long for the C64's 64K"],
  ])('case %#', (source, message) => expect(messages(build(source))).toEqual([expect.stringContaining(message)]));

  it('refuses includes and repeat counts that multiply without end', () => {
    const doubling = Array.from({ length: 30 }, (_, i) => [`/${i}.bas`, `#include "${i + 1}.bas"\n`.repeat(2)]);
    const result = build('#include "0.bas"', {}, { ...Object.fromEntries(doubling), '/30.bas': '' });
    expect(messages(result)).toEqual([expect.stringContaining('at most 1000 includes')]);
    expect(messages(build(`1 ${'{255 space}a'.repeat(50_000)}`))).toEqual([
      expect.stringContaining("longer than a C64's memory"),
    ]);
    expect(messages(build(`rem${'{255 space}'.repeat(200)}\n`.repeat(100)))).toContainEqual(
      expect.stringContaining('many times larger'),
    );
    expect(messages(build('print"{what}"\n'.repeat(20_000)))).toHaveLength(201);
  });

  it('gives diagnostics and statements that lie inside the source, whatever it is', () => {
    const words = [
      '\n',
      '\n10 ',
      ' ',
      ':',
      '"',
      '(',
      ')',
      ',',
      '=',
      '$',
      '{',
      '}',
      '{2 clr}',
      '#',
      'a',
      'B',
      '1',
      '😀',
      '+',
    ];
    const statements = [
      'if',
      'then',
      'goto',
      'rem',
      'data',
      'print',
      'bload',
      'bput',
      'check',
      'on',
      'fn',
      'for',
      'loop',
    ];
    const piece = fc.oneof(fc.constantFrom(...words), fc.constantFrom(...statements), fc.string({ maxLength: 2 }));
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 60, size: 'max' }), (pieces) => {
        const lines = pieces.join('').split('\n');
        const { diagnostics, statements } = build(pieces.join(''));
        for (const { line, column, endColumn = column } of [...diagnostics, ...statements.map((s) => s.location)]) {
          expect(column >= 1 && column <= endColumn && endColumn <= lines[line - 1].length + 1).toBe(true);
        }
      }),
    );
  });
});

describe('the statement map', () => {
  it('has each statement with its address and its text as written', () => {
    const source = '10  if a then  ?"{2 down}:" ::if b goto 10\n20 data "a:b",c:if c then 10:rem x:y';
    const shown = build(source).statements.map(({ address, end, lineNumber, location: at }) => [
      ...[address - 0x801, end - address, lineNumber],
      source.split('\n')[at.line - 1].slice(at.column - 1, at.endColumn! - 1),
    ]);
    expect(shown).toEqual([
      [4, 5, 10, 'if a then'],
      [11, 6, 10, '?"{2 down}:"'],
      [20, 3, 10, 'if b'],
      [24, 4, 10, 'goto 10'],
      [33, 9, 20, 'data "a:b",c'],
      [43, 8, 20, 'if c then 10'],
      [52, 5, 20, 'rem x:y'],
    ]);
  });

  it('names variables as the machine keys them and as the source spells them', () => {
    const { names } = build('1 PLAYER=PLANE+Player:NAME$(I%)="X":DEF FN SQUARE(N)=1E3');
    expect(Object.fromEntries(names)).toEqual({
      ...{ PL: ['PLAYER', 'PLANE'], 'NA$(': ['NAME$'], 'I%': ['I%'] },
      ...{ 'FN SQ': ['SQUARE'], N: ['N'] },
    });
  });
});
