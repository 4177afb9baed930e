import type { Input } from '../target';
import type { Computer } from './computer';
import type { History } from './history';

/** A computer at some moment of a history. Going forwards, it meets the recorded inputs on their cycles. */
export class Playhead {
  private inputsApplied = 0;
  private nextSnapshot = 0;

  constructor(
    readonly computer: Computer,
    private readonly history: History,
  ) {}

  get isReplaying(): boolean {
    return this.computer.cycle < this.history.lastCycle;
  }

  apply(input: Input): void {
    this.history.record(this.computer.cycle, this.inputsApplied++, input);
    this.computer.apply(input);
  }

  /** Runs at least one step, and stops early when a trap is hit: the computer's `hits` then say which. */
  advance(untilCycle: number): void {
    const nextInput = this.history.input(this.inputsApplied)?.cycle ?? Infinity;
    this.computer.run(Math.min(untilCycle, nextInput, this.nextSnapshot));
    this.settle();
  }

  /** Goes to the latest snapshot at or before a cycle. */
  private rewind(cycle: number): void {
    const snapshot = this.history.snapshotAt(cycle);
    this.computer.restore(snapshot.state);
    this.inputsApplied = snapshot.inputs;
    this.nextSnapshot = 0;
    this.settle();
  }

  /** Goes to a cycle. `lead` is how long before it the replay must begin, such as a frame to draw the picture. */
  seek(cycle: number, lead = 0): void {
    this.rewind(cycle - lead);
    while (this.computer.cycle < cycle) this.advance(cycle);
  }

  private settle(): void {
    const { computer, history } = this;
    for (let next; (next = history.input(this.inputsApplied)) && next.cycle <= computer.cycle; this.inputsApplied++) {
      computer.apply(next.input);
    }
    if (computer.cycle >= this.nextSnapshot) this.nextSnapshot = history.passThrough(computer, this.inputsApplied);
    history.lastCycle = Math.max(history.lastCycle, computer.cycle);
  }
}
