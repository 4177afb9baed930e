import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hexWord } from '../../src/c64/hex';
import { Cpu } from '../../src/emulator/cpu/cpu';
import { FlatBus } from '../../src/emulator/cpu/flat-bus';
import type { Suite } from './suite';

const START = 0x0400;
const SUCCESS = 0x3469;
const CYCLES = 96_241_367;

/** Klaus Dormann's functional test. It ends in a jump to itself, whose address tells success from each failure. */
export const dormann: Suite = {
  name: 'dormann',
  open(folder) {
    const image = join(folder, 'bin_files/6502_functional_test.bin');
    return existsSync(image) ? [{ area: 'CPU', name: 'functional test', run: () => runImage(image) }] : undefined;
  },
};

function runImage(path: string): string | undefined {
  const bus = new FlatBus();
  bus.memory.set(readFileSync(path));
  const cpu = new Cpu(bus);
  cpu.pc = START;
  do cpu.step();
  while (cpu.pc !== cpu.instructionAddress && cpu.cycle <= CYCLES);
  return cpu.pc === SUCCESS && cpu.cycle === CYCLES ? undefined : `at ${hexWord(cpu.pc)} after ${cpu.cycle} cycles`;
}
