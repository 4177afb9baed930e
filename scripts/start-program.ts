// Starts a program on a bare machine, with no debugger around it, for the conformance suites and the benchmarks.
import { BASIC_START } from '../src/c64/memory-map';
import { LANDMARK } from '../src/c64/rom-landmarks';
import { SYSTEM } from '../src/c64/system-variables';
import type { Machine } from '../src/emulator/machine';
import { WATCH } from '../src/emulator/observer';

const LONGEST_BOOT = 10_000_000;
const FIRST_DRIVE = 8;

export function runToPrompt(machine: Machine): void {
  const watches = new Uint8Array(0x10000);
  watches[LANDMARK.WAIT_FOR_KEY] = WATCH.EXECUTE;
  machine.setWatches(watches);
  machine.observer = { execute: () => true };
  if (!machine.run(machine.cycle + LONGEST_BOOT)) throw new Error('the machine did not reach the BASIC prompt');
  machine.setWatches(undefined);
  machine.observer = undefined;
}

/** At the prompt: leaves memory as LOAD from drive 8 would, and types RUN. */
export function loadAndRun(machine: Machine, start: number, bytes: Uint8Array): void {
  const store = (address: number, values: Iterable<number>): void => {
    for (const value of values) machine.pokeRam(address++, value);
  };
  const end = start + bytes.length;
  const pointers = start > BASIC_START ? [SYSTEM.EAL] : [SYSTEM.EAL, SYSTEM.VARTAB];
  store(start, bytes);
  for (const pointer of pointers) store(pointer, [end & 0xff, end >> 8]);
  store(SYSTEM.FA, [FIRST_DRIVE]);
  const keys = new TextEncoder().encode('RUN\r');
  store(SYSTEM.KEYD, keys);
  store(SYSTEM.NDX, [keys.length]);
}
