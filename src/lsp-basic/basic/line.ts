import type { ParsedProgramLine } from '../../basic/bload/plan';
import type { Span, Statement, Token } from '../../basic/syntax/tree';
import type { SourceLocation } from '../../source/diagnostic';

export type Line = ParsedProgramLine;

/** A statement, and the line that it is in. */
export interface Placed {
  line: Line;
  statement: Statement;
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

/** The offset of the byte that the character at this index stands for, or -1. */
export function offsetUnder(line: Line, character: number): number {
  return line.ends.findIndex((end, offset) => line.starts[offset] <= character && character < end);
}

/** How many of the line's bytes are written before a caret at this index. */
export function offsetBefore(line: Line, character: number): number {
  return line.ends.findLastIndex((end) => end <= character) + 1;
}

export function tokensIn(line: Line, span: Span): Token[] {
  return line.parsed.tokens.filter(({ start }) => holds(span, start));
}

/** The statement that a caret at this offset would add to. None after a colon. */
export function statementBefore(line: Line, offset: number): Statement | undefined {
  const last = line.parsed.tokens.findLast(({ start }) => start < offset);
  return last && line.parsed.statements.find((statement) => holds(statement, last.start));
}

/** Letters as this line's keywords are written. */
export function inCaseOf({ letterCase }: Pick<Line, 'letterCase'>, text: string): string {
  return letterCase === 'lower' ? text.toLowerCase() : text.toUpperCase();
}

export function textAt(line: Line, { column, endColumn = column }: SourceLocation): string {
  return line.text.slice(column - 1, endColumn - 1);
}

export function placeKey({ file, line, column }: SourceLocation): string {
  return `${line}:${column} ${file}`;
}
