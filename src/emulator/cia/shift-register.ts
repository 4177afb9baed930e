export interface ShiftRegisterState {
  data: number;
  isWaiting: boolean;
  writeDelay: number;
  edgesLeft: number;
  doneDelay: number;
  clockHistory: number;
  wasUnderflow: boolean;
  wasCutOff: boolean;
}

const EDGES_PER_BYTE = 16;
/** Cycles from a write until the byte can be sent, and from the start of its last bit until the interrupt flag. */
const WRITE_DELAY = 2;
const DONE_DELAY = 4;
/** In `clockHistory` bit n is set if CNT was low n cycles ago. A bit is on its way for this long. */
const RECENT_CYCLES = 0b11110;
const WHOLE_HISTORY = RECENT_CYCLES | 1;

/**
 * The 6526's serial port. Nothing is on the user port, so it only ever sends: each underflow of timer A toggles CNT,
 * and a bit goes out while CNT is low. Chips differ in single cycles here; this is the batch with date code 4485.
 */
export class ShiftRegister {
  data = 0;
  private isWaiting = false;
  private writeDelay = 0;
  private edgesLeft = 0;
  private doneDelay = 0;
  private clockHistory = 0;
  private wasUnderflow = false;
  private wasCutOff = false;

  /** Whether a cycle with no underflow changes nothing. */
  get isQuiet(): boolean {
    const settledHistory = this.edgesLeft & 1 ? WHOLE_HISTORY : 0;
    return (this.doneDelay | this.writeDelay) === 0 && this.clockHistory === settledHistory && !this.wasUnderflow;
  }

  /** One cycle. True when a byte has been sent. */
  tick(underflow: boolean): boolean {
    const done = this.doneDelay > 0 && --this.doneDelay === 0;
    if (this.writeDelay > 0 && --this.writeDelay === 0) {
      // During a last bit, a new byte pushes one that is waiting into the shifter instead of replacing it.
      if (this.isWaiting && this.edgesLeft === 1) this.edgesLeft = EDGES_PER_BYTE;
      this.isWaiting = true;
    }
    if (this.isWaiting && this.edgesLeft === 0) {
      this.isWaiting = false;
      this.edgesLeft = EDGES_PER_BYTE;
    }
    // With a latch of zero the timer underflows without a gap, which starts a byte but never gets on with it.
    const toggles = underflow && (!this.wasUnderflow || this.edgesLeft === EDGES_PER_BYTE);
    if (toggles && this.edgesLeft > 0 && --this.edgesLeft === 1) this.doneDelay = DONE_DELAY;
    this.wasUnderflow = underflow && (this.edgesLeft > 0 || this.clockHistory !== 0);
    this.clockHistory = ((this.clockHistory << 1) | (this.edgesLeft & 1)) & WHOLE_HISTORY;
    return done;
  }

  write(value: number, isOutput: boolean): void {
    this.data = value;
    if (isOutput) this.writeDelay = WRITE_DELAY;
  }

  /** A byte that is cut off in the middle of a bit counts as sent once the port is an output again. */
  setDirection(isOutput: boolean): void {
    if (isOutput && this.wasCutOff) this.doneDelay = DONE_DELAY;
    const isEnding = this.doneDelay === DONE_DELAY - 1;
    this.wasCutOff = !isOutput && (this.clockHistory & RECENT_CYCLES) !== 0 && !isEnding;
    this.isWaiting = false;
    this.writeDelay = this.edgesLeft = this.clockHistory = 0;
  }

  reset(): void {
    this.restore(new ShiftRegister().save());
  }

  save(): ShiftRegisterState {
    const { data, isWaiting, writeDelay, edgesLeft, doneDelay, clockHistory, wasUnderflow, wasCutOff } = this;
    return { data, isWaiting, writeDelay, edgesLeft, doneDelay, clockHistory, wasUnderflow, wasCutOff };
  }

  restore(state: ShiftRegisterState): void {
    Object.assign(this, state);
  }
}
