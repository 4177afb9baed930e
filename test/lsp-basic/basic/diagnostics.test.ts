import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../support/folders';
import { basicEditor } from './support';

const editor = basicEditor();

describe('BASIC diagnostics', () => {
  it.each([
    ['10 goto 30\n20 end', 'error [30] there is no line 30'],
    ['10 on x gosub 10,,30', 'warning [30] there is no line 30'],
    ['10 goto', 'error [goto] expected a line number'],
    ['10 a$=5', 'error [5] a string is needed here, not a number'],
    ['10 print left$("a")', 'error [left$("a")] wrong number of arguments for LEFT$(string, count)'],
    ['10 print fn f(1)', 'error [f] no DEF defines FN F'],
    ['10 print 1+', 'error [+] expected a value'],
    ['10 end\n20 notes, as old programs have', 'warning [not] expected a statement, not NOT'],
    ['10 if 0 then a$=1', 'warning [1] a string is needed here, not a number'],
    ['10 v=53248:poke v*2,0', 'error [v*2] the address is 106496, and must be from 0 to 65535'],
    ['10 print chr$(256)', 'error [256] the code is 256, and must be from 0 to 255'],
    ['10 cls', "error [cls] the C64's BASIC has no CLS"],
    ['10 print "{cleer}"', 'error [{cleer}] unknown control code {cleer}: did you mean {clear}?'],
    [
      '10 player=1:plane=2',
      'warning [plane] PLANE and PLAYER are one variable: only the first two characters of a name count',
    ],
    [
      '10 name$="a":print na$',
      'information [na$] NA$ and NAME$ are one variable: only the first two characters of a name count',
    ],
    [
      `10 print "${'x'.repeat(71)}"`,
      'information [10] this line runs, but its 81 characters cannot be typed on a C64, which takes 80',
    ],
    ['10 bload "a",8,2,4096', 'error [2] the bank is 2, and must be from 0 to 1'],
    ['10 bsave "a",8,0,2000,1000', 'error [1000] the end lies before the start'],
    ['10 bvload "a",8,3,16384', 'error [16384] in bank 3, this offset lies past $ffff'],
    ['10 load "a",8,0,4096,3', 'error [3] the sa is 3, and must be from 0 to 2'],
    ['10 bput file(0),a', 'error [0] the FILE number is 0, and must be from 1 to 255'],
    ['10 assign 3,8', 'error [3] the logical devices are 1, 2, 4, 5'],
    ['10 bverify "a",8', 'error [bverify "a",8] wrong number of arguments for BVERIFY name, device, bank, address'],
  ])('%s', async (text, finding) => expect(await editor.findings(text)).toEqual([finding]));

  it.each([
    ['10 score=1', 'error [score] SCORE holds the keyword OR'],
    ['10 total=1', 'error [total] TOTAL holds the keyword TO'],
    ['10 format=1', 'error [format] FORMAT holds the keyword FOR'],
    ['10 points(1)=1', 'error [points] POINTS holds the keyword INT'],
    ['10 x=cost', 'error [cost] COST holds the keyword COS'],
    ['10 printtotal', 'error [total] TOTAL holds the keyword TO'],
    ['10 input word$', 'error [word$] WORD$ holds the keyword OR'],
    ['10 print score', 'warning [score] SCORE holds the keyword OR'],
    ['10 remainder=1', 'warning [remainder] REMAINDER holds the keyword REM'],
  ])('finds the keyword in %s', async (text, finding) =>
    expect(await editor.findings(text)).toEqual([`${finding}, so BASIC does not read it as a name`]),
  );

  it.each([
    '10 IFK$="J"THENFORI=1TO3:PRINTI;:NEXT',
    '10 a=1:b=2:ifaorbthenprintaandb',
    '10 DATA TOMATO,FORK,"A:B":PRINT 1',
    '10 remfori=1to9',
    '10 check=1:a=1:a$="":a(1)=1:def fna(x)=x',
    '10 sys 49152,"a",(1',
    '10 append "more",500:gosub 600',
    '10 a=300:if b then a=1\n20 poke 1024,a',
    `10 print "${'x'.repeat(70)}"`,
    'start:\n  gosub PrintIt:goto start\nPrintIt:\n  return',
  ])('finds nothing in %s', async (text) => expect(await editor.findings(text)).toEqual([]));

  it('goes on after an error', async () => {
    expect(await editor.findings('10 print (1:a$=2\n20 goto 5')).toEqual([
      'error [1] expected ")"',
      'error [2] a string is needed here, not a number',
      'error [5] there is no line 5',
    ]);
  });

  it.each([
    ['10 score=1:score=score+1\n20 if score>5 then print score', '10 scr=1:scr=scr+1\n20 if scr>5 then print scr'],
    ['10 SCORE=1:SC=2', '10 S1=1:SC=2'],
    ['10 player=1:plane=2:print plane', '10 player=1:pane=2:print pane'],
    ['10 goto 15\n20 end', '10 goto 20\n20 end'],
    ['10 print "{3 dwon}"', '10 print "{3 down}"'],
    ['10 CLS', '10 PRINT "{clr}";'],
    ['10 print (1:end', '10 print (1):end'],
    ['again:\ngoto agian', 'again:\ngoto again'],
  ])('mends %s', async (text, mended) => {
    expect(await editor.fixed(text)).toBe(mended);
    expect(await editor.findings(mended)).toEqual([]);
  });

  it.each([
    'Attribute VB_Name = "Module1"\nSub Main()\n  Dim x As Integer\n  MsgBox "Hi"\nEnd Sub',
    '10 CLS\n20 LOCATE 1,1\n30 WHILE X<5\n40 X=X+1\n50 WEND',
    '10 GRAPHIC 1,1\n20 COLOR 0,1\n30 CIRCLE 1,160,100,50',
    '#RetroDevStudio.MetaData.BASIC:8193,BASIC 65\n10 POKE $800,1',
  ])('has one note for another dialect: %s', async (text) => {
    expect((await editor.type(text)).map(({ code, severity }) => [code, severity])).toEqual([['other-dialect', 3]]);
    expect(await editor.ask('formatting', text, { options: { tabSize: 2, insertSpaces: true } })).toEqual([]);
    expect((await editor.type(`#uppercase\n${text}`)).map(({ severity }) => severity)).toContain(1);
  });

  it('finds an error only in those recorded cases that a C64 ends with one', async () => {
    const folder = join(ROOT, 'test/cases');
    const cases = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.bas'));
    const refused = [];
    for (const name of cases) {
      const diagnostics = await editor.type(readFileSync(join(folder, name), 'utf8'));
      expect(
        diagnostics.filter(({ code }) => code === 'other-dialect' || code === undefined),
        name,
      ).toEqual([]);
      if (diagnostics.some(({ severity }) => severity === 1)) refused.push(name);
    }
    expect(refused.length).toBeGreaterThan(3);
    expect(
      refused.filter((name) => !/\?.* error/i.test(readFileSync(join(folder, name.replace(/bas$/, 'screen')), 'utf8'))),
    ).toEqual([]);
  }, 120_000);
});
