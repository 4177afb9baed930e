import { describe, expect, it } from 'vitest';
import { applyEdits } from '../editor';
import { basicEditor, NAME } from './support';

const editor = basicEditor();

describe('BASIC hover', () => {
  it.each([
    ['10 p‸O 1,2', 'POKE address, byte'],
    ['10 poke 532‸80,0', 'Address 53280 ($d020)'],
    ['10 v=53248:poke v+2‸1,1', '($d015)'],
    ['10 print peek(1‸98)', '**NDX**'],
    ['10 sys 654‸90', '**CHROUT**'],
    ['10 poke 552‸96+i,1', 'Counts from address 55296'],
    ['10 poke 53281,‸7', 'Colour 7: yellow'],
    ['10 print "{c‸lr}"', 'Clears the screen'],
    ['10 print chr$(1‸47)', 'Clears the screen'],
    ['10 go‸sub 20\n20 return', 'Calls the subroutine'],
    ['10 gosub ‸20\n20 return:rem draw', '20 return:rem draw'],
    ['10 na‸me$="a"', 'string variable, which BASIC knows as NA$'],
    ['10 print ‸ti', 'sixtieths'],
    ['10 bl‸oad "a",8,1,4096', 'BLOAD name, device, bank, address'],
    ['10 bl‸oad "a"', 'Replaces the program'],
    ['10 bput re‸cord(2),a', 'record of a relative file'],
    ['#line‸step 10', 'how far apart'],
  ])('%s', async (text, part) => expect(await editor.hover(text)).toContain(part));

  it("keeps a user's text from becoming Markdown", async () => {
    const name = await editor.ask('hover', '10 load "‸[a](b) <i>",8');
    expect(name.contents.value).toContain('\\[a\\]\\(b\\) \\<i\\>');
    const line = await editor.ask('hover', '10 goto ‸20\n20 rem ``` ![a](b)');
    expect(line.contents.value).toBe('````c64basic\n20 rem ``` ![a](b)\n````');
  });
});

describe('BASIC completion', () => {
  it.each([
    ['10 pri‸', 'print', '10 print'],
    ['10 PRINT LE‸', 'LEFT$', '10 PRINT LEFT$'],
    ['10 ifa=1thenpo‸', 'poke', '10 ifa=1thenpoke'],
    ['10 lives=3:print li‸', 'lives', '10 lives=3:print lives'],
    ['10 bv‸', 'bvload', '10 bvload'],
    ['10 print "{3 do‸}"', 'down', '10 print "{3 down}"'],
    ['10 print "{‸', 'light blue', '10 print "{light blue}'],
    ['10 poke bor‸', '53280', '10 poke 53280'],
    ['10 gosub ‸\n20 return', '20', '10 gosub 20\n20 return'],
    ['DrawIt:\ngoto dr‸', 'DrawIt', 'DrawIt:\ngoto DrawIt'],
    ['#li‸', '#linestep', '#linestep'],
    ['10 rem pri‸', 'print', undefined],
    ['10 a=po‸', 'poke', undefined],
  ])('%s', async (text, label, completed) => expect(await editor.completed(text, label)).toBe(completed));

  it("does not open on assembly's trigger characters, or after a closing quote", async () => {
    expect(await editor.ask('completion', '10 a$‸', { context: { triggerKind: 2, triggerCharacter: '$' } })).toEqual(
      [],
    );
    expect(await editor.ask('completion', '10 print "a"‸')).toEqual([]);
  });
});

it.each([
  ['10 poke 53280,‸', 'POKE address, <byte>'],
  ['10 poke peek(‸', 'PEEK(<address>)'],
  ['10 print mid$(a$(1,2),len(b$),‸', 'MID$(string, first [, <count>])'],
  ['10 for i=1 to ‸', 'FOR variable = first TO <last> [STEP step]'],
  ['10 bload "a",8,‸', 'BLOAD name, device, <bank>, address'],
  ['10 bload disk(1),‸', 'BLOAD [DISK(n),] <name> [, line]'],
  ['10 bget file(2),record(‸', 'BGET [FILE(n),] [RECORD(<r>),] variable, ...'],
  ['10 load "a",‸', 'LOAD name [, <device> [, secondary]]'],
  ['10 load "a",8,0,‸', 'LOAD name, device, bank, <address> [, sa]'],
  ['10 poke 1,2:‸', undefined],
])('gives the signature at %s', async (text, signature) => expect(await editor.signature(text)).toBe(signature));

it('shows colours, and writes a picked one as the nearest that a C64 has', async () => {
  const text = '10 poke 53280,1:poke 1024,2:print "{2 red}"';
  const found = await editor.ask<any[]>('documentColor', text);
  expect(found.map(({ range, color }) => [range.start.character, Math.round(color.red * 255)])).toEqual([
    [35, 0x81],
    [14, 0xff],
  ]);
  const color = { red: 1, green: 1, blue: 0.3, alpha: 1 };
  const picked = await Promise.all(
    found.map(({ range }) => editor.client.request<any[]>('colorPresentation', NAME, { color, range })),
  );
  expect(
    applyEdits(
      text,
      picked.map(([{ textEdit }]) => textEdit),
    ),
  ).toBe('10 poke 53280,7:poke 1024,2:print "{2 yellow}"');
});

it('says which letter case it reads, and how to overrule that', async () => {
  const first = await editor.custom('breadbin/letterCase', '10 PRINT "A"');
  expect(first).toMatchObject({ letterCase: 'upper', decidedBy: 'keywords' });
  const overruled = applyEdits('10 PRINT "A"', [first.overrule]);
  const second = await editor.custom('breadbin/letterCase', overruled);
  expect(second).toMatchObject({ letterCase: 'lower', decidedBy: 'directive' });
  expect(applyEdits(overruled, [second.overrule])).toBe('#uppercase\n10 PRINT "A"');
});
