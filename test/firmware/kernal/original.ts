import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import type { RomSet } from '../../../src/emulator/rom-set';
import { loadRoms } from '../../../src/host/roms';

export const builtIn = loadRoms();
export const original = process.env.BREADBIN_ROMS ? loadRoms(process.env.BREADBIN_ROMS) : undefined;

/**
 * Declares a test that the built-in firmware gives the lines that the original ROMs gave, which are kept in
 * `recorded/`. With BREADBIN_ROMS the record is checked against the original too, and with RECORD=1 made from it.
 */
export function itMatchesOriginal(title: string, observe: (roms: RomSet) => Iterable<string>): void {
  const record = new URL(`recorded/${title.toLowerCase().replace(/\W+/g, '-')}.txt`, import.meta.url);
  const transcript = (roms: RomSet): string => [...observe(roms)].map((line) => `${line.trimEnd()}\n`).join('');
  it(title, () => {
    if (original && process.env.RECORD) writeFileSync(record, transcript(original));
    const expected = readFileSync(record, 'utf8');
    if (original) expect(transcript(original), 'the original ROMs').toBe(expected);
    expect(transcript(builtIn)).toBe(expected);
  });
}

export function digest(data: string | Uint8Array | number[]): string {
  const hash = createHash('sha1').update(Array.isArray(data) ? Uint8Array.from(data) : data);
  return hash.digest('hex').slice(0, 10);
}

/** A repeatable source of whole numbers below a limit. */
export function randomNumbers(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/**
 * Declares the tests of a random session: a few seeds against recorded digests, and with BREADBIN_ROMS more seeds
 * (FUZZ_RUNS of them, from FUZZ_SEED) against the original, line by line.
 */
export function itMatchesOriginalAtRandom(title: string, session: (roms: RomSet, seed: number) => Iterable<string>) {
  itMatchesOriginal(title, (roms) => [1, 2].map((seed) => digest([...session(roms, seed)].join('\n'))));

  it.runIf(original)(`${title}, step by step`, { timeout: 0 }, () => {
    const first = Number(process.env.FUZZ_SEED ?? 1);
    for (let seed = first; seed < first + Number(process.env.FUZZ_RUNS ?? 8); seed++) {
      const expected = [...session(original!, seed)];
      let step = 0;
      for (const line of session(builtIn, seed)) {
        expect(line, `seed ${seed}, step ${step}, after ${expected[step - 1]}`).toBe(expected[step++]);
      }
      expect(step).toBe(expected.length);
    }
  });
}
