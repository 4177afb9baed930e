import { BASIC_ADDRESS } from '../../c64/basic-addresses';
import { BASIC_ERROR, BASIC_ERRORS, basicErrorText } from '../../c64/basic-errors';
import type { Peek } from '../../c64/facts';
import { FLAGS } from '../../c64/processor';
import { SYSTEM } from '../../c64/system-variables';
import { Machine, type MachineState } from '../../emulator/machine';
import { WATCH } from '../../emulator/observer';
import type { RomSet } from '../../emulator/rom-set';
import { floatToNumber } from '../../inspect/basic/float';
import { peekWord } from '../../inspect/basic/pointers';
import { type BasicValue, readValue } from '../../inspect/basic/values';
import { UserError } from '../../source/errors';

/** Twenty seconds of the C64's time: enough for FRE to collect several hundred strings on the original ROMs. */
export const MAX_EVALUATION_CYCLES = 20_000_000;

/** Where the evaluator returns to. It is never run. */
const RETURN_ADDRESS = BASIC_ADDRESS.MAIN;

/** BASIC's own error, with its explanation. */
export function basicError(number: number, cause = BASIC_ERRORS[number - 1]?.help): UserError {
  return new UserError(basicErrorText(number) + (cause ? `: ${cause}` : ''));
}

/** A machine that never boots: it takes a copy of another's RAM and runs the ROM's expression evaluator on it. */
export class ScratchMachine {
  private readonly machine: Machine;
  private readonly powerOn: MachineState;
  private mayHaveTouchedChips = false;
  readonly peekRam: Peek = (address) => this.machine.ram[address];

  constructor(roms: RomSet) {
    this.machine = new Machine({ roms });
    this.powerOn = this.machine.save();
    const watches = new Uint8Array(0x10000);
    for (const address of [RETURN_ADDRESS, BASIC_ADDRESS.ERROR, BASIC_ADDRESS.PEEK, SYSTEM.USRPOK]) {
      watches[address] = WATCH.EXECUTE;
    }
    this.machine.setWatches(watches);
    this.machine.observer = { execute: () => true, event: (kind) => kind === 'brk' || kind === 'jam' };
  }

  /** `peek` answers PEEK, since the copy has neither the chips' state nor, once BASIC has worked in it, the zero page's. */
  evaluate(expression: Uint8Array, ram: Uint8Array, peek: Peek): BasicValue {
    const { machine } = this;
    const { cpu } = machine;
    this.prepare(expression, ram);
    const deadline = machine.cycle + MAX_EVALUATION_CYCLES;
    while (machine.run(deadline)) {
      if (cpu.pc === RETURN_ADDRESS) return this.result();
      if (cpu.pc === BASIC_ADDRESS.ERROR) throw basicError(cpu.x);
      if (cpu.pc === BASIC_ADDRESS.PEEK) this.answerPeek(peek);
      else if (cpu.pc === SYSTEM.USRPOK) this.mayHaveTouchedChips = true;
      else break;
    }
    this.mayHaveTouchedChips = true;
    if (machine.cycle < deadline) throw new UserError('the machine code that this expression runs crashed');
    throw new UserError(`the expression has no value after ${MAX_EVALUATION_CYCLES / 1e6} million cycles`);
  }

  private prepare(expression: Uint8Array, source: Uint8Array): void {
    const { machine } = this;
    const { cpu, ram } = machine;
    if (this.mayHaveTouchedChips) machine.restore(this.powerOn);
    this.mayHaveTouchedChips = false;
    ram.set(source);
    machine.poke(SYSTEM.R6510, 0x37);
    machine.poke(SYSTEM.D6510, 0x2f);
    ram.set([...expression, 0], SYSTEM.BUF);
    ram.set([SYSTEM.BUF & 0xff, SYSTEM.BUF >> 8], SYSTEM.TXTPTR);
    // The program may have stopped in the middle of a statement.
    ram[SYSTEM.TEMPPT] = SYSTEM.TEMPST;
    ram[SYSTEM.SUBFLG] = 0;
    cpu.sp = 0xfd;
    ram.set([(RETURN_ADDRESS - 1) & 0xff, (RETURN_ADDRESS - 1) >> 8], SYSTEM.STACK + cpu.sp + 1);
    cpu.status = FLAGS.i;
    cpu.pc = BASIC_ADDRESS.FRMEVL;
  }

  private answerPeek(peek: Peek): void {
    const argument = this.result();
    if (argument.type !== 'number') throw basicError(BASIC_ERROR['TYPE MISMATCH']);
    if (argument.value < 0 || argument.value >= 0x10000) throw basicError(BASIC_ERROR['ILLEGAL QUANTITY']);
    this.machine.cpu.y = peek(Math.floor(argument.value));
    this.machine.cpu.pc = BASIC_ADDRESS.SNGFLT;
  }

  /** A number in the accumulator has its sign apart, and eight more bits than a stored one. */
  private result(): BasicValue {
    const { ram } = this.machine;
    if (ram[SYSTEM.VALTYP])
      return readValue(this.peekRam, { type: 'string', address: peekWord(this.peekRam, SYSTEM.FACHO + 2) });
    const exponent = ram[SYSTEM.FACEXP];
    if (exponent === 0) return { type: 'number', value: 0 };
    const stored = Math.abs(floatToNumber(ram.subarray(SYSTEM.FACEXP, SYSTEM.FACSGN)));
    const magnitude = stored + ram[SYSTEM.FACOV] * 2 ** (exponent - 128 - 40);
    return { type: 'number', value: ram[SYSTEM.FACSGN] & 0x80 ? -magnitude : magnitude };
  }
}
