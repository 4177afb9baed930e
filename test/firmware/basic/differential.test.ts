// Generated sessions on the built-in firmware, against the original ROMs. FUZZ_SEED is the first seed and FUZZ_RUNS
// the number of sessions. After a change to the generator, record the digests again: BREADBIN_ROMS=... RECORD=1.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadRoms } from '../../../src/host/roms';
import { SessionGenerator } from './generator';
import { Session } from './session';

const ORIGINAL_ROMS = process.env.BREADBIN_ROMS;
const DIGESTS = join(__dirname, 'original-digests.txt');
const RECORDED_SEEDS = [...Array(20).keys()];

const linesOf = (seed: number) => new SessionGenerator(seed).session();

function digestOf(session: Session, seed: number): string {
  const observations = JSON.stringify(session.play(linesOf(seed)));
  return `${seed} ${createHash('sha256').update(observations).digest('hex').slice(0, 16)}`;
}

if (process.env.RECORD && ORIGINAL_ROMS) {
  const original = new Session(loadRoms(ORIGINAL_ROMS));
  writeFileSync(DIGESTS, RECORDED_SEEDS.map((seed) => `${digestOf(original, seed)}\n`).join(''));
}

const builtIn = new Session(loadRoms());
const recorded = readFileSync(DIGESTS, 'utf8').split('\n');

test.each(RECORDED_SEEDS)('session %i leaves the screen and memory recorded from the original ROMs', (seed) => {
  expect(digestOf(builtIn, seed)).toBe(recorded[seed]);
});

test.skipIf(!ORIGINAL_ROMS)('generated sessions agree with the original ROMs after every line', { timeout: 0 }, () => {
  const original = new Session(loadRoms(ORIGINAL_ROMS));
  const first = Number(process.env.FUZZ_SEED ?? 0);
  for (let seed = first; seed < first + Number(process.env.FUZZ_RUNS ?? RECORDED_SEEDS.length); seed++) {
    const lines = linesOf(seed);
    const [actual, expected] = [builtIn.play(lines), original.play(lines)];
    const message = `seed ${seed}:\n${lines.join('\n')}\n`;
    expected.forEach((observation, index) => expect(actual[index], message).toEqual(observation));
    expect(actual.length, message).toBe(expected.length);
  }
});
