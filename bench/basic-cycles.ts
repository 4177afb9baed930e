import { loadAndRun, requirePrompt } from '../scripts/start-program';
import { compileBasic } from '../src/basic/compile';
import { BASIC_ADDRESS } from '../src/c64/basic-addresses';
import { LANDMARK } from '../src/c64/rom-landmarks';
import { Machine } from '../src/emulator/machine';
import { WATCH } from '../src/emulator/observer';
import type { RomSet } from '../src/emulator/rom-set';
import { loadRoms } from '../src/host/roms';
import { memoryFiles } from '../src/source/files';
import { BASIC_WORKLOADS } from './basic-workloads';
import { printTable, type Section } from './section';

const LONGEST_RUN = 100_000_000;

/** Cycles from RUN to READY, interrupts and bad lines included. */
function cyclesOf(source: string, roms: RomSet): number {
  const { start, bytes } = compileBasic('/workload.bas', { files: memoryFiles({ '/workload.bas': source }) });
  const machine = new Machine({ roms });
  requirePrompt(machine);
  loadAndRun(machine, start, bytes);
  const runTo = (address: number): number => {
    const watches = new Uint8Array(0x10000);
    watches[address] = watches[LANDMARK.ERROR] = WATCH.EXECUTE;
    machine.setWatches(watches);
    machine.observer = { execute: () => true };
    machine.run(machine.cycle + LONGEST_RUN);
    if (machine.cpu.pc !== address) throw new Error(`this workload did not run to its end:\n${source}`);
    return machine.cycle;
  };
  const started = runTo(LANDMARK.STATEMENT);
  return runTo(BASIC_ADDRESS.READY) - started;
}

/** Cycles that each kind of BASIC takes, built-in against original. */
export const basicSection: Section = {
  name: 'basic',
  run({ roms }) {
    if (!process.env.BREADBIN_ROMS) return console.log('skipped: BREADBIN_ROMS does not name the original ROMs');
    const rows = Object.entries(BASIC_WORKLOADS).map(([name, source]) => {
      const [builtIn, original] = [loadRoms(), roms].map((set) => cyclesOf(source, set));
      return [name, `${builtIn}`, `${original}`, (builtIn / original).toFixed(2)];
    });
    printTable([['workload', 'built-in', 'original', 'ratio'], ...rows]);
  },
};
