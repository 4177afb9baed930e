import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SYSTEM } from '../../../src/c64/system-variables';
import { loadFirmwareSource } from '../../../src/host/roms';
import { Calculator, OPERAND } from './calculator';
import { pack, toNumber } from './operands';

const firmware = loadFirmwareSource();
const calculator = new Calculator(firmware.roms);

/** Numbers that the format holds exactly, with exponents of two in this range. */
const magnitudes = (min: number, max: number) =>
  fc
    .tuple(fc.integer({ min: 2 ** 31, max: 2 ** 32 - 1 }), fc.integer({ min, max }))
    .map(([mantissa, exponent]) => mantissa * 2 ** (exponent - 32));
const numbers = (min: number, max: number) =>
  fc.tuple(magnitudes(min, max), fc.constantFrom(1, -1)).map(([magnitude, sign]) => magnitude * sign);

const load = (value: number) => calculator.callWith('MOVFM', pack(value));

function store(): number {
  calculator.call('MOVMF', { x: OPERAND & 0xff, y: OPERAND >> 8 });
  return toNumber(calculator.bytes(OPERAND, 5));
}

function apply(routine: string, fac: number, operand = 0): number {
  load(fac);
  expect(calculator.callWith(routine, pack(operand))).toBeUndefined();
  return store();
}

function expectWithin(actual: number, exact: number, tolerance: number): void {
  expect(Math.abs(actual - exact), `${actual} for ${exact}`).toBeLessThanOrEqual(tolerance);
}

/** The weight of the last of 32 bits. */
const lastPlace = (value: number) => 2 ** (pack(value)[0] - 160);

/** True for the multipliers that the multiplication bug affects. */
const hasZeroPair = (value: number) => pack(value)[2] === 0 && pack(value)[3] === 0;

test('a sum or difference is within one last place of the largest number involved', () => {
  fc.assert(
    fc.property(numbers(-20, 20), numbers(-20, 20), (left, right) => {
      const tolerance = lastPlace(Math.abs(left) + Math.abs(right));
      expectWithin(apply('FADD', right, left), left + right, tolerance);
      expectWithin(apply('FSUB', right, left), left - right, tolerance);
    }),
  );
});

test('a product or quotient is correctly rounded', () => {
  fc.assert(
    fc.property(numbers(-60, 60), numbers(-60, 60), (left, right) => {
      const [product, quotient] = [left * right, left / right];
      if (!hasZeroPair(right)) expectWithin(apply('FMULT', right, left), product, lastPlace(product) / 2);
      expectWithin(apply('FDIV', right, left), quotient, lastPlace(quotient) / 2);
    }),
  );
});

test('INT, SGN, ABS, negation and comparison are exact', () => {
  fc.assert(
    fc.property(numbers(-5, 40), numbers(-5, 40), (value, other) => {
      expect(apply('INT', value)).toBe(Math.floor(value));
      expect(apply('SGN', value)).toBe(Math.sign(value));
      expect(apply('ABS', value)).toBe(Math.abs(value));
      expect(apply('NEGOP', value)).toBe(-value);
      load(value);
      calculator.callWith('FCOMP', pack(other));
      expect(calculator.cpu.a).toBe(Math.sign(value - other) & 0xff);
    }),
  );
});

// The multiplication bug limits all of these to about seven digits in the worst case.
test.each([
  ['SQR', Math.sqrt, magnitudes(-20, 20)],
  ['LOG', Math.log, magnitudes(-120, 120)],
  ['EXP', Math.exp, numbers(-20, 2)],
  ['SIN', Math.sin, numbers(-20, 3)],
  ['COS', Math.cos, numbers(-20, 3)],
  ['TAN', Math.tan, numbers(-20, 0)],
  ['ATN', Math.atan, numbers(-20, 60)],
])('%s is close to the true value', (routine, exact, inputs) => {
  fc.assert(
    fc.property(inputs, (value) => {
      expectWithin(apply(routine, value), exact(value), 1e-6 * Math.max(1, Math.abs(exact(value))));
    }),
  );
});

function print(value: number): string {
  load(value);
  calculator.call('FOUT');
  return calculator.text(0x100);
}

function parse(text: string): number {
  expect(calculator.call('FIN', calculator.offerText(text))).toBeUndefined();
  return store();
}

test('whole numbers of up to nine digits are printed and read exactly', () => {
  fc.assert(
    fc.property(fc.integer({ min: -999_999_999, max: 999_999_999 }), (value) => {
      expect(print(value)).toBe(value < 0 ? `${value}` : ` ${value}`);
      expect(parse(`${value}`)).toBe(value);
    }),
  );
});

test('any number is printed and read to eight digits', () => {
  fc.assert(
    fc.property(numbers(-120, 126), (value) => {
      const text = print(value);
      expect(text).toMatch(/^[ -](\d{0,9}(\.\d*[1-9])?|[1-9](\.\d*[1-9])?E[+-]\d\d)$/);
      // Below 1, printing starts with a multiplication.
      if (Math.abs(value) >= 1 || !hasZeroPair(value)) expectWithin(Number(text), value, Math.abs(value) * 1e-8);
      expectWithin(parse(text), Number(text), Math.abs(value) * 1e-8);
    }),
  );
});

test('format_clock writes hours, minutes and seconds', () => {
  const address = firmware.symbols.find(({ name }) => name === 'format_clock')!.value;
  fc.assert(
    fc.property(fc.nat(0xffffff), (jiffies) => {
      calculator.memory.set([0, jiffies >> 16, (jiffies >> 8) & 0xff, jiffies & 0xff], SYSTEM.FACHO);
      calculator.call(address);
      const fields = [jiffies / 216_000, (jiffies / 3600) % 60, (jiffies / 60) % 60];
      expect(calculator.text(SYSTEM.BASZPT)).toBe(fields.map((n) => `${Math.floor(n)}`.padStart(2, '0')).join(''));
    }),
    { examples: [[0], [59], [60], [5_183_999], [5_184_000]] },
  );
});
