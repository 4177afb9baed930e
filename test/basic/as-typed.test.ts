import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BASIC_KEYWORDS } from '../../src/c64/basic-keywords';
import { SYSTEM } from '../../src/c64/system-variables';
import { peekWord } from '../../src/inspect/basic/pointers';
import { enterLine, ramOf, readProgramBytes, runTo } from '../support/basic';
import { ROM_SETS, runSource } from '../support/run';
import { build } from './build';

const codesOf = (text: string): number[] => [...Buffer.from(text, 'latin1')];
const sourceOf = (codes: number[]): string =>
  codes
    .map((code) =>
      code === 0xff
        ? '~'
        : code > 0x7f
          ? `{shift-${String.fromCharCode(code & 0x7f)}}`
          : String.fromCharCode(code).toLowerCase(),
    )
    .join('');

const keyword = fc.constantFrom(...BASIC_KEYWORDS.map(({ name }) => codesOf(name)));
/** The start of a keyword, perhaps all of it, with its last letter shifted. */
const abbreviation = fc.tuple(keyword, fc.nat(6)).map(([codes, length]) => {
  const typed = codes.slice(0, length + 1);
  return typed.map((code, index) => (index === typed.length - 1 && code >= 65 && code <= 90 ? code | 0x80 : code));
});
const character = fc.constantFrom(...codesOf('  ""::?,;#$(1AEOT\xff\xc1')).map((code) => [code]);
const line = fc
  .array(fc.oneof(keyword, abbreviation, character, character), { maxLength: 10 })
  .map((parts) => [...codesOf('10 '), ...parts.flat(), 0x2e]);

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  it('any line is stored as it is when typed', () => {
    const { machine } = runSource('empty.bas', '1 new', { roms });
    const atPrompt = machine.save();
    fc.assert(
      fc.property(
        line.filter((codes) => !/^10 +\d/.test(sourceOf(codes))),
        (codes) => {
          machine.restore(atPrompt);
          enterLine(machine, codes);
          expect(build(`#lowercase\n${sourceOf(codes)}`).bytes).toEqual(readProgramBytes(ramOf(machine)).bytes);
        },
      ),
    );
  });

  it('the statement map has the addresses at which the interpreter starts statements', () => {
    const source =
      '10  a=1: if a then  b=2:if b goto 30\n20 c=1:return\n30 on a gosub 20:data ":":if a then 40\n40 rem :';
    const { machine } = runSource('map.bas', source, { roms });
    const { statements } = build(source);
    enterLine(machine, codesOf('RUN'), 0xa7ed);
    const order = [0, 1, 2, 3, 4, 7, 5, 6, 8, 9, 10];
    const seen = order.map(() => (runTo(machine, 0xa7ed), peekWord(ramOf(machine), SYSTEM.TXTPTR)));
    expect(seen).toEqual(order.map((index) => statements[index].address));
  });
});
