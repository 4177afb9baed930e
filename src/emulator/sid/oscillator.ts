// A 24-bit accumulator, to which the frequency is added in every cycle, and the waveforms that are made from it.
import { VOICE_CONTROL as CONTROL } from '../../c64/sid-registers';
import type { Chip } from './chips';
import { NOISE_ALL_ONES, noiseWaveform, pullNoiseDown, shiftNoise, shiftNoiseAfterTest } from './noise';
import { waveformTables } from './waveforms';

export const PHASE_MASK = 0xffffff;
export const TOP_BIT = 0x800000;
/** The noise register shifts two cycles after this bit of the accumulator rises. */
export const NOISE_CLOCK = 0x80000;
const SHIFT_DELAY = 2;
export const SHAPES = CONTROL.TRIANGLE | CONTROL.SAWTOOTH;
const NOISE_AND_PULSE = CONTROL.NOISE | CONTROL.PULSE;
/** The pulse's rail joins the noise to its four lowest lines, which are grounded. The next two go down with them. */
const ABOVE_GROUNDED_LINES = 0xfc0;
/** Floating lines lose half their value in each eighth of the time for which they held it, until this many eighths. */
const FADED_EIGHTHS = 20;

export interface OscillatorState {
  accumulator: number;
  /** The accumulator a cycle ago, which is what the pulse's comparator sees. */
  previous: number;
  noise: number;
  /** Cycles until the noise register shifts; 0 if no shift is on its way. */
  shiftDelay: number;
  /** For how long TEST has held the noise register half way through a shift, up to `Chip.noiseFill`. */
  testCycles: number;
  /** What the lines held when the last waveform was switched off, and for how long they have floated since. */
  floatingValue: number;
  floatingCycles: number;
}

export class Oscillator {
  frequency = 0;
  pulseWidth = 0;
  control = 0;
  /** The oscillator that syncs and ring-modulates this one. */
  source: Oscillator = this;
  readonly state: OscillatorState = {
    accumulator: 0,
    previous: 0,
    noise: 0,
    shiftDelay: 0,
    testCycles: 0,
    floatingValue: 0,
    floatingCycles: 0,
  };
  private readonly tables: Uint16Array[];

  constructor(readonly chip: Chip) {
    this.tables = waveformTables(chip.model);
  }

  /** Reset leaves the accumulator alone. At power-on all its cells hold 1, and every other one is stored inverted. */
  reset(isPowerOn: boolean): void {
    const accumulator = isPowerOn ? 0x555555 : this.state.accumulator;
    const noise = shiftNoiseAfterTest(NOISE_ALL_ONES);
    const cleared = { shiftDelay: 0, testCycles: 0, floatingValue: 0, floatingCycles: 0 };
    Object.assign(this.state, { accumulator, previous: accumulator, noise, ...cleared });
  }

  setControl(control: number): void {
    const { state } = this;
    if (this.control & CONTROL.WAVEFORM) {
      state.floatingValue = control & CONTROL.WAVEFORM ? 0 : this.output();
      state.floatingCycles = 0;
    }
    if (state.testCycles > 0 && !(control & CONTROL.TEST) && this.keepsPullingNoise(control)) this.pullNoise();
    this.control = control;
  }

  /** The twelve lines of the waveform. */
  output(): number {
    const { control, state } = this;
    if (!(control & CONTROL.WAVEFORM)) {
      return state.floatingValue >> Math.max(0, Math.floor((8 * state.floatingCycles) / this.chip.waveformHold) - 8);
    }
    if (this.isPulseLow) return 0;
    const phase = this.isRingModulated ? this.phase ^ (~this.source.phase & TOP_BIT) : this.phase;
    const lines = this.tables[(control >> 4) & 7][phase >> 12];
    if (!(control & CONTROL.NOISE)) return lines;
    const noise = noiseWaveform(state.noise);
    if ((control & CONTROL.WAVEFORM) !== NOISE_AND_PULSE) return lines & noise;
    return noise & (noise << 1) & (this.chip.model === '6581' ? noise << 2 : ABOVE_GROUNDED_LINES);
  }

  /** The lines as the noise register's cells feel them. The 8580's cells give way only beside the grounded lines. */
  linesAtNoiseRegister(): number {
    if (this.chip.model === '6581' || (this.control & CONTROL.WAVEFORM) !== NOISE_AND_PULSE) return this.output();
    return this.isPulseLow ? 0 : ABOVE_GROUNDED_LINES;
  }

