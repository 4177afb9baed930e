// A rate counter divides the clock. In the attack each of its matches raises the level; otherwise a second divider,
// which grows as the level falls, makes the fall roughly exponential.

/** Cycles between matches, for each value of attack, decay or release. */
const RATE_PERIODS = [9, 32, 63, 95, 149, 220, 267, 313, 392, 977, 1954, 3126, 3907, 11720, 19532, 31251];
/** The counter is only tested for equality: given a period that it has passed, it goes all the way round first. */
const RATE_WRAP = 0x7fff;

/** The second divider changes when the level arrives at one of these, from either side. */
const DIVIDER_AT = Object.assign(new Uint8Array(0x100), {
  0xff: 1,
  0x5d: 2,
  0x36: 4,
  0x1a: 8,
  0x0e: 16,
  0x06: 30,
  0: 1,
});

/** Cycles from a match to the change of level; one more through the second divider. */
const STEP_DELAY = 4;
/** Cycles from a match to the comparison with the sustain level, which calls the step off. */
const SUSTAIN_DELAY = 2;

/** Bits of `attackHistory`: an attack reaches the parts of the circuit one after another. */
const enum ATTACK {
  SELECTS_RATE = 0x02,
  COUNTS_UP = 0x08,
  HAS_COUNTED_UP = 0x10,
  EVERYWHERE = 0x1f,
}

export interface EnvelopeState {
  level: number;
  isGateOn: boolean;
  isAttacking: boolean;
  /** Bit n is `isAttacking` n cycles ago. */
  attackHistory: number;
  /** A level that arrives at zero stays there until the next attack. */
  isFrozen: boolean;
  /** 0 only in the cycle of a match. */
  rateCounter: number;
  divider: number;
  dividerCounter: number;
  /** Cycles until the level changes; 0 if no step is on its way. */
  stepDelay: number;
}

export interface LevelListener {
  /** `offset` counts from the start of the `advance`. */
  levelChanged(offset: number, level: number): void;
}

const AT_RESET: EnvelopeState = {
  level: 0,
  isGateOn: false,
  isAttacking: false,
  attackHistory: 0,
  isFrozen: true,
  rateCounter: RATE_WRAP,
  divider: 1,
  dividerCounter: 0,
  stepDelay: 0,
};

export class Envelope {
  attackDecay = 0;
  sustainRelease = 0;
  readonly state = { ...AT_RESET };

  reset(): void {
    Object.assign(this.state, AT_RESET);
  }

  setGate(isOn: boolean): void {
    const { state } = this;
    if (isOn !== state.isGateOn) state.isGateOn = state.isAttacking = isOn;
  }

  advance(cycles: number, listener?: LevelListener): void {
    const { state } = this;
    for (let done = 0; done < cycles;) {
      const skipped = this.skip(cycles - done);
      done += skipped;
      if (skipped > 0) continue;
      const { level } = state;
      this.tick();
      if (state.level !== level) listener?.levelChanged(done, state.level);
      done++;
    }
  }

  tick(): void {
    const { state } = this;
    state.attackHistory = ((state.attackHistory << 1) | Number(state.isAttacking)) & ATTACK.EVERYWHERE;
    if ((state.attackHistory & (ATTACK.COUNTS_UP | ATTACK.HAS_COUNTED_UP)) === ATTACK.COUNTS_UP) state.isFrozen = false;
    if (state.stepDelay > 0 && --state.stepDelay === 0 && !state.isFrozen) this.step();
    // A match lasts into the next cycle, where an attack that has just begun can still take it.
    if (state.rateCounter === 0 && state.stepDelay === 0 && state.isAttacking) this.bypassDivider(STEP_DELAY - 1);
    state.rateCounter = (state.rateCounter % RATE_WRAP) + 1;
    if (state.rateCounter === this.ratePeriod) this.match();
    else if (state.rateCounter === SUSTAIN_DELAY && this.isSustaining) state.stepDelay = 0;
  }

  private get ratePeriod(): number {
    const { isGateOn, attackHistory } = this.state;
    if (attackHistory & ATTACK.SELECTS_RATE) return RATE_PERIODS[this.attackDecay >> 4];
    return RATE_PERIODS[(isGateOn ? this.attackDecay : this.sustainRelease) & 0xf];
  }

  private get fallDelay(): number {
    return this.state.divider === 1 ? STEP_DELAY : STEP_DELAY + 1;
  }

  private get isSustaining(): boolean {
    const { isGateOn, isAttacking, level } = this.state;
    return isGateOn && !isAttacking && level === (this.sustainRelease >> 4) * 0x11;
  }

  private match(): void {
    const { state } = this;
    state.rateCounter = 0;
    if (state.isAttacking) {
      this.bypassDivider(STEP_DELAY);
    } else if (++state.dividerCounter === state.divider) {
      state.dividerCounter = 0;
      state.stepDelay = this.fallDelay;
    }
  }

  private bypassDivider(stepDelay: number): void {
    this.state.dividerCounter = 0;
    this.state.stepDelay = stepDelay;
  }

  private step(): void {
    const { state } = this;
    const isUp = (state.attackHistory & ATTACK.COUNTS_UP) !== 0;
    state.level = (state.level + (isUp ? 1 : -1)) & 0xff;
    state.divider = DIVIDER_AT[state.level] || state.divider;
    if (state.level === 0) state.isFrozen = true;
    if (state.level === 0xff && isUp) state.isAttacking = false;
  }

  /** Jumps over as many of these cycles as leave the level alone, and says how many that was. */
  private skip(limit: number): number {
    const { state, isSustaining, ratePeriod } = this;
    if (state.stepDelay > 0 || state.attackHistory !== (state.isAttacking ? ATTACK.EVERYWHERE : 0)) return 0;
    const untilMatch = ratePeriod - state.rateCounter + (state.rateCounter < ratePeriod ? 0 : RATE_WRAP);
    const idleMatches = state.isAttacking ? 0 : state.divider - state.dividerCounter - 1;
    const cycles = state.isFrozen || isSustaining ? limit : Math.min(limit, untilMatch + idleMatches * ratePeriod - 1);
    if (cycles < untilMatch) {
      state.rateCounter += state.rateCounter + cycles > RATE_WRAP ? cycles - RATE_WRAP : cycles;
    } else {
      const matches = 1 + (((cycles - untilMatch) / ratePeriod) | 0);
      state.rateCounter = (cycles - untilMatch) % ratePeriod;
      state.dividerCounter = (state.dividerCounter + matches) % state.divider;
      // The last match may have sent off a step that has not yet come to nothing.
      if (state.dividerCounter === 0 && state.rateCounter < (isSustaining ? SUSTAIN_DELAY : STEP_DELAY)) {
        state.stepDelay = this.fallDelay - state.rateCounter;
      }
    }
    return cycles;
  }
}
