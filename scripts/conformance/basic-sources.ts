import { existsSync, readFileSync } from 'node:fs';
import { relative, resolve } from 'pathe';
import { type BasicBuild, compileBasic } from '../../src/basic/compile';
import { listProgram } from '../../src/basic/list';
import { readStoredLines } from '../../src/basic/stored-lines';
import { nodeFiles } from '../../src/host/node-files';
import { type Prg, parsePrg } from '../../src/media/prg';
import { memoryFiles } from '../../src/source/files';
import { filesUnder, firstError } from './sources';
import type { Case, Suite } from './suite';

function compare(build: BasicBuild, expected: Uint8Array): string | undefined {
  const offset = expected.findIndex((byte, index) => byte !== build.bytes[index]);
  const lengths = `has ${build.bytes.length} bytes, the .prg has ${expected.length}`;
  if (offset >= 0 && offset < build.bytes.length) return firstError(build) ?? `differs at offset ${offset}`;
  return firstError(build) ?? (build.bytes.length === expected.length ? undefined : lengths);
}

function roundTrip({ bytes, start }: Prg): string | undefined {
  const files = memoryFiles({ '/listing.bas': listProgram(bytes, start).text });
  return compare(compileBasic('/listing.bas', { files }), bytes);
}

function casesFor(folder: string, source: string): Case[] {
  const name = relative(folder, source);
  const twin = source.replace(/\.\w+$/, '.prg');
  const compile = (start?: number): BasicBuild => compileBasic(source, { files: nodeFiles, start });
  if (!existsSync(twin)) return [{ area: 'builds', name, run: () => firstError(compile()) }];
  const prg = parsePrg(new Uint8Array(readFileSync(twin)), twin);
  const { bytes, start } = prg;
  // Some files have stray bytes behind the program's end, of which their text says nothing.
  const length = readStoredLines((address) => bytes[address - start], start, start + bytes.length).end + 2 - start;
  const area = length < bytes.length ? 'same up to end marker' : 'same bytes';
  return [
    { area, name, run: () => compare(compile(start), bytes.subarray(0, length)) },
    { area: 'listing round-trips', name: relative(folder, twin), run: () => roundTrip(prg) },
  ];
}

/** Every BASIC text in a folder must build, and give the bytes of the `.prg` beside it if there is one. */
export const basicSources: Suite = {
  name: 'basic-sources',
  open(given) {
    const folder = resolve(given);
    const sources = filesUnder(folder, /\.(bas|basic)$/i);
    return sources.length ? sources.flatMap((source) => casesFor(folder, source)) : undefined;
  },
};