  get isRingModulated(): boolean {
    return (this.control & (CONTROL.RING | SHAPES)) === (CONTROL.RING | CONTROL.TRIANGLE);
  }

  /** A combined waveform can pull the accumulator's own top bit low. */
  get exposesTopBit(): boolean {
    const waveform = this.control & CONTROL.WAVEFORM;
    return (waveform & CONTROL.SAWTOOTH) !== 0 && waveform !== CONTROL.SAWTOOTH && !this.chip.latchesPhase;
  }

  /** The first part of a cycle. */
  count(): void {
    const { state } = this;
    state.previous = state.accumulator;
    state.accumulator = this.control & CONTROL.TEST ? 0 : (state.accumulator + this.frequency) & PHASE_MASK;
  }

  /** After `count`. */
  get getsSyncPulse(): boolean {
    const { previous, accumulator } = this.source.state;
    return (this.control & CONTROL.SYNC) !== 0 && (~previous & accumulator & TOP_BIT) !== 0;
  }

  /** The second part, after all three have counted and been synced. */
  settle(): void {
    const { state, control } = this;
    if (control & CONTROL.TEST) {
      // The new waveform arrives a moment before TEST cuts the noise register off from it.
      if (state.testCycles === 0 && combinesNoise(control)) this.pullNoise();
      state.shiftDelay = 0;
    } else {
      if (state.testCycles > 0) state.noise = shiftNoiseAfterTest(state.noise);
      state.testCycles = 0;
      if (state.shiftDelay > 0 && --state.shiftDelay === 0) state.noise = shiftNoise(state.noise, 1);
      // The rise counts even if sync has just cleared the sum.
      if (~state.previous & (state.previous + this.frequency) & NOISE_CLOCK) state.shiftDelay = SHIFT_DELAY;
      if (combinesNoise(control)) this.pullNoise();
      if (this.exposesTopBit && !(this.output() & 0x800)) state.accumulator &= ~TOP_BIT;
    }
    this.leak(1);
  }

  /** Many cycles at once: no more than `steadyCycles` allows. */
  skip(cycles: number): void {
    const { state } = this;
    const frequency = this.control & CONTROL.TEST ? 0 : this.frequency;
    const end = state.accumulator + cycles * frequency;
    let shifts = ((end + NOISE_CLOCK) >> 20) - ((state.accumulator + NOISE_CLOCK) >> 20);
    const sinceRise = (end + NOISE_CLOCK) & (2 * NOISE_CLOCK - 1);
    if (shifts > 0 && sinceRise < SHIFT_DELAY * frequency) {
      shifts--;
      state.shiftDelay = sinceRise < frequency ? SHIFT_DELAY : SHIFT_DELAY - 1;
    }
    state.noise = shiftNoise(state.noise, shifts);
    state.accumulator = end & PHASE_MASK;
    state.previous = (end - frequency) & PHASE_MASK;
    this.leak(cycles);
  }

  private get phase(): number {
    return this.chip.latchesPhase ? this.state.previous : this.state.accumulator;
  }

  private get isPulseLow(): boolean {
    const isCompared = (this.control & (CONTROL.PULSE | CONTROL.TEST)) === CONTROL.PULSE;
    return isCompared && this.state.previous >> 12 < this.pulseWidth;
  }

  /** Whether the lines stay low through the write that clears TEST, and so spoil the bits that are about to shift. */
  private keepsPullingNoise(control: number): boolean {
    if (!combinesNoise(this.control) || !combinesNoise(control)) return false;
    return this.chip.model === '8580' || (this.control & control & SHAPES) !== 0;
  }

  private pullNoise(): void {
    this.state.noise = pullNoiseDown(this.state.noise, this.linesAtNoiseRegister());
  }

  private leak(cycles: number): void {
    const { state, control, chip } = this;
    if (control & CONTROL.TEST) {
      state.testCycles = Math.min(state.testCycles + cycles, chip.noiseFill);
      if (state.testCycles === chip.noiseFill) state.noise = NOISE_ALL_ONES;
    }
    if (!(control & CONTROL.WAVEFORM)) {
      state.floatingCycles = Math.min(state.floatingCycles + cycles, (chip.waveformHold >> 3) * FADED_EIGHTHS);
    }
  }
}

export function combinesNoise(control: number): boolean {
  return (control & CONTROL.WAVEFORM) > CONTROL.NOISE;
}
