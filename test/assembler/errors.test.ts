import { describe, expect, it } from 'vitest';
import { assembleText, messagesOf } from './support';

const errorsIn = (source: string, workLimit?: number) =>
  messagesOf(assembleText(source.replaceAll(' | ', '\n'), { origin: 0x1000, workLimit }));

describe('errors', () => {
  it.each([
    [' ldaa #1', "1:2: error: unknown instruction 'ldaa'; did you mean 'lda'?"],
    [' .byte 1', "1:2: error: unknown instruction '.byte'; did you mean '!byte'?"],
    ['!bite 1', "1:1: error: unknown pseudo-op '!bite'; did you mean '!byte'?"],
    [' lda #256', '1:7: error: 256 ($0100) does not fit in 8 bits'],
    [' lda #$0001', "1:7: error: this form of 'lda' has no 16-bit operand"],
    [' sta #1', "1:2: error: 'sta' has no form '#value' on the 6502"],
    [' lax 1', "1:2: error: the 6502 has no 'lax': it needs !cpu 6510"],
    [' asl a', "1:6: error: 'a' is not defined. For the accumulator"],
    [' lda (1,x', "1:10: error: expected ')'"],
    [' bne * + 130', '1:6: error: the target is 1 byte too far for a branch'],
    [' bne +', "1:6: error: there is no '+' label after this"],
    ['border = 1 | sta boder', "2:5: error: 'boder' is not defined; did you mean 'border'?"],
    ['a = b | b = a | c = 1 | !zone', "1:5: error: 'b' never gets a value"],
    ['a = 1 | a = 2', "2:1: error: 'a' is already defined: it was 1, now 2\nmain.asm:1:1: note: first defined here"],
    ['!fill later | later = 1', "1:7: error: 'later' has no value yet"],
    ['!by later | later = [1]', "2:1: error: 'later' is a list, so it must be defined before"],
    [' lda a | a+1 = 1', "2:1: error: 'a' was used before it got this size postfix"],
    ['!ifdef late { nop } | jmp late | late', "3:1: error: 'late' changed between passes"],
    ['!set n = 7 | !set n = <late | lda n | late', "4:1: error: 'late' changed between passes"],
    ['!by 1 / 0', '1:5: error: division by zero'],
    ['!by "a" + 1', "1:5: error: '+' cannot be applied to a string and a number"],
    ['!by [1][2]', '1:9: error: index 2 is outside this list'],
    ['!text “hi”', '1:7: error: this is a typographic quote'],
    ['!text "hi', '1:7: error: the closing " is missing'],
    [' nop | !if 1 { | nop', "2:7: error: this '{' is never closed"],
    [' nop }', "1:6: error: this '}' closes no block"],
    ['!macro m .a {} | +m', '2:2: error: these arguments do not match +m .a'],
    ['!error "size ", 16', '1:1: error: size 16 ($10)'],
    ['!align 256, 1', '1:1: error: no address AND 256 is 1'],
    ['* = $ffff | !wo 0', '2:1: error: the program runs past $ffff'],
  ])('%s', (source, start) => {
    expect(errorsIn(source)[0]).toContain(`main.asm:${start}`);
  });

  it('reports errors of every kind together, and none that only follow from them', () => {
    const source = 'a = 1 + | lda a | lda #300 | !if 1 + { inside } | jmp inside | jmp nowhere | +none | ldz | lda ,';
    expect(
      errorsIn(source)
        .map((error) => Number(error.split(':')[1]))
        .sort(),
    ).toEqual([1, 3, 4, 6, 7, 9]);
  });

  it('shows the macro calls that led to an error, once for each call that fails', () => {
    expect(
      errorsIn('!macro inner .v { lda #.v } | !macro outer .v { +inner .v } | +outer 1 | +outer 256 + late | late = 0'),
    ).toEqual([
      'main.asm:1:24: error: 256 ($0100) does not fit in 8 bits\nmain.asm:2:19: note: in this call of +inner\nmain.asm:4:1: note: in this call of +outer',
    ]);
  });

  it('asks once for an address', () => {
    expect(messagesOf(assembleText(' nop\n nop'))).toEqual([
      expect.stringContaining('1:2: error: the program has no address yet'),
    ]);
  });

  it.each([
    [' imx', "'imx' is taken as a label"],
    [' lda late\nlate = 2', 'the instruction is a byte longer'],
    [' jmp ($10ff)', 'read from $1000'],
    ['!by %101', 'has 3 digits'],
    ['!pet "a\u00a0b"', 'has a no-break space'],
    ['!scr "it’s"', 'has a typographic quote'],
    [' nop\n* = $1000\n nop', 'overwrites another, from $1000'],
    ['!warn "at ", late\nlate', 'at 4096 ($1000)'],
  ])('warns about %j', (source, message) => {
    expect(assembleText(source, { origin: 0x1000 }).diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(message) },
    ]);
  });

  it('does not warn about an overlay', () => {
    expect(assembleText('* = 0\n!fill 4\n* = 1, overlay\n nop').diagnostics).toEqual([]);
  });
});

describe('limits', () => {
  it.each([
    ['a file that includes itself', '!source "main.asm"\n!source "main.asm"', 'includes are nested deeper'],
    ['a macro that calls itself', '!macro m { +m : +m }\n+m', 'macro calls are nested deeper'],
    ['blocks in a macro that calls itself', `!macro m {${'!if 1 {'.repeat(90)}+m${'}'.repeat(91)}\n+m`, 'limit of 600'],
    ['nested blocks', '!zone {'.repeat(10_000), 'blocks are nested deeper'],
    ['nested statements', '!addr '.repeat(10_000), 'blocks are nested deeper'],
    ['an endless loop', '!do { }', 'limit of 1000000 repetitions'],
    ['a long loop', '!for i, 0, $7fffffff { }', 'repeats 2147483648 times'],
    ['parentheses', `!by ${'('.repeat(100_000)}`, 'expression is over the limit'],
    ['a chain of operators', `!by ${'1+'.repeat(100_000)}1`, 'expression is over the limit'],
    [
      'chains within chains',
      `!by ${'('.repeat(300)}1${`${'+1'.repeat(90)})`.repeat(300)}`,
      'expression is over the limit',
    ],
    ['a string that doubles', '!set s = "a"\n!for i, 0, 99 { !set s = s + s }', 'string is over the limit'],
    ['a list that doubles', '!set l = [1]\n!for i, 0, 99 { !set l = [l, l] }', 'list is over the limit'],
    ['lists within lists', '!set l = []\n!for i, 0, 99 { !set l = [l] }', 'lists are nested deeper'],
    ['errors', ' ?\n'.repeat(600), 'stopped after 500 errors'],
  ])('refuses %s', (_, source, message) => {
    expect(errorsIn(source).join('\n')).toContain(message);
  });

  it('stops at the work limit of the caller, which plain code of any size stays under', () => {
    expect(errorsIn('!for i, 0, 999 { !for j, 0, 999 { } }', 10_000)).toEqual([
      expect.stringContaining('limit of 10000 steps'),
    ]);
    expect(errorsIn(`${' lda last\n'.repeat(5000)}last`, 10_000)).toEqual([]);
  });
});
