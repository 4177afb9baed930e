import type { Statement } from '../../basic/syntax/tree';
import type { Analysis } from './analysis';
import type { Line } from './line';
import { targetsOf } from './mentions';

const FINAL_COMMANDS = ['END', 'RETURN', 'STOP', 'NEW'];

/** Whether the statement after this one is reached only by a jump. */
export function isFinal(statement: Statement): boolean {
  if (statement.kind === 'jump') return statement.keyword !== 'GOSUB' && !statement.selector;
  if (statement.kind === 'if') return statement.target !== undefined;
  return statement.kind === 'command' && FINAL_COMMANDS.includes(statement.keyword);
}

function isNeverTrue(statement: Statement): boolean {
  return statement.kind === 'if' && statement.condition.kind === 'number' && statement.condition.value === 0;
}

/** The statements that RUN can come to. Old programs keep notes and data in the others. */
export function reachedStatements({ byNumber }: Analysis): Set<Statement> {
  const lines = [...byNumber.values()];
  const following = new Map(lines.map((line, index) => [line, lines.at(index + 1)]));
  const reachedLines = new Set<Line | undefined>(lines.slice(0, 1));
  const reached = new Set<Statement>();
  for (const line of reachedLines) {
    if (!line) continue;
    const last = line.parsed.statements.findIndex((statement) => isFinal(statement) || isNeverTrue(statement));
    const statements = line.parsed.statements.slice(0, last < 0 ? undefined : last + 1);
    for (const statement of statements) {
      reached.add(statement);
      for (const { number } of targetsOf(statement)) reachedLines.add(byNumber.get(number));
    }
    if (last < 0 || statements.some(({ kind }) => kind === 'if')) reachedLines.add(following.get(line));
  }
  return reached;
}
