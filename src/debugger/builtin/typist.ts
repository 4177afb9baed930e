import { CIA, CIA1_BASE } from '../../c64/cia-registers';
import { type KeyName, keysForPetscii } from '../../c64/keyboard';
import { KERNAL_ROM } from '../../c64/memory-map';
import { PETSCII } from '../../c64/petscii';
import { LANDMARK } from '../../c64/rom-landmarks';
import { SYSTEM } from '../../c64/system-variables';
import type { Machine } from '../../emulator/machine';
import { WATCH } from '../../emulator/observer';

const KEYBOARD_ROWS = CIA1_BASE + CIA.PORT_B;
const NO_KEY = 64;

/** In cycles. A key is held for two scans at most, or longer for a program that looks at the keyboard seldom. */
const GLANCE = 4_000;
const TWO_SCANS = 42_000;
const LONGEST_HOLD = 200_000;

/** Where a program shows that it wants a key: by asking the KERNAL, by looking at its buffer, or at the keys. */
export const READINESS_WATCHES: readonly (readonly [address: number, flag: number])[] = [
  [LANDMARK.WAIT_FOR_KEY, WATCH.EXECUTE],
  [LANDMARK.GET_KEY, WATCH.EXECUTE],
  [SYSTEM.NDX, WATCH.READ],
  [SYSTEM.LSTX, WATCH.READ],
  [SYSTEM.SFDX, WATCH.READ],
  [KEYBOARD_ROWS, WATCH.READ],
];

export interface TypistState {
  codes: readonly number[];
  next: number;
  phase: 'waiting' | 'holding' | 'released';
  /** When the phase began. */
  since: number;
  /** The cycle from which `act` has something to do. */
  due: number;
  /** How the program last asked for a key. */
  askedBy: 'buffer' | 'keys';
  /** The program has looked at the keys late enough in the hold to have seen this one. */
  seen: boolean;
}

/** Types on the keyboard matrix as a person would: one key each time that the program is ready for one. */
export class Typist {
  private state: TypistState = {
    codes: [],
    next: 0,
    phase: 'waiting',
    since: 0,
    due: Infinity,
    askedBy: 'buffer',
    seen: false,
  };

  constructor(private readonly machine: Machine) {}

  get due(): number {
    return this.state.due;
  }

  get isBusy(): boolean {
    return this.state.next < this.state.codes.length || this.state.phase !== 'waiting';
  }

  type(codes: readonly number[]): void {
    const { state } = this;
    state.codes = [...state.codes.slice(state.next), ...codes];
    state.next = 0;
    this.awaitProgram();
  }

  /** Told of each of the `READINESS_WATCHES`. True if `act` is now due. */
  notice(address: number, flag: number): boolean {
    const { machine, state } = this;
    const inKernal = machine.visibleAt(KERNAL_ROM.start) === 'kernal';
    const askedBy = flag === WATCH.EXECUTE || address === SYSTEM.NDX ? 'buffer' : 'keys';
    if (flag === WATCH.EXECUTE ? !inKernal : inKernal && machine.cpu.instructionAddress >= KERNAL_ROM.start)
      return false;
    if (askedBy === 'buffer' && machine.ram[SYSTEM.NDX] !== 0) return false;
    if (state.phase === 'holding' && machine.cycle - state.since > TWO_SCANS / 2) state.seen = true;
    if (state.phase !== 'waiting' || !this.isBusy) return false;
    state.askedBy = askedBy;
    state.due = machine.cycle;
    return true;
  }

  act(): void {
    const { machine, state } = this;
    const elapsed = machine.cycle - state.since;
    const isScanned = machine.ram[SYSTEM.LSTX] !== NO_KEY;
    state.due = machine.cycle + GLANCE;
    if (state.phase === 'waiting') {
      this.press();
    } else if (state.phase === 'holding') {
      const isTaken =
        state.askedBy === 'buffer' ? isScanned || elapsed >= TWO_SCANS : state.seen && elapsed >= TWO_SCANS;
      if (isTaken || elapsed >= LONGEST_HOLD) this.release();
    } else if ((state.askedBy === 'buffer' && !isScanned) || elapsed >= TWO_SCANS) {
      state.phase = 'waiting';
      state.due = Infinity;
      this.awaitProgram();
    }
  }

  save(): TypistState {
    return { ...this.state };
  }

  restore(state: TypistState): void {
    this.state = { ...state };
  }

  /** RUN/STOP is the one key that a person presses without being asked. */
  private awaitProgram(): void {
    const { state } = this;
    if (state.phase !== 'waiting' || state.codes[state.next] !== PETSCII.STOP) return;
    state.askedBy = 'keys';
    state.due = this.machine.cycle + LONGEST_HOLD;
  }

  private press(): void {
    const { machine, state } = this;
    const keys = this.keys();
    for (const key of keys) machine.setKey(key, true);
    if (!keys.length) {
      machine.pokeRam(SYSTEM.KEYD, state.codes[state.next]);
      machine.pokeRam(SYSTEM.NDX, 1);
    }
    Object.assign(state, { phase: 'holding', since: machine.cycle, seen: false });
  }

  private release(): void {
    for (const key of this.keys()) this.machine.setKey(key, false);
    Object.assign(this.state, { phase: 'released', since: this.machine.cycle, next: this.state.next + 1 });
  }

  private keys(): readonly KeyName[] {
    return keysForPetscii(this.state.codes[this.state.next]) ?? [];
  }
}
