import { hexByte, hexWord } from '../../../src/c64/hex';
import { KERNAL_ENTRIES } from '../../../src/c64/kernal-entries';
import { FLAGS, UNUSED_FLAG } from '../../../src/c64/processor';
import { SYSTEM } from '../../../src/c64/system-variables';
import { Machine, type MachineOptions } from '../../../src/emulator/machine';
import { WATCH } from '../../../src/emulator/observer';

const CALLER = 0xcff0;
export const IDLE = CALLER + 3;
const JSR = 0x20;
const JMP = 0x4c;
const PATIENCE = 10_000_000;

export interface Registers {
  a?: number;
  x?: number;
  y?: number;
  carry?: boolean;
}

export function entry(name: string): number {
  const found = KERNAL_ENTRIES.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`no KERNAL entry is named ${name}`);
  return found.address;
}

/** A machine whose KERNAL has started, held where BASIC would take over, with a test in BASIC's place. */
export class Bench {
  readonly machine: Machine;
  private readonly watches = new Uint8Array(0x10000);

  constructor(options: MachineOptions) {
    this.machine = new Machine(options);
    this.machine.setWatches(this.watches);
    this.machine.observer = { execute: () => true, event: (kind) => kind === 'jam' };
    this.runTo(this.word(0xa000));
    this.write(CALLER, [JSR, 0, 0, JMP, IDLE & 0xff, IDLE >> 8]);
    this.machine.cpu.pc = IDLE;
  }

  /** From here on an IRQ comes only from `interrupt`, so nothing depends on how long a routine takes. */
  stopJiffies(): this {
    this.machine.poke(0xdc0d, 0x7f);
    this.machine.run(this.machine.cycle + 20_000);
    return this;
  }

  write(address: number, bytes: Iterable<number>): void {
    for (const byte of bytes) this.machine.poke(address++, byte);
  }

  writeWord(address: number, value: number): void {
    this.write(address, [value & 0xff, value >> 8]);
  }

  word(address: number): number {
    return this.machine.peek(address) | (this.machine.peek(address + 1) << 8);
  }

  bytes(address: number, count: number): number[] {
    return Array.from({ length: count }, (_, offset) => this.machine.peek(address + offset));
  }

  hex(address: number, count = 1): string {
    return Buffer.from(this.bytes(address, count))
      .toString('hex')
      .replace(/..(?!$)/g, '$& ');
  }

  /** Returns the address that was reached. */
  runTo(...addresses: number[]): number {
    const { machine, watches } = this;
    for (const address of addresses) watches[address] = WATCH.EXECUTE;
    const stopped = machine.run(machine.cycle + PATIENCE);
    for (const address of addresses) watches[address] = 0;
    if (!stopped || machine.cpu.jammed)
      throw new Error(`stuck at ${hexWord(machine.cpu.pc)} after calling ${hexWord(this.word(CALLER + 1))}`);
    return machine.cpu.pc;
  }

  /** Sets up a JSR that returns to IDLE. */
  begin(routine: string | number, { a = 0, x = 0, y = 0, carry = false }: Registers = {}): void {
    this.writeWord(CALLER + 1, typeof routine === 'string' ? entry(routine) : routine);
    Object.assign(this.machine.cpu, { pc: CALLER, a, x, y, status: UNUSED_FLAG | Number(carry) });
  }

  /** Returns the cycles taken. */
  call(routine: string | number, registers?: Registers): number {
    const start = this.machine.cycle;
    this.begin(routine, registers);
    this.runTo(IDLE);
    return this.machine.cycle - start;
  }

  /** Takes one IRQ where the CPU is, and returns the cycles from the KERNAL's entry to the end of the RTI. */
  interrupt(): number {
    const { cpu, cycle } = this.machine;
    const { pc } = cpu;
    cpu.sp -= 3;
    this.write(0x101 + cpu.sp, [cpu.status & ~0x10, pc & 0xff, pc >> 8]);
    cpu.status |= FLAGS.i;
    cpu.pc = this.word(0xfffe);
    this.runTo(pc);
    return this.machine.cycle - cycle;
  }

  print(text: string | number[]): void {
    for (const a of typeof text === 'string' ? Buffer.from(text, 'latin1') : text) this.call('CHROUT', { a });
  }

  type(keys: number[]): void {
    this.write(SYSTEM.KEYD, keys);
    this.write(SYSTEM.NDX, [keys.length]);
  }

  /** The named registers (a, x, y) and flags (c, z, n, i), as text. */
  show(names: string): string {
    const { a, x, y, status } = this.machine.cpu;
    const flag = (mask: number): string => (status & mask ? '1' : '0');
    const values: Record<string, string> = {
      a: hexByte(a),
      x: hexByte(x),
      y: hexByte(y),
      c: flag(FLAGS.c),
      z: flag(FLAGS.z),
      n: flag(FLAGS.n),
      i: flag(FLAGS.i),
    };
    return [...names].map((name) => `${name}=${values[name]}`).join(' ');
  }

  /** The screen's rows that are not blank, for text in capitals. */
  text(): string {
    const rows = Array.from({ length: 25 }, (_, row) => this.bytes(0x400 + row * 40, 40));
    const lines = rows.map((codes) => String.fromCharCode(...codes.map((code) => (code < 32 ? code + 64 : code))));
    return lines
      .map((line) => line.trimEnd())
      .filter(Boolean)
      .join(' | ');
  }
}
