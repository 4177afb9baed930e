import { basicErrorText, BASIC_ERROR } from '../../c64/basic-errors';
import type { Peek } from '../../c64/facts';
import { UserError } from '../../source/errors';

/**
 * BASIC's numbers take five bytes: an exponent plus 128, or 0 for zero, then a 32-bit mantissa from 0.5 up to 1, high
 * byte first, whose leading 1 is replaced by the sign. A double holds every one of them exactly.
 */
export const FLOAT_SIZE = 5;

const BIAS = 128;

export function floatToNumber(bytes: ArrayLike<number>): number {
  if (bytes[0] === 0) return 0;
  const mantissa = (bytes[1] | 0x80) * 2 ** 24 + (bytes[2] << 16) + (bytes[3] << 8) + bytes[4];
  return (bytes[1] & 0x80 ? -mantissa : mantissa) * 2 ** (bytes[0] - BIAS - 32);
}

export function peekFloat(peek: Peek, address: number): number {
  return floatToNumber(Array.from({ length: FLOAT_SIZE }, (_, offset) => peek(address + offset)));
}

/** The power of two that puts a positive number from 0.5 up to 1. */
export function exponentOf(magnitude: number): number {
  const guess = Math.floor(Math.log2(magnitude));
  return magnitude < 2 ** guess ? guess : magnitude < 2 ** (guess + 1) ? guess + 1 : guess + 2;
}

/** The nearest number that BASIC can hold. One too small is zero; one too large is BASIC's overflow error. */
export function numberToFloat(value: number): Uint8Array {
  const magnitude = Math.abs(value);
  if (magnitude < 2 ** -(BIAS + 1)) return new Uint8Array(FLOAT_SIZE);
  let exponent = exponentOf(magnitude);
  let mantissa = Math.round(magnitude * 2 ** (32 - exponent));
  if (mantissa === 2 ** 32) [mantissa, exponent] = [2 ** 31, exponent + 1];
  if (!(exponent < BIAS)) throw new UserError(`${basicErrorText(BASIC_ERROR.OVERFLOW)}: BASIC cannot hold ${value}`);
  const high = ((mantissa >>> 24) & 0x7f) | (value < 0 ? 0x80 : 0);
  if (exponent <= -BIAS) return new Uint8Array(FLOAT_SIZE);
  return Uint8Array.of(exponent + BIAS, high, mantissa >>> 16, mantissa >>> 8, mantissa);
}
