import { describe, expect, it } from 'vitest';
import { type CompletionList, type InlayHint, Range } from 'vscode-languageserver';
import { TOKEN_LEGEND } from '../../../src/lsp-basic/semantic-tokens';
import { sharedEditor } from '../editor';

const editor = sharedEditor('main.asm', 'acme', { 'gfx/font.bin': 'x' }, { inlayHints: true });
const program = (text: string) => `* = $1000\n${text.replaceAll(' | ', '\n')}`;

describe('hover', () => {
  const hover = async (text: string) => (await editor.ask('hover', program(text)))?.contents.value;

  it.each([
    [' l‸da $1234,x', 'Flags changed: N Z.'],
    [' l‸da $1234,x', '| **`lda $nnnn,x`** | **$bd** | **3** | **4+1** |'],
    ['!cpu 6510 | l‸ax 1', 'Undocumented'],
    ['!fi‸ 3', '!fill count, [value]'],
    ['lives = 3 ; at the start | lda #liv‸es', 'lives = $03 = 3 = %00000011\n```\n\nat the start'],
    ['; Clears it | ; all | clear rts | jmp cle‸ar', 'clear = $1000 = 4096\n```\n\nClears it  \nall'],
    [' sta $d0‸11', '- bit 7'],
    [' jsr $ff‸d2', '**CHROUT**'],
    ['vic = $d000 | sta v‸ic + $20', 'The operand is $d020.'],
    ['pr‸int = $ffd2', '**CHROUT**'],
    ['na‸me = "ab" + "c"', 'name = "abc"'],
    ['!macro m .v { !by .‸v } | +m 1 | +m 2', '.v = $01 = 1 = %00000001\n.v = $02'],
    ['!macro m .a, ~.b {} | +‸m 1, ~x', '+m .a, ~.b'],
    ['!zone | .a = 1 | !zone | .a = 2 | !by .‸a', '```acme\n.a = $02 = 2 = %00000010\n```'],
    ['!by si‸n(1)', 'sine'],
  ])('%s shows %j', async (text, expected) => {
    expect(await hover(text)).toContain(expected);
  });

  it('does not take an immediate value or a comment for an address', async () => {
    expect(await hover(' lda #$‸01')).toBe('```acme\n$01 = 1 = %00000001\n```');
    expect(await hover(' nop ; $d0‸20')).toBeUndefined();
  });

  it("keeps the user's text from becoming Markdown", async () => {
    expect(await hover('‸a = "```" ; ![x](y) <b>')).toBe('````acme\na = "```"\n````\n\n\\!\\[x\\]\\(y\\) \\<b\\>');
  });
});

describe('completion', () => {
  const labels = async (text: string) =>
    (await editor.ask<CompletionList>('completion', program(text))).items.map((item) => item.label);

  it.each([
    [' ld‸', 'lda', 'lax'],
    ['!cpu 6510 | loop LA‸', 'LAX', 'stz'],
    [' !b‸', '!byte', 'lda'],
    ['!macro wait {} | label +‸', '+wait', 'label'],
    ['one | @in = 1 | two | @here = 2 | lda #<@‸', '@here', '@in'],
    ['!macro m .size { | lda #.‸ | } | !zone | .other', '.size', '.other'],
    ['first = 1 | second = f‸', 'first', 'lda'],
    ['!cpu ‸', '6510', 'lda'],
    [' jsr $ff‸', '$ffd2 CHROUT', 'lda'],
    ['!bin "gfx/‸', 'font.bin', 'gfx'],
  ])('%s offers %s but not %s', async (text, wanted, unwanted) => {
    const offered = await labels(text);
    expect(offered).toContain(wanted);
    expect(offered).not.toContain(unwanted);
  });

  it.each([' nop ; ld‸', '!text "ld‸', 'xpos lda 1,x‸', 'a bne +‸', ' lda #1‸'])('%s offers nothing', async (text) => {
    expect(await labels(text)).toEqual([]);
  });

  it('replaces the sign that was typed too', async () => {
    const { items } = await editor.ask<CompletionList>('completion', ' !by‸');
    expect(items[0].textEdit).toEqual({ range: Range.create(0, 1, 0, 4), newText: '!byte' });
  });
});

describe('signature help', () => {
  it.each([
    ['!macro put .x {} | !macro put .x, ~.y {} | +put [1, 2], ‸', '~.y'],
    ['!bin "a,b", ‸', '[size]'],
    ['!by 1, 2, 3‸', 'value'],
  ])('%s is at %s', async (text, parameter) => {
    const { signatures, activeSignature, activeParameter } = await editor.ask('signatureHelp', program(text));
    const { label, parameters } = signatures[activeSignature];
    expect(label.slice(...parameters[activeParameter].label)).toBe(parameter);
  });
});

describe('inlay hints', () => {
  it('give address and cycles, and mark a branch that crosses a page', async () => {
    const text =
      '!macro two { nop : nop }\n* = $10fa\n- lda $2000,x ; load\n lda $2001,x\n bne -\n+two\n+two\n!by 1, 2';
    const hints = await editor.ask<InlayHint[]>('inlayHint', text, { range: Range.create(0, 0, 99, 0) });
    expect(hints.map(({ position, label }) => `${position.line}:${position.character} ${label}`)).toEqual([
      '0:22 $1102… · 4 cycles',
      '2:13 $10fa · 4 cycles',
      '3:12 $10fd · 4-5 cycles',
      '4:6 $1100 · 2-4 cycles · branch crosses a page',
      '5:4 $1102 · 2 bytes',
      '6:4 $1104 · 2 bytes',
      '7:8 $1106 · 2 bytes',
    ]);
  });

  it('stop when the setting is turned off', async () => {
    await editor.client.configure({ inlayHints: false });
    expect(await editor.ask('inlayHint', program(' nop'), { range: Range.create(0, 0, 9, 0) })).toEqual([]);
  });
});

it('tells labels, constants, macros and parameters apart in semantic tokens', async () => {
  const { data } = await editor.ask('semanticTokens/full', '!macro m .p { lda .p }\nc = 1\nl +m c + l + unknown');
  const types = (data as number[]).filter((_, index) => index % 5 === 3).map((type) => TOKEN_LEGEND.tokenTypes[type]);
  expect(types).toEqual(['macro', 'parameter', 'parameter', 'variable', 'function', 'macro', 'variable', 'function']);
});
