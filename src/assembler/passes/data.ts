import { hex } from '../../c64/hex';
import { Fault, type Span } from '../fault';
import type { Directive, Expression, FileName } from '../syntax/tree';
import { type Encoding, ENCODINGS } from '../values/encodings';
import { integer, low32Bits, type NumberValue, sizeOf, toInteger, type Value } from '../values/value';
import type { Pass } from './context';
import { characterValue, evaluate, evaluateInteger, requireInteger } from './evaluate';

const NOP = 0xea;

/** Reports a number that fits `size` bytes neither as signed nor as unsigned. */
export function checkRange(pass: Pass, { value }: NumberValue, size: number, at: Span): void {
  if (size === 4) return;
  const limit = 1 << (8 * size);
  if (value < limit && value >= -limit / 2) return;
  const shown = value > 0 && Number.isSafeInteger(value) ? `${value} (${hex(value)})` : value;
  pass.error(`${shown} does not fit in ${8 * size} bits`, at, 'out-of-range');
}

export function writeNumber(pass: Pass, number: NumberValue, size: number, at: Span, highFirst = false): void {
  checkRange(pass, number, size, at);
  const bits = low32Bits(number);
  for (let index = 0; index < size; index++) pass.output.byte(bits >> (8 * (highFirst ? size - 1 - index : index)));
}

/** Calls `write` for each string and number, in lists too. */
function forEachItem(
  pass: Pass,
  values: Directive['values'],
  write: (item: Exclude<Value, { kind: 'list' }>, at: Span) => void,
): void {
  const visit = (value: Value, at: Span): void => {
    if (value.kind !== 'list') return write(value, at);
    pass.job.spend(sizeOf(value) >> 2);
    for (const item of value.items) visit(item, at);
  };
  for (const expression of values) if (expression) visit(evaluate(pass, expression), expression);
}

export function writeNumbers(pass: Pass, { values }: Directive, size: number, highFirst = false): void {
  forEachItem(pass, values, (item, at) => {
    if (item.kind !== 'string') return writeNumber(pass, toInteger(item), size, at, highFirst);
    if (item.bytes.length > 1) pass.error('this is more than one character: use !text, !pet or !scr for text', at);
    if (item.bytes) writeNumber(pass, characterValue(pass, item.bytes.charCodeAt(0)), size, at, highFirst);
  });
}

/** The encoding also holds for the characters in expressions; the mask only for strings. */
export function writeText(pass: Pass, values: Directive['values'], encoding: Encoding, mask = 0): void {
  const outer = pass.encoding;
  pass.encoding = encoding;
  try {
    forEachItem(pass, values, (item, at) => {
      if (item.kind !== 'string') return writeNumber(pass, toInteger(item), 1, at);
      for (let index = 0; index < item.bytes.length; index++)
        pass.output.byte(encoding[item.bytes.charCodeAt(index)] ^ mask);
    });
  } finally {
    pass.encoding = outer;
  }
}

export function writeMaskedScreenCodes(pass: Pass, [mask, ...texts]: Expression[]): void {
  writeText(pass, texts, ENCODINGS.scr, low32Bits(evaluateInteger(pass, mask)));
}

export function requireCount(pass: Pass, expression: Expression, user: string): number {
  const { value } = requireInteger(pass, expression, user);
  if (value < 0) throw new Fault(`${user} cannot take a negative size (${value})`, expression);
  return value;
}

export function evaluateByte(pass: Pass, expression: Expression): number {
  const number = evaluateInteger(pass, expression);
  checkRange(pass, number, 1, expression);
  return low32Bits(number) & 0xff;
}

function repeat(pass: Pass, count: number, byte: number): void {
  const { output } = pass;
  output.skip(count);
  output.memory.fill(byte ^ output.xorMask, output.position - count, output.position);
}

export function fill(pass: Pass, [count, value]: Expression[]): void {
  repeat(pass, requireCount(pass, count, '!fill'), value ? evaluateByte(pass, value) : 0);
}

export function align(pass: Pass, values: Expression[]): void {
  const [mask, wanted] = values.slice(0, 2).map((value) => low32Bits(requireInteger(pass, value, '!align')));
  if (wanted & ~(mask & 0xffff)) {
    throw new Fault(`no address AND ${mask} is ${wanted}. To align to a page, write !align 255, 0`);
  }
  let count = 0;
  while (((pass.statementAddress + count) & mask & 0xffff) !== wanted) count++;
  repeat(pass, count, values[2] ? evaluateByte(pass, values[2]) : NOP);
}

export function writeBinary(pass: Pass, name: FileName, [size, skip]: Directive['values']): void {
  const { loader } = pass.job;
  const whole = loader.bytes(loader.find(name, pass.frame.file));
  const count = size && requireCount(pass, size, '!binary');
  const offset = skip ? requireInteger(pass, skip, '!binary') : integer(0);
  const bytes = whole.subarray(Math.max(0, offset.value)).subarray(0, count);
  for (const byte of bytes) pass.output.byte(byte);
  if (!size || count === undefined || count === bytes.length) return;
  pass.warn(`the file has only ${bytes.length} of these ${count} bytes; the rest are zeros`, size);
  repeat(pass, count - bytes.length, 0);
}
