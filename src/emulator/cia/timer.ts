import { CIA_CONTROL } from '../../c64/cia-registers';

/** A count, a load and the one-shot bit each take some cycles to act. These bits say what is under way. */
const STAGE = {
  COUNT: 1,
  DECREMENT: 2,
  LOAD_REQUESTED: 4,
  /** The same bit as in the control register. */
  WAS_ONE_SHOT: CIA_CONTROL.ONE_SHOT,
  LOAD: 0x10,
  LOADED: 0x20,
  UNDERFLOWED: 0x40,
} as const;

export interface TimerState {
  counter: number;
  latch: number;
  control: number;
  stages: number;
  toggle: boolean;
}

/**
 * One of the 6526's 16-bit down counters. It underflows when it is at zero with a count on its way, and the reload
 * swallows that count: a period is the latch plus one, and a timer that counts cycles never reads zero.
 */
export class Timer {
  counter = 0xffff;
  latch = 0xffff;
  control = 0;
  private stages = 0;
  private toggle = false;

  /** `inputBits`: the control bits that select another input than the system clock. */
  constructor(private readonly inputBits: number) {}

  /** The level that the timer gives to its port B pin. */
  get output(): boolean {
    return this.control & CIA_CONTROL.TOGGLE ? this.toggle : (this.stages & STAGE.UNDERFLOWED) !== 0;
  }

  private get countsCycles(): boolean {
    return (this.control & (CIA_CONTROL.START | this.inputBits)) === CIA_CONTROL.START;
  }

  /** One cycle, in which the selected input may pulse. True if the timer underflows. */
  tick(pulse: boolean): boolean {
    const stages = this.stages;
    let next = this.control & STAGE.WAS_ONE_SHOT;
    if (stages & STAGE.DECREMENT) this.counter = (this.counter - 1) & 0xffff;
    const underflows = this.counter === 0 && (stages & STAGE.COUNT) !== 0;
    if (underflows) {
      if ((this.control | stages) & CIA_CONTROL.ONE_SHOT) this.control &= ~CIA_CONTROL.START;
      this.toggle = !this.toggle;
      next |= STAGE.UNDERFLOWED;
    }
    if (underflows || stages & STAGE.LOAD) {
      this.counter = this.latch;
      next |= STAGE.LOADED;
    } else if (stages & STAGE.COUNT) {
      next |= STAGE.DECREMENT;
    }
    if (this.countsCycles || (pulse && this.control & CIA_CONTROL.START)) next |= STAGE.COUNT;
    if (stages & STAGE.LOAD_REQUESTED) next |= STAGE.LOAD;
    this.stages = next;
    return underflows;
  }

  /** For how many cycles without a pulse nothing but plain counting will happen. */
  quietCycles(): number {
    const oneShot = this.control & STAGE.WAS_ONE_SHOT;
    if (!this.countsCycles) return this.stages === oneShot ? Infinity : 0;
    return this.stages === (oneShot | STAGE.COUNT | STAGE.DECREMENT) ? (this.counter - 1) & 0xffff : 0;
  }

  /** Passes quiet cycles. */
  skip(cycles: number): void {
    if (this.stages & STAGE.DECREMENT) this.counter = (this.counter - cycles) & 0xffff;
  }

  writeLow(value: number): void {
    this.setLatch((this.latch & 0xff00) | value);
  }

  writeHigh(value: number): void {
    this.setLatch((this.latch & 0x00ff) | (value << 8));
    if (!(this.control & CIA_CONTROL.START)) this.stages |= STAGE.LOAD_REQUESTED;
  }

  writeControl(value: number): void {
    if (value & ~this.control & CIA_CONTROL.START) this.toggle = true;
    if (value & CIA_CONTROL.LOAD) this.stages |= STAGE.LOAD_REQUESTED;
    this.control = value & ~CIA_CONTROL.LOAD;
  }

  reset(): void {
    this.restore({ counter: 0xffff, latch: 0xffff, control: 0, stages: 0, toggle: false });
  }

  save(): TimerState {
    const { counter, latch, control, stages, toggle } = this;
    return { counter, latch, control, stages, toggle };
  }

  restore(state: TimerState): void {
    Object.assign(this, state);
  }

  /** During a load the latch is transparent. */
  private setLatch(latch: number): void {
    this.latch = latch;
    if (this.stages & STAGE.LOADED) this.counter = latch;
  }
}
