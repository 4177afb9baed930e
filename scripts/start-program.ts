// Starts a program on a bare machine as a launch would, for the conformance suites and the benchmarks.

import { runToPrompt } from '../src/debugger/builtin/boot';
import { startUpInputs } from '../src/debugger/start-up';
import type { Machine } from '../src/emulator/machine';
import { emptyProgram } from '../src/program/program';

export function requirePrompt(machine: Machine): void {
  if (!runToPrompt(machine)) throw new Error('the machine did not reach the BASIC prompt');
}

/** At the prompt: leaves memory as LOAD from drive 8 would, and types RUN. */
export function loadAndRun(machine: Machine, start: number, bytes: Uint8Array): void {
  const image = { start, bytes };
  const program = { ...emptyProgram('', 'binary', { by: 'run' }), image, blocks: [image] };
  for (const input of startUpInputs(program, true)) {
    if (input.kind === 'poke') input.bytes.forEach((byte, offset) => machine.pokeRam(input.address + offset, byte));
  }
}
