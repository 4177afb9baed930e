export interface ShiftRegisterState {
  data: number;
  isWaiting: boolean;
  edgesLeft: number;
  doneDelay: number;
}

const EDGES_PER_BYTE = 16;
const DONE_DELAY = 2;

/** The 6526's serial port. Nothing is on the user port, so it only ever sends: two timer A underflows for each bit. */
export class ShiftRegister {
  data = 0;
  private isWaiting = false;
  private edgesLeft = 0;
  private doneDelay = 0;

  get isQuiet(): boolean {
    return this.doneDelay === 0;
  }

  /** One cycle. True when a byte has been sent. */
  tick(underflow: boolean): boolean {
    const done = this.doneDelay > 0 && --this.doneDelay === 0;
    if (!underflow) return done;
    if (this.edgesLeft === 0 && this.isWaiting) {
      this.isWaiting = false;
      this.edgesLeft = EDGES_PER_BYTE;
    }
    if (this.edgesLeft > 0 && --this.edgesLeft === 1) this.doneDelay = DONE_DELAY;
    return done;
  }

  write(value: number, isOutput: boolean): void {
    this.data = value;
    this.isWaiting = isOutput;
  }

  changeDirection(): void {
    this.isWaiting = false;
    this.edgesLeft = 0;
  }

  reset(): void {
    this.restore({ data: 0, isWaiting: false, edgesLeft: 0, doneDelay: 0 });
  }

  save(): ShiftRegisterState {
    const { data, isWaiting, edgesLeft, doneDelay } = this;
    return { data, isWaiting, edgesLeft, doneDelay };
  }

  restore(state: ShiftRegisterState): void {
    Object.assign(this, state);
  }
}
