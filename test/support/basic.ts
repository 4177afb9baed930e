import { readStoredLines } from '../../src/basic/stored-lines';
import type { Peek } from '../../src/c64/facts';
import { SYSTEM } from '../../src/c64/system-variables';
import type { Machine } from '../../src/emulator/machine';
import { WATCH } from '../../src/emulator/observer';
import { peekWord } from '../../src/inspect/basic/pointers';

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

/** The program's lines with the two zeros that end them, as `listProgram` takes them. */
export function readProgramBytes(peek: Peek): { start: number; bytes: Uint8Array } {
  const start = peekWord(peek, SYSTEM.TXTTAB);
  const length = Math.min(readStoredLines(peek, start, 0x10000).end + 2, 0x10000) - start;
  return { start, bytes: Uint8Array.from({ length }, (_, offset) => peek(start + offset)) };
}

export function ramOf(machine: Machine) {
  return (address: number) => machine.ram[address];
}
