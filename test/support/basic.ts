import type { Machine } from '../../src/emulator/machine';
import { WATCH } from '../../src/emulator/observer';

/** Runs until the CPU arrives at an address. */
export function runTo(machine: Machine, address: number, cycles = 5_000_000): void {
  const watches = new Uint8Array(0x10000);
  watches[address] = WATCH.EXECUTE;
  machine.setWatches(watches);
  machine.observer = { execute: () => true };
  if (!machine.run(machine.cycle + cycles)) throw new Error(`the CPU never reached ${address}`);
}

/** Hands BASIC, at its prompt, a line as the screen editor would, and runs until it wants the next. */
export function enterLine(machine: Machine, codes: readonly number[], until = 0xa480): void {
  machine.ram.set([...codes, 0], 0x200);
  Object.assign(machine.cpu, { x: 0xff, y: 0x01, sp: 0xfa, pc: 0xa486 });
  runTo(machine, until);
}

export function ramOf(machine: Machine) {
  return (address: number) => machine.ram[address];
}
