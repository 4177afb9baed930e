import { CIA_INTERRUPT } from '../../c64/cia-registers';

const SOURCES = 0x1f;

/** What a cycle leaves for the next. CLEAR_BIT_7 and WRITE each become the bit above them. */
const STAGE = { REQUEST: 1, READ: 2, CLEAR_BIT_7: 4, CLEARING_BIT_7: 8, WRITE: 0x10, WRITTEN: 0x20 } as const;

export interface InterruptControlState {
  flags: number;
  mask: number;
  stages: number;
  lowSince: number | null;
}

/** The 6526's interrupt control register. A source's flag comes first, and the /IRQ pin follows a cycle later. */
export class InterruptControl {
  flags = 0;
  mask = 0;
  /** The cycle in which /IRQ fell, or Infinity while it is high. */
  lowSince = Infinity;
  private stages = 0;

  /** Whether a cycle with no new source changes nothing. */
  get isQuiet(): boolean {
    return this.stages === 0 && (this.lowSince !== Infinity || !(this.flags & this.mask));
  }

  /** Whether /IRQ stays as it is for as long as nothing is read or written. */
  get isLineSettled(): boolean {
    return this.lowSince !== Infinity || (this.mask === 0 && !(this.stages & STAGE.REQUEST));
  }

  tick(cycle: number, sources: number): void {
    const stages = this.stages;
    if (stages & STAGE.REQUEST) this.lowSince = cycle;
    this.flags |= sources;
    this.stages = (stages & (STAGE.CLEAR_BIT_7 | STAGE.WRITE)) << 1;
    if (this.lowSince === Infinity && this.flags & this.mask) this.stages |= STAGE.REQUEST;
    // The timer B bug: a read still clears this flag in the next cycle, though the interrupt happens.
    if (stages & STAGE.READ) this.flags &= ~CIA_INTERRUPT.TIMER_B;
  }

  peek(): number {
    return this.flags | (this.lowSince !== Infinity || this.stages & STAGE.CLEARING_BIT_7 ? CIA_INTERRUPT.ANY : 0);
  }

  /** Clears the flags and the pin at once, but bit 7 only after the next cycle, where `INC $DD0D,X` sees it. */
  read(): number {
    const value = this.peek();
    const wasAsking = this.lowSince !== Infinity || this.stages & STAGE.REQUEST;
    this.stages = wasAsking ? STAGE.READ | STAGE.CLEAR_BIT_7 : STAGE.READ;
    this.flags = 0;
    this.lowSince = Infinity;
    return value;
  }

  write(value: number): void {
    this.mask = value & CIA_INTERRUPT.ANY ? this.mask | (value & SOURCES) : this.mask & ~value;
    // Only the second write of a read-modify-write instruction is early enough to take a request back.
    if (this.stages & STAGE.WRITTEN && !(this.flags & this.mask)) this.stages &= ~STAGE.REQUEST;
    this.stages |= STAGE.WRITE;
  }

  reset(): void {
    this.restore({ flags: 0, mask: 0, stages: 0, lowSince: null });
  }

  save(): InterruptControlState {
    const { flags, mask, stages, lowSince } = this;
    return { flags, mask, stages, lowSince: lowSince === Infinity ? null : lowSince };
  }

  restore(state: InterruptControlState): void {
    Object.assign(this, state, { lowSince: state.lowSince ?? Infinity });
  }
}
