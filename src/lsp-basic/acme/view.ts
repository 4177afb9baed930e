import type { Position, Range } from 'vscode-languageserver';
import type { Span } from '../../assembler/fault';
import type { SourceFile } from '../../assembler/syntax/source-file';
import type { Workspace } from '../workspace';
import { Analysis } from './analysis';

/** An open file as a part of its program. */
export interface View {
  workspace: Workspace;
  analysis: Analysis;
  file: SourceFile;
}

export function offsetOf(file: SourceFile, { line, character }: Position): number {
  return line < file.lineStarts.length
    ? Math.min(file.lineStarts[line] + character, file.lineEnd(line))
    : file.text.length;
}

export function positionOf(file: SourceFile, offset: number): Position {
  const line = file.lineIndexAt(offset);
  return { line, character: offset - file.lineStarts[line] };
}

export function rangeOfSpan(file: SourceFile, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}
