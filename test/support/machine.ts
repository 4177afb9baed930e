import { assemble } from '../../src/assembler/assemble';
import { Cpu } from '../../src/emulator/cpu/cpu';
import { FlatBus } from '../../src/emulator/cpu/flat-bus';
import { Machine, type MachineOptions } from '../../src/emulator/machine';
import { loadRoms } from '../../src/host/roms';
import { memoryFiles } from '../../src/source/files';

export const ORIGIN = 0x1000;

/** Assembles at ORIGIN. Lines may be separated by ` : `, as in ACME. */
export function code(source: string) {
  const files = memoryFiles({ '/test.asm': `!cpu 6510\n* = ${ORIGIN}\n ${source}\n` });
  const { bytes, symbols, diagnostics } = assemble('/test.asm', { files });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new Error(`line ${error.location.line - 2}: ${error.message}`);
  return { bytes, labels: Object.fromEntries(symbols.map(({ name, value }) => [name, value])) };
}

/** A CPU on plain memory, about to run the source. The labels `irq` and `nmi` go into the vectors. */
export function cpuWith(source: string, bus = new FlatBus()) {
  const { bytes, labels } = code(source);
  bus.memory.set(bytes, ORIGIN);
  bus.memory.set(vectors(labels), 0xfffa);
  const cpu = new Cpu(bus);
  Object.assign(cpu, { pc: ORIGIN, sp: 0xff, status: 0 });
  return { cpu, memory: bus.memory, labels };
}

/** A machine at cycle 0 that runs the source instead of the KERNAL, with I/O and otherwise only RAM banked in. */
export function machineWith(source: string, options: Partial<MachineOptions> = {}) {
  const { bytes, labels } = code(source);
  const machine = new Machine({ roms: loadRoms(), ...options });
  machine.ram.set(bytes, ORIGIN);
  machine.ram.set(vectors(labels), 0xfffa);
  machine.poke(0, 0x2f);
  machine.poke(1, 0x35);
  Object.assign(machine.cpu, { pc: ORIGIN, sp: 0xff });
  return { machine, labels };
}

export function steps(stepper: { step(): boolean }, count: number) {
  while (count-- > 0) stepper.step();
}

function vectors({ nmi = 0, irq = 0 }: Record<string, number>) {
  return [nmi, ORIGIN, irq].flatMap((address) => [address & 0xff, address >> 8]);
}
