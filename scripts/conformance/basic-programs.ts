import { readFileSync } from 'node:fs';
import { relative, resolve } from 'pathe';
import { compileBasic } from '../../src/basic/compile';
import { listProgram } from '../../src/basic/list';
import { BASIC_START } from '../../src/c64/memory-map';
import { nodeFiles } from '../../src/host/node-files';
import { loadRoms } from '../../src/host/roms';
import { hasErrors } from '../../src/source/diagnostic';
import { type Glimpse, watchProgram } from './basic-player';
import { filesUnder } from './sources';
import type { Suite } from './suite';

/** Fewer make a starter for machine code, not a BASIC program. */
const FEWEST_STATEMENTS = 4;

function programIn(path: string): Uint8Array | undefined {
  const file = readFileSync(path);
  let bytes: Uint8Array = file.subarray(2);
  if (file.length < 2 || file.readUInt16LE(0) !== BASIC_START) {
    if (!/\.bas$/i.test(path)) return undefined;
    const build = compileBasic(path, { files: nodeFiles });
    if (hasErrors(build.diagnostics) || build.start !== BASIC_START) return undefined;
    bytes = build.bytes;
  }
  return listProgram(bytes, BASIC_START).statements.length >= FEWEST_STATEMENTS ? bytes : undefined;
}

function firstDifference(builtIn: Glimpse[], original: Glimpse[]): string | undefined {
  for (const [index, expected] of original.entries()) {
    const actual = builtIn[index];
    if (actual?.when !== expected.when) return `${actual?.when ?? 'ended'}; the original: ${expected.when}`;
    const row = expected.rows.findIndex((text, y) => text !== actual.rows[y]);
    if (row >= 0) return `${expected.when}, row ${row} is "${actual.rows[row]}", not "${expected.rows[row]}"`;
    if (actual.looks !== expected.looks) return `${expected.when}, the colours or the reverse video differ`;
  }
  return undefined;
}

/** Every BASIC program in a folder, as .bas or .prg, on the built-in firmware against the ROMs that --roms names. */
export const basicPrograms: Suite = {
  name: 'basic-programs',
  open(given, { roms }) {
    if (!roms) return undefined;
    const folder = resolve(given);
    const sets = [loadRoms(), loadRoms(roms)];
    const cases = filesUnder(folder, /\.(bas|prg)$/i).flatMap((path) => {
      const bytes = programIn(path);
      if (!bytes) return [];
      const run = (): string | undefined => {
        const [builtIn, original] = sets.map((set) => watchProgram(set, bytes));
        return firstDifference(builtIn, original);
      };
      return { area: path.slice(-3).toLowerCase(), name: relative(folder, path), run };
    });
    return cases.length ? cases : undefined;
  },
};
