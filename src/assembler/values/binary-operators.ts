import { Fault } from '../fault';
import {
  exactOf,
  FLAG,
  float,
  integer,
  isKnown,
  isNumber,
  list,
  low32Bits,
  mayBeEqual,
  type NumberValue,
  string,
  toInteger,
  typeName,
  unknown,
  type Value,
  wideInteger,
  withFlags,
} from './value';

type Comparison = '<' | '<=' | '>' | '>=' | '==' | '!=';
type Arithmetic = '^' | '*' | '/' | 'div' | '%' | '+' | '-' | '<<' | '>>' | '>>>' | '&' | 'xor' | '|';
export type BinaryOperator = Comparison | Arithmetic;

export function applyBinary(operator: BinaryOperator, left: Value, right: Value): Value {
  if (!isNumber(left) || !isNumber(right)) return applyToCollections(operator, left, right);
  const flags = (left.flags | right.flags) & ~FLAG.FITS_BYTE;
  const isUnknown = left.kind === 'unknown' || right.kind === 'unknown';
  switch (operator) {
    case '<':
    case '<=':
    case '>':
    case '>=':
    case '==':
    case '!=': {
      const truthFlags = (flags & ~FLAG.FORCE) | FLAG.FITS_BYTE;
      return isUnknown ? unknown(truthFlags) : integer(Number(compare(operator, left, right)), truthFlags);
    }
  }
  if (isUnknown) return unknown(flags);
  const hasFloat = left.kind === 'float' || right.kind === 'float';
  return withFlags(hasFloat ? applyToFloats(operator, left, right) : applyToIntegers(operator, left, right), flags);
}

function compare(operator: Comparison, left: NumberValue, right: NumberValue): boolean {
  if (operator === '==' || operator === '!=') return mayBeEqual(left, right) === (operator === '==');
  const [a, b] = [left.wide ?? left.value, right.wide ?? right.value];
  return operator === '<' ? a < b : operator === '<=' ? a <= b : operator === '>' ? a > b : a >= b;
}

function applyToCollections(operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === '+' && left.kind === 'string' && right.kind === 'string') return string(left.bytes + right.bytes);
  if (operator === '+' && left.kind === 'list' && right.kind === 'list') return list(left.items.concat(right.items));
  if ((operator === '==' || operator === '!=') && left.kind === right.kind) {
    if (!isKnown(left) || !isKnown(right)) return unknown(FLAG.FITS_BYTE);
    return integer(Number(mayBeEqual(left, right) === (operator === '==')), FLAG.FITS_BYTE);
  }
  const isCharacter = (value: Value): boolean => value.kind === 'string' && value.bytes.length === 1;
  const hint = isCharacter(left) || isCharacter(right) ? ": a character's code is written in single quotes" : '';
  throw new Fault(`'${operator}' cannot be applied to ${typeName(left)} and ${typeName(right)}${hint}`);
}

function applyToFloats(operator: Arithmetic, left: NumberValue, right: NumberValue): NumberValue {
  const [a, b] = [left.value, right.value];
  switch (operator) {
    case '+':
      return float(a + b);
    case '-':
      return float(a - b);
    case '*':
      return float(a * b);
    case '^':
      return float(a ** b);
    case '/':
    case 'div':
      if (b === 0) throw new Fault('division by zero');
      return operator === '/' ? float(a / b) : toInteger(float(a / b));
    case '<<':
    case '>>':
      if (left.kind === 'float')
        return float(operator === '<<' ? a * 2 ** Math.trunc(b) : a / (1 << low32Bits(toInteger(right))));
  }
  return applyToIntegers(operator, toInteger(left), toInteger(right));
}

function applyToIntegers(operator: Arithmetic, left: NumberValue, right: NumberValue): NumberValue {
  const a = left.value;
  const b = right.value;
  if (b === 0 && (operator === '/' || operator === 'div' || operator === '%')) throw new Fault('division by zero');
  if (b < 0 && operator === '^') throw new Fault('the exponent is negative: make one of the two numbers a float');
  const quick = (a | 0) === a && (b | 0) === b ? applyTo32Bits(operator, a, b) : NaN;
  // Adding 0 turns -0 into 0.
  if (Number.isSafeInteger(quick)) return integer(quick + 0);
  return wideInteger(applyTo64Bits(operator, exactOf(left), exactOf(right)));
}

/** NaN where doubles would not give the exact result. */
function applyTo32Bits(operator: Arithmetic, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
    case 'div':
      return Math.trunc(a / b);
    case '%':
      return a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case 'xor':
      return a ^ b;
    case '<<':
      return b >= 0 && b < 31 ? a * (1 << b) : NaN;
    case '>>':
    case '>>>':
      return a >= 0 && b >= 0 && b < 32 ? a >> b : NaN;
    case '^':
      return NaN;
  }
}

function applyTo64Bits(operator: Arithmetic, a: bigint, b: bigint): bigint {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
    case 'div':
      return a / b;
    case '%':
      return a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case 'xor':
      return a ^ b;
    case '<<':
      return a << (b & 63n);
    case '>>':
      return a >> (b & 63n);
    case '>>>':
      return BigInt.asUintN(64, a) >> (b & 63n);
    case '^':
      return power(a, b);
  }
}

function power(base: bigint, exponent: bigint): bigint {
  let result = 1n;
  for (let square = base, rest = exponent; rest > 0n; rest >>= 1n, square = BigInt.asIntN(64, square * square)) {
    if (rest & 1n) result = BigInt.asIntN(64, result * square);
  }
  return result;
}
