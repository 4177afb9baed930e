import { FLOAT_ENTRIES } from '../../../src/c64/float-entries';
import { SYSTEM } from '../../../src/c64/system-variables';
import { Cpu } from '../../../src/emulator/cpu/cpu';
import { FlatBus } from '../../../src/emulator/cpu/flat-bus';
import { WATCH } from '../../../src/emulator/observer';
import type { RomSet } from '../../../src/emulator/rom-set';

/** Where a test puts an operand in memory: across a page boundary, which pointers must survive. */
export const OPERAND = 0x20fd;

const RETURN = 0x1000;
const ERROR_HANDLER = 0xa437;
const PRINT_STRING = 0xab1e;
const CYCLE_LIMIT = 2_000_000;
const STACK_TOP = 0xff;

/** What a cold start leaves at $73, as far as FIN can tell: the next non-space, with the carry clear for a digit. */
// prettier-ignore
const CHRGET = [
  0xe6, 0x7a, 0xd0, 0x02, 0xe6, 0x7b, // inc TXTPTR
  0xad, 0x00, 0x00,                   // lda (TXTPTR)
  0xc9, 0x20, 0xf0, 0xf3,             // skip a space
  0x49, 0x30, 0xc9, 0x0a, 0x49, 0x30, // carry = not a digit
  0x60,
];

const ADDRESSES = new Map(FLOAT_ENTRIES.map(({ name, address }) => [name, address]));

export interface Registers {
  a?: number;
  x?: number;
  y?: number;
  status?: number;
}

/** The number package of a ROM set on the real CPU, with no interrupts or video to disturb cycle counts. */
export class Calculator {
  readonly memory: Uint8Array;
  readonly cpu: Cpu;

  constructor(roms: Pick<RomSet, 'basic' | 'kernal'>) {
    const bus = new FlatBus();
    this.memory = bus.memory;
    this.memory.set(roms.basic, 0xa000);
    this.memory.set(roms.kernal, 0xe000);
    this.cpu = new Cpu(bus);
    this.cpu.watches = new Uint8Array(0x10000);
    for (const exit of [RETURN, ERROR_HANDLER, PRINT_STRING]) this.cpu.watches[exit] = WATCH.EXECUTE;
    this.cpu.observer = { execute: () => true };
    this.clear();
  }

  /** Fills the zero page with `filler`, except for what the package expects a cold start to have set. */
  clear(filler = 0): void {
    this.memory.fill(filler, 0, 0x100);
    this.memory[SYSTEM.BITS] = 0;
    this.memory.set(CHRGET, SYSTEM.CHRGET);
  }

  /** Runs a routine until it returns, or goes on to print a string. Gives the error number if it raises one. */
  call(entry: string | number, { a = 0, x = 0, y = 0, status = 0 }: Registers = {}): number | undefined {
    const { cpu } = this;
    this.memory.set([(RETURN - 1) & 0xff, (RETURN - 1) >> 8], 0x100 + STACK_TOP - 1);
    cpu.pc = typeof entry === 'string' ? ADDRESSES.get(entry)! : entry;
    cpu.a = a;
    cpu.x = x;
    cpu.y = y;
    cpu.status = status;
    cpu.sp = STACK_TOP - 2;
    if (!cpu.run(cpu.cycle + CYCLE_LIMIT)) throw new Error(`${entry} did not return`);
    if (cpu.pc === RETURN && cpu.sp !== STACK_TOP) throw new Error(`${entry} unbalanced the stack`);
    return cpu.pc === ERROR_HANDLER ? cpu.x : undefined;
  }

  /** Calls a routine with A/Y pointing at a copy of `bytes`. */
  callWith(entry: string, bytes: ArrayLike<number>): number | undefined {
    this.memory.set(bytes, OPERAND);
    return this.call(entry, { a: OPERAND & 0xff, y: OPERAND >> 8 });
  }

  /** Sets FAC or ARG from a packed number. */
  unpack(address: number, [exponent, top, ...rest]: readonly number[]): void {
    this.memory.set([exponent, top | 0x80, ...rest, top], address);
  }

  /** Points TXTPTR at `text`, and returns the registers that FIN takes. */
  offerText(text: string): Registers {
    this.memory.set([...Buffer.from(text, 'latin1'), 0], OPERAND);
    this.memory.set([(OPERAND - 1) & 0xff, (OPERAND - 1) >> 8], SYSTEM.TXTPTR);
    this.call(SYSTEM.CHRGET);
    return { a: this.cpu.a, status: this.cpu.status };
  }

  bytes(address: number, length: number): number[] {
    return Array.from(this.memory.subarray(address, address + length));
  }

  text(address: number): string {
    return String.fromCharCode(...this.memory.subarray(address, this.memory.indexOf(0, address)));
  }
}
