import { Fault, FatalFault, type Span } from '../fault';
import type { Expression, Name } from '../syntax/tree';
import { applyBinary } from '../values/binary-operators';
import { applyUnary } from '../values/unary-operators';
import {
  FLAG,
  integer,
  isKnown,
  isNumber,
  list,
  type NumberValue,
  sizeOf,
  string,
  toInteger,
  typeName,
  unknown,
  type Value,
} from '../values/value';
import type { Pass } from './context';

/** A fault in the expression is reported, and gives a number that is not known. */
export function evaluate(pass: Pass, expression: Expression): Value {
  const readsBefore = pass.unknownReads.length;
  try {
    const value = valueOf(pass, expression);
    if (pass.unknownReads.length > readsBefore && isKnown(value)) pass.unknownReads.length = readsBefore;
    return value;
  } catch (fault) {
    return recover(pass, fault, expression);
  }
}

/** A string of one character counts as its code. */
export function evaluateInteger(pass: Pass, expression: Expression): NumberValue {
  const value = evaluate(pass, expression);
  if (isNumber(value)) return toInteger(value);
  if (value.kind === 'string' && value.bytes.length === 1) return characterValue(pass, value.bytes.charCodeAt(0));
  const found = value.kind === 'string' ? `a string of ${value.bytes.length} bytes` : typeName(value);
  pass.error(`expected a number or one character, not ${found}`, expression);
  return unknown();
}

/** Thrown when a statement cannot go on for a reason that has been reported. */
export const REPORTED = new Fault('');

/** For a value that decides what is assembled, and so cannot wait for a later pass. */
export function requireInteger(pass: Pass, expression: Expression, user: string): NumberValue {
  const readsBefore = pass.unknownReads.length;
  const number = evaluateInteger(pass, expression);
  if (number.kind !== 'unknown') return number;
  for (const { at } of pass.unknownReads.slice(readsBefore)) {
    if (pass.job.isIncomplete || pass.job.excusedNames.has(at.text)) continue;
    pass.error(
      `'${at.text}' has no value yet, and ${user} cannot wait for one: define it earlier`,
      at,
      'undefined-symbol',
    );
  }
  throw REPORTED;
}

function recover(pass: Pass, fault: unknown, at: Span): NumberValue {
  if (!(fault instanceof Fault) || fault instanceof FatalFault) throw fault;
  pass.error(fault.message, fault.at ?? at, fault.code);
  return unknown();
}

export function characterValue(pass: Pass, code: number): NumberValue {
  return integer(pass.encoding[code], FLAG.FITS_BYTE);
}

function valueOf(pass: Pass, expression: Expression): Value {
  pass.job.spend(1);
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'name':
      return read(pass, expression);
    case 'character':
      return characterValue(pass, expression.code);
    case 'string':
      return string(expression.bytes);
    case 'programCounter':
      return integer(pass.statementAddress);
    case 'group':
      return valueOf(pass, expression.operand);
    case 'unary':
      return applyUnary(expression.operator, valueOf(pass, expression.operand));
    case 'binary': {
      const left = valueOf(pass, expression.left);
      const right = valueOf(pass, expression.right);
      if (!isNumber(left)) pass.job.spend((sizeOf(left) + sizeOf(right)) >> 4);
      else if (expression.operator === '^') pass.job.spend(20);
      return applyBinary(expression.operator, left, right);
    }
    case 'list': {
      const value = list(expression.items.map((item) => valueOf(pass, item)));
      pass.job.spend(value.size >> 4);
      return value;
    }
    case 'index':
      return itemOf(pass, valueOf(pass, expression.left), valueOf(pass, expression.right), expression.right);
    case 'outsidePseudoPc':
      return outsidePseudoPc(pass, expression.levels, expression.label);
  }
}

function read(pass: Pass, name: Name): Value {
  const symbol = pass.symbol(name);
  const value = (symbol.value ??= unknown());
  symbol.isRead = true;
  if (!symbol.isWhollyKnown) {
    pass.job.spend(4 + (sizeOf(value) >> 4));
    pass.unknownReads.push({ frame: pass.frame, at: name, symbol, scopes: pass.scopes.current });
  }
  return value;
}

function itemOf(pass: Pass, collection: Value, index: Value, at: Span): Value {
  if (isNumber(collection)) throw new Fault('only a string or a list that is defined above has an [index]');
  if (!isNumber(index)) throw new Fault(`an index is a number, not ${typeName(index)}`, at);
  if (index.kind === 'unknown') throw new Fault('an index must be known where it is used: define it earlier', at);
  const { length } = collection.kind === 'list' ? collection.items : collection.bytes;
  const wanted = toInteger(index).value;
  if (wanted >= length || wanted < -length) {
    throw new Fault(`index ${wanted} is outside this ${collection.kind}, whose length is ${length}`, at);
  }
  const position = wanted < 0 ? wanted + length : wanted;
  return collection.kind === 'list'
    ? collection.items[position]
    : characterValue(pass, collection.bytes.charCodeAt(position));
}

function outsidePseudoPc(pass: Pass, levels: number, label: Name | undefined): Value {
  const value = label ? read(pass, label) : integer(pass.statementAddress);
  if (value.kind === 'unknown') return value;
  if (!isNumber(value)) throw new Fault(`'&' applies to a label, not ${typeName(value)}`);
  let address = value.value;
  let pseudoPc = label ? pass.symbol(label).pseudoPc : pass.output.pseudoPc;
  for (let level = 0; level < levels; level++, pseudoPc = pseudoPc.outer) {
    if (!pseudoPc) throw new Fault("each '&' needs a !pseudopc block around the label it applies to");
    address -= pseudoPc.shift;
  }
  return integer(address & 0xffff, value.flags);
}
