import { isAbsolute, relative } from 'pathe';
import { type Diagnostic, formatDiagnostic } from '../source/diagnostic';
import { FileError, messageOf, UserError } from '../source/errors';

/** Relative to the working folder, if it lies inside. */
export function shortPath(path: string): string {
  const near = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return near && !near.startsWith('..') ? near : path;
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) console.error(formatDiagnostic(diagnostic, shortPath));
}

export function printError(error: unknown): void {
  if (error instanceof FileError) return printDiagnostics(error.diagnostics);
  console.error(`breadbin: ${error instanceof UserError ? '' : 'internal '}error: ${messageOf(error)}`);
  if (process.env.BREADBIN_TRACE) console.error(error);
}
