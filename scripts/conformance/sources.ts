// For the suites that are just a folder of programs.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'pathe';
import { type Diagnostic, formatDiagnostic } from '../../src/source/diagnostic';

/** Every file and folder below this one, sorted. */
export function pathsUnder(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => join(folder, path))
    .sort();
}

export function filesUnder(folder: string, pattern: RegExp): string[] {
  return pathsUnder(folder).filter((path) => pattern.test(path) && statSync(path).isFile());
}

export function firstError({ diagnostics }: { diagnostics: readonly Diagnostic[] }): string | undefined {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return error && formatDiagnostic(error);
}
