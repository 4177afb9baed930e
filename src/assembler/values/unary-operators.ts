import { Fault } from '../fault';
import {
  exactOf,
  FLAG,
  float,
  integer,
  isNumber,
  low32Bits,
  toInteger,
  typeName,
  unknown,
  type Value,
  wideInteger,
} from './value';

const TRIGONOMETRY = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
};

/** The functions of ACME's expressions, with what each gives. */
export const FUNCTIONS = {
  sin: 'The sine of an angle in radians.',
  cos: 'The cosine of an angle in radians.',
  tan: 'The tangent of an angle in radians.',
  arcsin: 'The angle in radians that has this sine.',
  arccos: 'The angle in radians that has this cosine.',
  arctan: 'The angle in radians that has this tangent.',
  int: 'The number without its fraction.',
  float: 'The number as a float, so that division keeps the fraction.',
  len: 'The length of a string or list.',
  is_number: '1 for a number, else 0.',
  is_string: '1 for a string, else 0.',
  is_list: '1 for a list, else 0.',
  address: 'The same number, marked as an address.',
  addr: 'The same number, marked as an address.',
};

export type FunctionName = keyof typeof FUNCTIONS;
export type UnaryOperator = '-' | '!' | '<' | '>' | '^' | FunctionName;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}

export function applyUnary(operator: UnaryOperator, operand: Value): Value {
  switch (operator) {
    case 'is_number':
      return integer(Number(isNumber(operand)), FLAG.FITS_BYTE);
    case 'is_string':
    case 'is_list':
      return integer(Number(operator === `is_${operand.kind}`), FLAG.FITS_BYTE);
    case 'len':
      if (isNumber(operand)) throw new Fault('len() needs a string or a list that is defined above it');
      return integer(operand.kind === 'list' ? operand.items.length : operand.bytes.length);
  }
  if (!isNumber(operand)) throw new Fault(`'${operator}' cannot be applied to ${typeName(operand)}`);
  const isUnknown = operand.kind === 'unknown';
  switch (operator) {
    case '<':
    case '>':
    case '^': {
      const byteFlags = (operand.flags & ~FLAG.FORCE) | FLAG.FITS_BYTE;
      const shift = operator === '<' ? 0 : operator === '>' ? 8 : 16;
      return isUnknown ? unknown(byteFlags) : integer((low32Bits(toInteger(operand)) >> shift) & 0xff, byteFlags);
    }
    case 'addr':
    case 'address':
      return operand;
    case 'int':
      return toInteger(operand);
    case 'float':
      return isUnknown ? operand : float(operand.value, operand.flags);
  }
  const flags = operand.flags & ~FLAG.FITS_BYTE;
  if (isUnknown) return unknown(flags);
  if (operator === '!') return wideInteger(~exactOf(toInteger(operand)), flags);
  if (operator === '-') {
    return operand.kind === 'float' ? float(-operand.value, flags) : wideInteger(-exactOf(operand), flags);
  }
  if ((operator === 'arcsin' || operator === 'arccos') && Math.abs(operand.value) > 1) {
    throw new Fault(`${operator}() needs a number from -1 to 1, not ${operand.value}`);
  }
  return float(TRIGONOMETRY[operator](operand.value), flags);
}
