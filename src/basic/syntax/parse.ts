import type { KeywordName } from '../../c64/basic-keywords';
import { parseBload } from './bload';
import { Cursor } from './cursor';
import { parseExpression } from './expression';
import { STATEMENT_PARSERS, parseAssignment } from './statements';
import type { Expression, ParsedLine, Statement, StatementBody } from './tree';

/**
 * Parses the bytes of one tokenized line, from a source or from memory. It never fails: a statement with a fault keeps
 * what could be read, and parsing goes on with the next.
 */
export function parseLine(bytes: ArrayLike<number>): ParsedLine {
  const cursor = new Cursor(bytes);
  const statements: Statement[] = [];
  while (!cursor.isAtLineEnd) {
    if (cursor.isAtStatementEnd) {
      cursor.takeColon();
      continue;
    }
    const { start } = cursor;
    cursor.hasFailed = false;
    const body = parseStatement(cursor);
    if (body.kind !== 'if' && !cursor.isAtStatementEnd) {
      cursor.expected('the end of the statement');
      cursor.skipTo();
    }
    statements.push({
      ...body,
      ...cursor.spanFrom(start),
      syntaxError: cursor.hasFailed ? cursor.problems.at(-1) : undefined,
    });
  }
  return { statements, tokens: cursor.tokens, names: cursor.names, problems: cursor.problems };
}

function parseStatement(cursor: Cursor): StatementBody {
  const token = cursor.peek();
  if (token.kind === 'name') return parseBload(cursor) ?? parseAssignment(cursor);
  const parse = token.kind === 'keyword' ? STATEMENT_PARSERS[token.text as KeywordName] : undefined;
  if (parse) return parse(cursor, cursor.take());
  cursor.expected('a statement');
  return { kind: 'unknown' };
}

/** Parses tokenized bytes that should be one expression and nothing more. */
export function parseWholeExpression(
  bytes: ArrayLike<number>,
): Omit<ParsedLine, 'statements'> & { expression: Expression } {
  const cursor = new Cursor(bytes);
  const expression = parseExpression(cursor);
  if (!cursor.isAtLineEnd) cursor.expected('the end of the expression');
  return { expression, tokens: cursor.tokens, names: cursor.names, problems: cursor.problems };
}
