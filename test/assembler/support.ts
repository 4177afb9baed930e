import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assemble, type AssembleOptions, type Assembly } from '../../src/assembler/assemble';
import { formatDiagnostic } from '../../src/source/diagnostic';
import { memoryFiles } from '../../src/source/files';

export type Sources = Record<string, string | Uint8Array>;

export function assembleText(
  text: string | Uint8Array,
  options: Partial<AssembleOptions> = {},
  others: Sources = {},
): Assembly {
  return assemble('/project/main.asm', { files: memoryFiles({ '/project/main.asm': text, ...others }), ...options });
}

export function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export function messagesOf({ diagnostics }: Assembly, severity = 'error'): string[] {
  return diagnostics
    .filter((diagnostic) => diagnostic.severity === severity)
    .map((diagnostic) => formatDiagnostic(diagnostic, (file) => file.replace('/project/', '')));
}

/** The bytes, or else the errors. */
export function outcomeOf(assembly: Assembly): string {
  return messagesOf(assembly).join('\n') || hexOf(assembly.bytes);
}

export const hasAcme = spawnSync('acme', ['--version']).status === 0;

/** What the `acme` command makes of a source at $1000, or undefined if it refuses it. */
export function acmeBytes(text: string, dialect = '0.97'): string | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'breadbin-acme-'));
  try {
    writeFileSync(join(folder, 'in.a'), `${text}\n`);
    const flags = ['--dialect', dialect, '--setpc', '4096', '-f', 'plain', '-o', 'out', 'in.a'];
    const { status } = spawnSync('acme', flags, { cwd: folder, timeout: 5000 });
    return status === 0 ? hexOf(readFileSync(join(folder, 'out'))) : undefined;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
