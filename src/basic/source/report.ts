import type { Diagnostic, SourceLocation } from '../../source/diagnostic';
import { MAX_DIAGNOSTICS } from '../limits';

/** One line of a source file. */
export interface TextLine {
  file: string;
  line: number;
  text: string;
}

/** The place of the characters from index `start` up to `end`. */
export function placeIn({ file, line }: TextLine, start: number, end: number): SourceLocation {
  return { file, line, column: start + 1, endColumn: end + 1 };
}

export function wholeLine(line: TextLine): SourceLocation {
  return placeIn(line, line.text.length - line.text.trimStart().length, line.text.length);
}

/** Collects diagnostics, up to a limit for each severity. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0 };

  /** No more errors will be shown. */
  get isFull(): boolean {
    return this.counts.error > MAX_DIAGNOSTICS;
  }

  error(at: SourceLocation, code: string, message: string, related?: Diagnostic['related']): void {
    this.add({ ...at, severity: 'error', code, message, ...(related && { related }) });
  }

  warning(at: SourceLocation, code: string, message: string, related?: Diagnostic['related']): void {
    this.add({ ...at, severity: 'warning', code, message, ...(related && { related }) });
  }

  add(diagnostic: Diagnostic): void {
    const count = ++this.counts[diagnostic.severity];
    if (count <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
    if (count === MAX_DIAGNOSTICS + 1) {
      const message = `more than ${MAX_DIAGNOSTICS} ${diagnostic.severity}s; the rest are not shown`;
      this.diagnostics.push({ ...diagnostic, code: 'limit', message });
    }
  }
}
