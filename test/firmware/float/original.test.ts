import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FLOAT_ENTRIES } from '../../../src/c64/float-entries';
import { loadRoms } from '../../../src/host/roms';
import { Calculator } from './calculator';
import { Operands, TypicalOperands } from './operands';
import { meanCycles, runTrial, TRIALS } from './trials';

/** Only the original ROMs ever write this file: run these tests with BREADBIN_ROMS and --update. */
const RECORDING = join(import.meta.dirname, 'original.txt');
const RECORDED_TRIALS = 200;
const TIMED_TRIALS = 40;

const ROUTINES = Object.keys(TRIALS);
const CONSTANTS = FLOAT_ENTRIES.filter(({ size }) => size !== undefined);

const builtIn = new Calculator(loadRoms());

const digest = (text: string) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const typicalCycles = (calculator: Calculator, name: string) =>
  Math.round(meanCycles(calculator, name, new TypicalOperands(1), TIMED_TRIALS));

function resultsDigest(calculator: Calculator, name: string): string {
  const operands = new Operands(1);
  return digest(Array.from({ length: RECORDED_TRIALS }, () => runTrial(calculator, name, operands).result).join('\n'));
}

function constantsDigest(calculator: Calculator): string {
  return digest(CONSTANTS.map(({ address, size }) => calculator.bytes(address, size!)).join('\n'));
}

function recorded(name: string): { results: string; cycles: number } {
  const rows = readFileSync(RECORDING, 'utf8').split('\n');
  const [, results, cycles] = rows.find((row) => row.startsWith(`${name} `))!.split(' ');
  return { results, cycles: Number(cycles) };
}

describe.runIf(process.env.BREADBIN_ROMS)('side by side with the original ROMs', () => {
  const loadOriginal = () => new Calculator(loadRoms(process.env.BREADBIN_ROMS));
  const seed = Number(process.env.FUZZ_SEED ?? 64);
  const runs = Number(process.env.FUZZ_RUNS ?? 100);

  test.each(ROUTINES)('%s gives the same outcome', { timeout: 0 }, (name) => {
    const original = loadOriginal();
    const [ours, theirs] = [new Operands(seed), new Operands(seed)];
    for (let run = 0; run < runs; run++) {
      const { given, result } = runTrial(original, name, theirs);
      expect(runTrial(builtIn, name, ours).result, `run ${run}, FAC ${given}`).toBe(result);
    }
  });

  test('the recording is what they give', async () => {
    const original = loadOriginal();
    const rows = ROUTINES.map((name) => `${name} ${resultsDigest(original, name)} ${typicalCycles(original, name)}`);
    const lines = ['# routine, digest of its outcomes, mean cycles', ...rows, `constants ${constantsDigest(original)}`];
    await expect(`${lines.join('\n')}\n`).toMatchFileSnapshot(RECORDING);
  });
});

describe('against a recording of the original ROMs', () => {
  test('every routine has a trial, except INPRT, which only prints', () => {
    const routines = FLOAT_ENTRIES.filter(({ size }) => size === undefined).map(({ name }) => name);
    expect(routines.filter((name) => !ROUTINES.includes(name))).toEqual(['INPRT']);
  });

  test('the constants are the same', () => {
    expect(constantsDigest(builtIn)).toBe(recorded('constants').results);
  });

  test.each(ROUTINES)('%s gives the same outcomes', (name) => {
    expect(resultsDigest(builtIn, name)).toBe(recorded(name).results);
  });

  test.each(ROUTINES)('%s takes as long, within an eighth or 15 cycles', (name) => {
    const { cycles } = recorded(name);
    expect(Math.abs(typicalCycles(builtIn, name) - cycles)).toBeLessThanOrEqual(Math.max(cycles / 8, 15));
  });
});
