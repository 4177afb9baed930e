import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseKeystrokes } from '../../../src/debugger/builtin/keystrokes';
import { UserError } from '../../../src/source/errors';

it.each([
  ['aA1', [0x41, 0xc1, 0x31]],
  ['\r\n\n\r', [13, 13, 13]],
  ['{clr}{2 down}{$a0}', [147, 17, 17, 0xa0]],
])('types %j', (text, codes) => {
  expect(parseKeystrokes(text)).toEqual(codes);
});

it.each(['{nothing}', '{99999 down}', '😀'])('names %j, which no key gives, and its place', (piece) => {
  expect(() => parseKeystrokes(`ab${piece}`)).toThrow(`no key for "${piece}", at character 3`);
});

it('gives bytes or a clear refusal for any text', () => {
  const pieces =
    '{ } {$ 0x $ ff 100 256 0 3 -1 1e9 * : down cbm- ctrl- shift- constructor __proto__ a é π \ud800'.split(' ');
  const piece = fc.oneof(fc.constantFrom(...pieces, ' ', '\n'), fc.string({ unit: 'binary', maxLength: 1 }));
  const inside = fc.string({ unit: piece, maxLength: 5 });
  fc.assert(
    fc.property(
      fc.oneof(
        inside,
        inside.map((name) => `{${name}}`),
      ),
      (text) => {
        let codes: number[];
        try {
          codes = parseKeystrokes(text);
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
          return;
        }
        expect(codes).toEqual([...Uint8Array.from(codes)]);
      },
    ),
  );
});
