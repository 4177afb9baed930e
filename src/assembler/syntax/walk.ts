import type { Block, CpuDependent, Expression, Name, Statement } from './tree';

export function readsOnlyAsInstruction({ asInstruction, asSymbol }: CpuDependent): boolean {
  return (
    asInstruction.kind === 'instruction' &&
    asSymbol.some((each) => each.kind === 'problem' && each.severity === 'error')
  );
}

/** The likelier reading when the processor is not known. A bare word is an instruction if it is indented. */
export function likelyReading(statement: CpuDependent): Statement[] {
  const isIndented = statement.asSymbol.some((each) => each.kind === 'problem' && each.code === 'indented-label');
  return isIndented || readsOnlyAsInstruction(statement) ? [statement.asInstruction] : statement.asSymbol;
}

export function blocksOf(statement: Statement): Block[] {
  switch (statement.kind) {
    case 'if':
      return statement.branches.map((branch) => branch.body);
    case 'problem':
      return statement.blocks;
    case 'macro':
    case 'for':
    case 'loop':
    case 'directive':
      return statement.body ? [statement.body] : [];
    default:
      return [];
  }
}

/** Those of the statement itself, not of its blocks. */
export function expressionsOf(statement: Statement): readonly (Expression | undefined)[] {
  switch (statement.kind) {
    case 'instruction':
      return statement.operands;
    case 'assignment':
    case 'origin':
      return [statement.value];
    case 'directive':
    case 'for':
      return statement.values;
    case 'call':
      return statement.arguments.map((argument) => argument.value);
    case 'if':
      return statement.branches.map((branch) => branch.condition);
    case 'loop':
      return [statement.before?.value, statement.after?.value];
    default:
      return [];
  }
}

/** The symbol or macro that the statement defines. */
export function nameDefinedBy(statement: Statement): Name | undefined {
  switch (statement.kind) {
    case 'label':
    case 'assignment':
    case 'for':
    case 'macro':
      return statement.name;
    case 'problem':
      return statement.defines;
    default:
      return undefined;
  }
}

/** Visits every statement, each before those in its blocks. */
export function walkStatements(statements: readonly Statement[], visit: (statement: Statement) => void): void {
  for (const statement of statements) {
    if (statement.kind === 'cpuDependent') {
      walkStatements(likelyReading(statement), visit);
      continue;
    }
    visit(statement);
    for (const block of blocksOf(statement)) walkStatements(block.statements, visit);
  }
}

/** Visits an expression and then its parts, from left to right. */
export function walkExpression(expression: Expression | undefined, visit: (expression: Expression) => void): void {
  if (!expression) return;
  visit(expression);
  switch (expression.kind) {
    case 'unary':
    case 'group':
      return walkExpression(expression.operand, visit);
    case 'binary':
    case 'index':
      walkExpression(expression.left, visit);
      return walkExpression(expression.right, visit);
    case 'outsidePseudoPc':
      return walkExpression(expression.label, visit);
    case 'list':
      for (const item of expression.items) walkExpression(item, visit);
  }
}
