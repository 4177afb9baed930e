import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { floatToNumber, numberToFloat } from '../../../src/inspect/basic/float';
import { numberText } from '../../../src/inspect/basic/number-text';
import { runTo } from '../../support/basic';
import { ROM_SETS, runSource } from '../../support/run';

const byte = fc.oneof(fc.nat(255), fc.nat(255), fc.constantFrom(0, 0xff));
const exponent = fc.oneof(fc.integer({ min: 1, max: 255 }), fc.integer({ min: 118, max: 162 }));
const float = fc.tuple(exponent, byte, byte, byte, byte);

describe('the five-byte format', () => {
  it.each([
    [0, [0, 0, 0, 0, 0]],
    [1.5, [129, 64, 0, 0, 0]],
    [-100, [135, 200, 0, 0, 0]],
    [0.1, [125, 76, 204, 204, 205]],
    [1 - 2 ** -34, [129, 0, 0, 0, 0]],
    [1e-40, [0, 0, 0, 0, 0]],
  ])('stores %d', (value, bytes) => expect([...numberToFloat(value)]).toEqual(bytes));

  it('refuses what it cannot hold', () => {
    for (const value of [1.8e38, -Infinity, NaN]) expect(() => numberToFloat(value)).toThrow('?OVERFLOW  ERROR');
  });

  it('round-trips', () => {
    fc.assert(fc.property(float, (bytes) => void expect([...numberToFloat(floatToNumber(bytes))]).toEqual(bytes)));
  });
});

it('writes numbers in the forms that BASIC uses', () => {
  const values = [0, -0.5, 0.01, 0.001, 100, 999999999, 1e9, 2 / 3, -1.5e-10];
  expect(values.map(numberText).join(' ')).toBe('0 -.5 .01 1E-03 100 999999999 1E+09 .666666667 -1.5E-10');
});

it.each(ROM_SETS)('gives the digits that the $name ROMs print', ({ roms }) => {
  const { machine } = runSource('empty.bas', '1 end', { roms });
  // MOVFM from $c100, then FOUT, which leaves its text at $0100.
  machine.ram.set([0x78, 0xa9, 0x00, 0xa0, 0xc1, 0x20, 0xa2, 0xbb, 0x20, 0xdd, 0xbd], 0xc000);
  fc.assert(
    fc.property(float, (bytes) => {
      machine.ram.set(bytes, 0xc100);
      machine.cpu.pc = 0xc000;
      runTo(machine, 0xc00b);
      const printed = String.fromCharCode(...machine.ram.subarray(0x100, machine.ram.indexOf(0, 0x100)));
      expect(numberText(floatToNumber(bytes))).toBe(printed.trim());
    }),
  );
});
