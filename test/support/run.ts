import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { runFile, type RunOptions } from '../../src/host/run-file';
import { folderWith, ROOT } from './folders';

export const CLI = join(ROOT, 'dist/cli.js');

/** The built-in firmware, and the original ROMs too when BREADBIN_ROMS names them. For `describe.each`. */
export const ROM_SETS = [
  { name: 'built-in', roms: undefined as string | undefined },
  ...(process.env.BREADBIN_ROMS ? [{ name: 'original', roms: process.env.BREADBIN_ROMS }] : []),
];

/** What `breadbin run` does, in this process. `text` is what `--screen` prints. */
export function run(program: string, options: Partial<RunOptions> = {}) {
  const finished = runFile({ program, ...options });
  return { ...finished, machine: finished.computer.machine, text: `${finished.screen.join('\n')}\n` };
}

/** Runs a source given as text, with other files beside it if need be. */
export function runSource(
  name: string,
  source: string | Uint8Array,
  { files, ...options }: Partial<RunOptions> & { files?: Record<string, string | Uint8Array> } = {},
) {
  const folder = folderWith({ ...files, [name]: source });
  return { ...run(join(folder, name), { cwd: folder, ...options }), folder };
}

/** Runs the real command. */
export function breadbin(args: string[], cwd = ROOT) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}
