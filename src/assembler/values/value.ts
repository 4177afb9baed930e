import { Fault } from '../fault';
import { LIMITS } from '../limits';

/** What a number carries besides its value. Together they decide the size of an operand. */
export const FLAG = {
  FORCE_1: 1,
  FORCE_2: 2,
  FORCE_3: 4,
  FORCE: 7,
  /** A byte whatever its parts turn out to be: `<label`, or a comparison. */
  FITS_BYTE: 8,
  /** Something in it had no value when it was first read, so its operand size was guessed and must stay. */
  WAS_UNKNOWN: 16,
} as const;

export interface NumberValue {
  kind: 'integer' | 'float' | 'unknown';
  value: number;
  flags: number;
  /** Integers have 64 bits. This holds one that a double cannot hold exactly. */
  wide: bigint | undefined;
}

export interface StringValue {
  kind: 'string';
  /** A character for each byte. */
  bytes: string;
}

export interface ListValue {
  kind: 'list';
  items: readonly Value[];
  /** Counts what its inner lists and strings hold too. */
  size: number;
  depth: number;
}

export type Value = NumberValue | StringValue | ListValue;

const BYTES = Array.from({ length: 256 }, (_, value): NumberValue => ({
  kind: 'integer',
  value,
  flags: 0,
  wide: undefined,
}));

export function integer(value: number, flags = 0): NumberValue {
  if (flags === 0 && value >= 0 && value < BYTES.length) return BYTES[value];
  return { kind: 'integer', value, flags, wide: undefined };
}

export function wideInteger(exact: bigint, flags = 0): NumberValue {
  const wide = BigInt.asIntN(64, exact);
  const value = Number(wide);
  return { kind: 'integer', value, flags, wide: Number.isSafeInteger(value) ? undefined : wide };
}

export function float(value: number, flags = 0): NumberValue {
  return { kind: 'float', value, flags, wide: undefined };
}

export function unknown(flags = 0): NumberValue {
  return { kind: 'unknown', value: 0, flags: flags | FLAG.WAS_UNKNOWN, wide: undefined };
}

export function withFlags(number: NumberValue, flags: number): NumberValue {
  return flags === number.flags ? number : { kind: number.kind, value: number.value, flags, wide: number.wide };
}

export function string(bytes: string): StringValue {
  if (bytes.length > LIMITS.collectionSize) {
    throw new Fault(`this string is over the limit of ${LIMITS.collectionSize} bytes`);
  }
  return { kind: 'string', bytes };
}

export function list(items: readonly Value[]): ListValue {
  let size = 0;
  let depth = 1;
  for (const item of items) {
    size += 1 + sizeOf(item);
    if (item.kind === 'list') depth = Math.max(depth, item.depth + 1);
  }
  if (size > LIMITS.collectionSize) throw new Fault(`this list is over the limit of ${LIMITS.collectionSize} items`);
  if (depth > LIMITS.listDepth) throw new Fault(`lists are nested deeper than the limit of ${LIMITS.listDepth}`);
  return { kind: 'list', items, size, depth };
}

export function sizeOf(value: Value): number {
  return value.kind === 'list' ? value.size : value.kind === 'string' ? value.bytes.length : 0;
}

export function isNumber(value: Value): value is NumberValue {
  return value.kind !== 'string' && value.kind !== 'list';
}

export function isKnown(value: Value): boolean {
  return value.kind === 'list' ? value.items.every(isKnown) : value.kind !== 'unknown';
}

/** Drops the fraction. What 64 bits cannot hold becomes the most negative integer, as in ACME on x86-64. */
export function toInteger(number: NumberValue): NumberValue {
  if (number.kind !== 'float') return number;
  const exact = Math.abs(number.value) < 2 ** 63 ? BigInt(Math.trunc(number.value)) : 1n << 63n;
  return wideInteger(exact, number.flags);
}

export function exactOf(number: NumberValue): bigint {
  return number.wide ?? BigInt(number.value);
}

export function low32Bits(number: NumberValue): number {
  return number.wide === undefined ? number.value | 0 : Number(BigInt.asIntN(32, number.wide));
}

/** The operand size in bytes that the flags force, or 0. */
export function forcedSize(flags: number): number {
  return 32 - Math.clz32(flags & FLAG.FORCE);
}

export function forceFlag(size: number): number {
  return (1 << size) >> 1;
}

/** True if the two could be equal once all their parts are known. */
export function mayBeEqual(left: Value, right: Value): boolean {
  if (left.kind === 'string') return right.kind === 'string' && left.bytes === right.bytes;
  if (left.kind === 'list') {
    if (right.kind !== 'list' || left.items.length !== right.items.length) return false;
    return left.items.every((item, index) => mayBeEqual(item, right.items[index]));
  }
  if (!isNumber(right)) return false;
  if (left.kind === 'unknown' || right.kind === 'unknown') return true;
  return left.value === right.value && (left.kind !== right.kind || left.wide === right.wide);
}

export function typeName(value: Value): string {
  return isNumber(value) ? 'a number' : `a ${value.kind}`;
}
