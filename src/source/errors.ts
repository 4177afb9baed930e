import { type Diagnostic, formatDiagnostic } from './diagnostic';

/** A fault in what the user gave or asked for. Its message is shown as it is, with no stack trace. */
export class UserError extends Error {}

/** One or more faults in the user's files. */
export class FileError extends UserError {
  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'));
  }

  /** A fault in a file as a whole, or in a binary file. */
  static about(file: string, message: string): FileError {
    return new FileError([{ file, line: 1, column: 1, severity: 'error', message }]);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
