import type { Input } from '../target';
import type { Computer, ComputerState } from './computer';

/** Cycles between snapshots, which bounds the replay behind a step back. */
export const SNAPSHOT_INTERVAL = 400_000;
/** At about 75 KB each. Beyond this they are thinned, most where they lie farthest from the present. */
const MAX_SNAPSHOTS = 1000;
/** About an hour. */
const MAX_AGE = 3_600_000_000;

interface Snapshot {
  cycle: number;
  state: ComputerState;
  /** How many of the inputs it includes. */
  inputs: number;
}

/** The record of a run: snapshots, and every input with its cycle. Any moment is a snapshot plus a replay. */
export class History {
  private snapshots: Snapshot[] = [];
  private inputs: { cycle: number; input: Input }[] = [];
  lastCycle: number;

  constructor(computer: Computer) {
    this.lastCycle = computer.cycle;
    this.snapshots.push({ cycle: computer.cycle, state: computer.save(), inputs: 0 });
  }

  get firstCycle(): number {
    return this.snapshots[0].cycle;
  }

  /** The latest snapshot at or before a cycle, or else the first. */
  snapshotAt(cycle: number): Snapshot {
    return this.snapshots[this.indexAt(cycle)];
  }

  input(index: number): { cycle: number; input: Input } | undefined {
    return this.inputs[index];
  }

  /** Records an input at the playhead, which drops whatever future was recorded beyond it. */
  record(cycle: number, inputsApplied: number, input: Input): void {
    this.inputs.length = inputsApplied;
    this.snapshots.length = this.indexAt(cycle) + 1;
    this.lastCycle = cycle;
    this.inputs.push({ cycle, input });
  }

  /** Notes that a computer has got this far, and takes a snapshot if none is near. Gives the cycle for the next. */
  passThrough(computer: Computer, inputsApplied: number): number {
    const { cycle } = computer;
    this.lastCycle = Math.max(this.lastCycle, cycle);
    const index = this.indexAt(cycle);
    const due = this.snapshots[index].cycle + SNAPSHOT_INTERVAL;
    if (cycle < due) return due;
    this.snapshots.splice(index + 1, 0, { cycle, state: computer.save(), inputs: inputsApplied });
    if (this.snapshots.length > MAX_SNAPSHOTS) this.thin(cycle);
    return cycle + SNAPSHOT_INTERVAL;
  }

  private indexAt(cycle: number): number {
    let [low, high] = [0, this.snapshots.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.snapshots[middle].cycle <= cycle) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Drops the snapshot that is missed least: the one that leaves the smallest gap for its distance from now. */
  private thin(now: number): void {
    const { snapshots } = this;
    let [victim, leastLoss] = [0, now - snapshots[1].cycle > MAX_AGE ? 0 : Infinity];
    for (let i = 1; i < snapshots.length - 1; i++) {
      const loss = (snapshots[i + 1].cycle - snapshots[i - 1].cycle) / (Math.abs(now - snapshots[i].cycle) + 1);
      if (loss < leastLoss) [victim, leastLoss] = [i, loss];
    }
    snapshots.splice(victim, 1);
  }
}
