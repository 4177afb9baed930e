import { exponentOf } from './float';

/**
 * BASIC finds a number's nine digits by scaling it by ten, rounding at each step, so its last digit is not always the
 * nearest. The scaling is repeated here at the same precision, so that the debugger shows what PRINT does.
 */
const DIGITS = 9;
const LARGEST = 999_999_999.25;
const SMALLEST = 99_999_999.90625;

function toBits(magnitude: number, bits: number, rounding: (mantissa: number) => number): number {
  const scale = 2 ** (bits - exponentOf(magnitude));
  return rounding(magnitude * scale) / scale;
}

const stored = (magnitude: number): number => toBits(magnitude, 32, Math.round);

/** A quotient has 34 bits, counting the first even where that is 0. */
function tenth(magnitude: number): number {
  const scale = 2 ** (32 - exponentOf(magnitude));
  return Math.floor((magnitude * scale * 16) / 5) / 32 / scale;
}

/** A product has 40 bits. Where the mantissa's middle bytes are 0, the bytes below them count only half. */
function timesBillion(magnitude: number): number {
  const exponent = exponentOf(magnitude);
  const mantissa = BigInt(Math.floor(magnitude * 2 ** (40 - exponent)));
  const low = mantissa & 0xffffffffn;
  const doubled = 2n * mantissa - (low <= 0xffffn ? low : 0n);
  return Number((doubled * 4_000_000_000n) >> 33n) * 2 ** (exponent - 10);
}

/** A number as BASIC prints it, without the spaces around it: `-.5`, `1E+09`, `3.14159265`. */
export function numberText(value: number): string {
  if (value === 0) return '0';
  let scaled = Math.abs(value);
  let power = 0;
  if (scaled < 1) [scaled, power] = [timesBillion(scaled), -DIGITS];
  for (; stored(scaled) > LARGEST; power++) scaled = tenth(stored(scaled));
  for (; stored(scaled) <= SMALLEST; power--) scaled = stored(scaled) * 10;

  const digits = String(Math.floor(scaled + 0.5));
  const wholeDigits = DIGITS + power;
  const isPlain = wholeDigits >= -1 && wholeDigits <= DIGITS;
  const point = isPlain ? Math.max(wholeDigits, 0) : 1;
  const fraction = ((isPlain && wholeDigits < 0 ? '0' : '') + digits.slice(point)).replace(/0+$/, '');
  const exponent = wholeDigits - 1;
  const suffix = isPlain ? '' : `E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${value < 0 ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}${suffix}`;
}
