import type { Model } from '../../c64/model';

export type SidModel = '6581' | '8580';

export interface SidState {
  registers: Uint8Array;
  busValue: number;
  busCycle: number;
}

const POT_X = 0x19;
const POT_Y = 0x1a;
const ENVELOPE_3 = 0x1c;
/** How many cycles the last byte lingers on the chip's data bus. */
const BUS_HOLD: Record<SidModel, number> = { '6581': 0x1d00, '8580': 0xa2000 };

/** The SID's registers, without its voices. Most can only be written; reading those gives the last byte on its bus. */
export class Sid {
  /** As last written. */
  readonly registers = new Uint8Array(0x20);
  private busValue = 0;
  private busCycle = 0;

  constructor(
    readonly machineModel: Model,
    readonly model: SidModel,
  ) {}

  peek(cycle: number, register: number): number {
    if (register === POT_X || register === POT_Y) return 0xff;
    if (register > POT_Y && register <= ENVELOPE_3) return 0;
    return cycle - this.busCycle < BUS_HOLD[this.model] ? this.busValue : 0;
  }

  read(cycle: number, register: number): number {
    const value = this.peek(cycle, register);
    if (register >= POT_X && register <= ENVELOPE_3) this.drive(cycle, value);
    return value;
  }

  write(cycle: number, register: number, value: number): void {
    this.registers[register] = value;
    this.drive(cycle, value);
  }

  reset(cycle: number): void {
    this.registers.fill(0);
    this.drive(cycle, 0);
  }

  /** The state after this cycle. */
  save(_cycle: number): SidState {
    return { registers: this.registers.slice(), busValue: this.busValue, busCycle: this.busCycle };
  }

  restore(state: SidState): void {
    this.registers.set(state.registers);
    this.drive(state.busCycle, state.busValue);
  }

  private drive(cycle: number, value: number): void {
    this.busValue = value;
    this.busCycle = cycle;
  }
}
