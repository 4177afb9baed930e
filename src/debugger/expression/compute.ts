import { UserError } from '../../source/errors';
import type { MachineView } from '../target';
import type { Expression } from './parse';

/** Gives a name's value, or throws a `UserError`. */
export type Names = (name: string, view: MachineView) => number;

function divisor(value: number): number {
  if (value === 0) throw new UserError('division by zero');
  return value;
}

const UNARY: Record<string, (value: number) => number> = {
  '-': (value) => -value,
  '!': (value) => Number(!value),
  '~': (value) => ~value & (value > 0xff ? 0xffff : 0xff),
  '<': (value) => value & 0xff,
  '>': (value) => (value >> 8) & 0xff,
};

const BINARY: Record<string, (left: number, right: number) => number | boolean> = {
  '==': (left, right) => left === right,
  '=': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<>': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '&': (left, right) => left & right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / divisor(right)),
  '%': (left, right) => left % divisor(right),
};

export function compute(expression: Expression, view: MachineView, names: Names): number {
  const valueOf = (part: Expression): number => compute(part, view, names);
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'name':
      return names(expression.name, view);
    case 'unary':
      return UNARY[expression.operator](valueOf(expression.operand));
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator === '&&') return Number(!!valueOf(left) && !!valueOf(right));
      if (operator === '||') return Number(!!valueOf(left) || !!valueOf(right));
      return Number(BINARY[operator](valueOf(left), valueOf(right)));
    }
    case 'memory': {
      const address = checkAddress(valueOf(expression.address));
      const read = expression.space === 'ram' ? view.peekRam : view.peek;
      return expression.width === 1 ? read(address) : read(address) | (read((address + 1) & 0xffff) << 8);
    }
    case 'range':
      throw new UserError('a range of addresses has no single value');
  }
}

export function isAddress(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= 0xffff;
}

export function checkAddress(value: number): number {
  if (!isAddress(value)) throw new UserError(`${value} is not an address: the C64 has $0000-$ffff`);
  return value;
}
