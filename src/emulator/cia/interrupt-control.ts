import { CIA_INTERRUPT } from '../../c64/cia-registers';

const SOURCES = 0x1f;

export interface InterruptControlState {
  flags: number;
  mask: number;
  requested: boolean;
  justRead: boolean;
  lowSince: number | null;
}

/** The 6526's interrupt control register. A source's flag comes first, and the /IRQ pin follows a cycle later. */
export class InterruptControl {
  flags = 0;
  mask = 0;
  /** The cycle in which /IRQ fell, or Infinity while it is high. */
  lowSince = Infinity;
  private requested = false;
  private justRead = false;

  /** Whether a cycle with no new source changes nothing. */
  get isQuiet(): boolean {
    return !this.justRead && !this.requested && (this.lowSince !== Infinity || !(this.flags & this.mask));
  }

  tick(cycle: number, sources: number): void {
    if (this.requested) this.lowSince = cycle;
    this.flags |= sources;
    this.requested = this.lowSince === Infinity && (this.flags & this.mask) !== 0;
    // The timer B bug: a read still clears this flag in the next cycle, though the interrupt happens.
    if (this.justRead) this.flags &= ~CIA_INTERRUPT.TIMER_B;
    this.justRead = false;
  }

  peek(): number {
    return this.flags | (this.lowSince === Infinity ? 0 : CIA_INTERRUPT.ANY);
  }

  read(): number {
    const value = this.peek();
    this.flags = 0;
    this.requested = false;
    this.justRead = true;
    this.lowSince = Infinity;
    return value;
  }

  write(value: number): void {
    this.mask = value & CIA_INTERRUPT.ANY ? this.mask | (value & SOURCES) : this.mask & ~value;
  }

  reset(): void {
    this.restore({ flags: 0, mask: 0, requested: false, justRead: false, lowSince: null });
  }

  save(): InterruptControlState {
    const { flags, mask, requested, justRead, lowSince } = this;
    return { flags, mask, requested, justRead, lowSince: lowSince === Infinity ? null : lowSince };
  }

  restore(state: InterruptControlState): void {
    Object.assign(this, state, { lowSince: state.lowSince ?? Infinity });
  }
}
