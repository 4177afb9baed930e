import type { Expression, LineTarget, Statement } from './tree';

function present(...expressions: (Expression | undefined)[]): Expression[] {
  return expressions.filter((expression) => expression !== undefined);
}

/** The expressions that stand directly in a statement, in order. */
export function expressionsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case 'assign':
      return present(statement.target, statement.value);
    case 'if':
      return [statement.condition];
    case 'for':
      return present(statement.variable, statement.first, statement.last, statement.step);
    case 'jump':
      return present(statement.selector);
    case 'print':
      return [...present(statement.file), ...statement.items.filter((item) => item.kind !== 'separator')];
    case 'variables':
      return [...present(statement.file, statement.prompt), ...statement.variables];
    case 'def':
      return present(statement.parameter, statement.body);
    case 'command':
      return statement.arguments;
    case 'bload':
      return [...statement.prefixes.map(({ value }) => value), ...statement.arguments];
    default:
      return [];
  }
}

function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'variable':
      return expression.subscripts ?? [];
    case 'group':
      return [expression.inner];
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'call':
      return expression.arguments;
    case 'fn':
      return [expression.argument];
    default:
      return [];
  }
}

/** These expressions and all inside them, each before its parts. */
export function* walk(expressions: readonly Expression[]): Generator<Expression> {
  const waiting = expressions.toReversed();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    yield next;
    for (const child of childrenOf(next).toReversed()) waiting.push(child);
  }
}

/** The line numbers that a statement names. */
export function lineTargetsOf(statement: Statement): LineTarget[] {
  if (statement.kind === 'if') return statement.target ? [statement.target] : [];
  return statement.kind === 'jump' || statement.kind === 'list' ? statement.targets : [];
}
