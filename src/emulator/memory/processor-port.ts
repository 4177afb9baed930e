/** The three banking lines and the cassette switch have pull-up resistors. */
const PULLED_UP = 0x17;
/** Bits 6 and 7 have no pin, and bit 3 leads to the empty cassette port. As inputs they hold their charge a while. */
const FLOATING_BITS = [0x08, 0x40, 0x80];
const FADE_CYCLES = 350_000;
/** The cycle before power-on. */
const UNCHARGED = -1;

export interface ProcessorPortState {
  direction: number;
  data: number;
  chargedUntil: number[];
}

/** The 6510's own I/O port: directions at $00, data at $01. */
export class ProcessorPort {
  direction = 0;
  data = 0;
  private chargedUntil = FLOATING_BITS.map(() => UNCHARGED);

  /** LORAM, HIRAM and CHAREN. */
  get bankingLines(): number {
    return (this.data | ~this.direction) & 7;
  }

  read(cycle: number, address: number): number {
    if (address === 0) return this.direction;
    let inputs = PULLED_UP;
    for (let index = 0; index < FLOATING_BITS.length; index++) {
      if (cycle < this.chargedUntil[index]) inputs |= FLOATING_BITS[index];
    }
    return (this.data & this.direction) | (inputs & ~this.direction);
  }

  write(cycle: number, address: number, value: number): void {
    if (address !== 0) {
      this.data = value;
      return;
    }
    const released = this.direction & ~value;
    for (let index = 0; index < FLOATING_BITS.length; index++) {
      const bit = FLOATING_BITS[index];
      if (released & bit) this.chargedUntil[index] = this.data & bit ? cycle + FADE_CYCLES : UNCHARGED;
    }
    this.direction = value;
  }

  reset(): void {
    this.direction = this.data = 0;
    this.chargedUntil.fill(UNCHARGED);
  }

  save(): ProcessorPortState {
    return { direction: this.direction, data: this.data, chargedUntil: [...this.chargedUntil] };
  }

  restore(state: ProcessorPortState): void {
    this.direction = state.direction;
    this.data = state.data;
    this.chargedUntil = [...state.chargedUntil];
  }
}
