import type { Span } from '../../assembler/fault';
import type { Expression, Statement } from '../../assembler/syntax/tree';
import { blocksOf, expressionsOf, likelyReading, walkExpression } from '../../assembler/syntax/walk';

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The innermost statement at an offset. */
export function statementAt(statements: readonly Statement[], offset: number): Statement | undefined {
  const statement = statements.findLast((each) => covers(each, offset));
  if (!statement) return undefined;
  if (statement.kind === 'cpuDependent') return statementAt(likelyReading(statement), offset);
  const block = blocksOf(statement).find((each) => covers(each, offset));
  return block ? statementAt(block.statements, offset) : statement;
}

/** The innermost part of the statement's expressions at an offset. */
export function expressionAt(statement: Statement, offset: number): Expression | undefined {
  let innermost: Expression | undefined;
  for (const expression of expressionsOf(statement)) {
    walkExpression(expression, (part) => {
      if (covers(part, offset)) innermost = part;
    });
  }
  return innermost;
}
