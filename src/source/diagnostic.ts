/** A place in a text file. Lines and columns count from 1; `endColumn` is exclusive. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
  endColumn?: number;
}

/** Something wrong with a user's file. A binary file's diagnostic is at line 1, column 1 and names the offset. */
export interface Diagnostic extends SourceLocation {
  severity: 'error' | 'warning';
  message: string;
  /** A stable name for the kind of fault, for quick fixes. */
  code?: string;
  /** Other places that explain this one: the macro call, the first definition. */
  related?: (SourceLocation & { message: string })[];
}

/** `file:line:column: error: message`, the form that editors and problem matchers read. */
export function formatDiagnostic(diagnostic: Diagnostic, showPath = (file: string): string => file): string {
  const place = (at: SourceLocation): string => `${showPath(at.file)}:${at.line}:${at.column}`;
  const notes = (diagnostic.related ?? []).map((note) => `\n${place(note)}: note: ${note.message}`);
  return `${place(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message}${notes.join('')}`;
}

/** The first error on one line, with a count of the rest. Undefined if there is none. */
export function summarizeErrors(
  diagnostics: readonly Diagnostic[],
  showPath?: (file: string) => string,
): string | undefined {
  const [first, ...others] = diagnostics.filter(({ severity }) => severity === 'error');
  const more = others.length ? ` (and ${others.length} more)` : '';
  return first && formatDiagnostic({ ...first, related: undefined }, showPath) + more;
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
