import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'pathe';
import { assemble, type Assembly } from '../../src/assembler/assemble';
import { formatOutput } from '../../src/assembler/output-formats';
import { nodeFiles } from '../../src/host/node-files';
import { hasErrors } from '../../src/source/diagnostic';
import { filesUnder, firstError, pathsUnder } from './sources';
import type { Case, Suite } from './suite';

/** A source that ACME refuses as 0.97 is tried in these older dialects too. */
const DIALECTS = ['0.97', '0.94.12', '0.85'];
/** For sources that leave their address to the command line. */
const ORIGIN = 0x0801;
/** ACME's refusals of what Breadbin accepts on purpose: paths from Windows, and files found in more places. */
const PATH_ERRORS = /Cannot open input file|Unsupported backslash sequence/;

interface Attempt {
  file: string;
  workingFolder: string;
  dialect: string;
  library?: string;
}

function runAcme({ file, workingFolder, dialect, library }: Attempt): Uint8Array | string {
  const scratch = mkdtempSync(join(tmpdir(), 'breadbin-acme-'));
  try {
    // Naming both outputs keeps a source's own !to and !symbollist from writing into the folder.
    const outputs = ['-f', 'cbm', '-o', join(scratch, 'out'), '-l', join(scratch, 'symbols')];
    const { status, stderr, error } = spawnSync(
      'acme',
      [...outputs, '--dialect', dialect, '--setpc', `${ORIGIN}`, file],
      {
        cwd: workingFolder,
        env: { ...process.env, ACME: library },
        timeout: 20_000,
      },
    );
    if (error && 'code' in error && error.code === 'ENOENT') throw new Error('this suite needs the acme command');
    return status === 0 ? readFileSync(join(scratch, 'out')) : String(stderr);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function runOurs({ file, dialect, library }: Attempt): Assembly {
  return assemble(file, { files: nodeFiles, dialect, library, origin: ORIGIN, ignoresTo: true });
}

function compare(attempt: Attempt, expected: Uint8Array): string | undefined {
  const assembly = runOurs(attempt);
  const error = firstError(assembly);
  if (error) return error;
  const actual = formatOutput(assembly, 'cbm');
  const offset = expected.findIndex((byte, index) => byte !== actual[index]);
  if (offset >= 0) return `differs from ACME's output at offset ${offset}`;
  return actual.length === expected.length ? undefined : `has ${actual.length} bytes, ACME's has ${expected.length}`;
}

function caseFor(folder: string, file: string, library: string | undefined): Case | undefined {
  const name = relative(folder, file);
  const attempts = DIALECTS.flatMap((dialect) =>
    [dirname(file), dirname(dirname(file))].map((workingFolder) => ({ file, workingFolder, dialect, library })),
  );
  const mustFail = /(^|\/)testing\/errors\//.test(file);
  let refusal: string | undefined;
  for (const attempt of mustFail ? attempts.slice(0, 1) : attempts) {
    const result = runAcme(attempt);
    if (typeof result === 'string') refusal ??= result;
    else return { area: result.length > 2 ? 'same bytes' : 'no bytes', name, run: () => compare(attempt, result) };
  }
  if (PATH_ERRORS.test(refusal ?? '')) return undefined;
  const run = (): string | undefined =>
    hasErrors(runOurs(attempts[0]).diagnostics) ? undefined : `accepted, but ACME says: ${refusal?.trim()}`;
  return { area: mustFail ? 'must fail' : 'refused by both', name, run };
}

/** Every ACME source in a folder, against the `acme` command. The library is `$ACME` or an ACME_Lib in the folder. */
export const acmeSources: Suite = {
  name: 'acme',
  open(given) {
    const folder = resolve(given);
    const library = process.env.ACME ?? pathsUnder(folder).find((path) => path.endsWith('/ACME_Lib'));
    const sources = filesUnder(folder, /\.(a|asm|acme)$/i);
    return sources.length ? sources.flatMap((file) => caseFor(folder, file, library) ?? []) : undefined;
  },
};
