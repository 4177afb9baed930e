import type { BinaryOperator, Expression } from '../../basic/syntax/tree';
import type { Line } from './line';
import { definedBy } from './mentions';

type Value = number | string | undefined;

const MAX_DEPTH = 200;
const MAX_STRING_LENGTH = 255;

const ARITHMETIC: Partial<Record<BinaryOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '^': (left, right) => left ** right,
  AND: (left, right) => Math.floor(left) & Math.floor(right),
  OR: (left, right) => Math.floor(left) | Math.floor(right),
};

/** The values that can be told without running: literals, and variables that are only ever set to one, as `v=53248`. */
export class Constants {
  /** By variable; undefined stands for a value that is read, counted or set under an IF. */
  private readonly assigned = new Map<string, (Expression | undefined)[]>();
  private readonly values = new Map<string, Value>();

  constructor(lines: readonly Line[]) {
    for (const line of lines) {
      let isGuarded = false;
      for (const statement of line.parsed.statements) {
        isGuarded ||= statement.kind === 'if';
        for (const { key } of definedBy(statement)) {
          const values = this.assigned.get(key) ?? [];
          values.push(
            statement.kind === 'assign' && !isGuarded && !statement.syntaxError ? statement.value : undefined,
          );
          this.assigned.set(key, values);
        }
      }
    }
  }

  /** Rounded down, as statements take their arguments. */
  integer(expression: Expression | undefined): number | undefined {
    const value = this.value(expression);
    return typeof value === 'number' && Number.isFinite(value) ? Math.floor(value) : undefined;
  }

  ofVariable(key: string, depth = 0): Value {
    if (key.endsWith('(') || key === 'TI$') return undefined;
    if (!this.values.has(key)) {
      this.values.set(key, undefined);
      const [first, ...others] = (this.assigned.get(key) ?? []).map((value) => this.value(value, depth + 1));
      const stored = typeof first === 'number' && key.endsWith('%') ? Math.floor(first) : first;
      if (others.every((value) => value === first)) this.values.set(key, stored);
    }
    return this.values.get(key);
  }

  value(expression: Expression | undefined, depth = 0): Value {
    if (!expression || depth > MAX_DEPTH) return undefined;
    switch (expression.kind) {
      case 'number':
      case 'string':
        return expression.value;
      case 'variable':
        return this.ofVariable(expression.key, depth);
      case 'group':
        return this.value(expression.inner, depth + 1);
      case 'unary': {
        const operand = this.value(expression.operand, depth + 1);
        if (typeof operand !== 'number') return undefined;
        return { '+': operand, '-': -operand, NOT: ~Math.floor(operand) }[expression.operator];
      }
      case 'binary':
        return combine(
          expression.operator,
          this.value(expression.left, depth + 1),
          this.value(expression.right, depth + 1),
        );
      case 'call': {
        const code = expression.keyword === 'CHR$' ? this.value(expression.arguments[0], depth + 1) : undefined;
        return typeof code === 'number' && code >= 0 && code < 256 ? String.fromCharCode(code) : undefined;
      }
      default:
        return undefined;
    }
  }
}

function combine(operator: BinaryOperator, left: Value, right: Value): Value {
  if (typeof left === 'number' && typeof right === 'number') return ARITHMETIC[operator]?.(left, right);
  const isJoin = operator === '+' && typeof left === 'string' && typeof right === 'string';
  return isJoin && left.length + right.length <= MAX_STRING_LENGTH ? left + right : undefined;
}
