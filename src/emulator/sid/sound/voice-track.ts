import { VOICE_CONTROL as CONTROL } from '../../../c64/sid-registers';
import type { Envelope, LevelListener } from '../envelope';
import { noiseWaveform, shiftNoise } from '../noise';
import { NOISE_CLOCK, type Oscillator, PHASE_MASK, TOP_BIT } from '../oscillator';
import { cyclesUpTo } from '../steady-cycles';
import { STEPS, waveformTables } from '../waveforms';
import { MOST_STEPS, STEP_CYCLES, STEP_SHIFT } from './steps';

/** A waveform at each of its steps, each followed by its integral over the accumulator's values up to there. */
type Shape = Float64Array;

const shapes = new Map<Uint16Array, Shape[]>();

function shapeOf(table: Uint16Array, isInverted: boolean): Shape {
  let pair = shapes.get(table);
  if (!pair) shapes.set(table, (pair = [integrate(table, 0), integrate(table, STEPS / 2)]));
  return pair[Number(isInverted)];
}

function integrate(table: Uint16Array, invertedBits: number): Shape {
  const shape = new Float64Array(2 * (STEPS + 1));
  for (let step = 0; step < STEPS; step++) {
    shape[2 * step] = table[step ^ invertedBits];
    shape[2 * step + 3] = shape[2 * step + 1] + shape[2 * step] * 0x1000;
  }
  return shape;
}

function integralAt(shape: Shape, phase: number): number {
  const index = (phase >> 12) << 1;
  return shape[index + 1] + shape[index] * (phase & 0xfff);
}

/** One voice through a stretch, step by step. Times are cycles from the start of step 0. */
export class VoiceTrack implements LevelListener {
  /** The waveform, summed over the step's cycles. */
  readonly sums = new Float64Array(MOST_STEPS);
  readonly levels = new Uint8Array(MOST_STEPS);
  private readonly tables: Uint16Array[];
  private start = 0;
  private level = 0;
  private levelsKnown = 0;
  private isSilent = true;

  constructor(
    private readonly oscillator: Oscillator,
    private readonly envelope: Envelope,
  ) {
    this.tables = waveformTables(oscillator.chip.model);
  }

  begin(start: number): void {
    this.start = start;
    this.level = this.envelope.state.level;
    this.levelsKnown = 0;
    this.isSilent = this.level === 0;
  }

  levelChanged(offset: number, level: number): void {
    this.holdLevel((this.start + offset) >> STEP_SHIFT);
    this.level = level;
    this.isSilent = false;
  }

  holdLevel(untilStep: number): void {
    const { levels, level } = this;
    for (let step = this.levelsKnown; step < untilStep; step++) levels[step] = level;
    this.levelsKnown = untilStep;
  }

  /** The step after these is unfinished, and becomes step 0. */
  dropSteps(count: number): void {
    const { sums } = this;
    const unfinished = sums[count];
    if (this.isSilent) sums[count] = 0;
    else sums.fill(0, 1, count + 1);
    sums[0] = unfinished;
  }

  hearOscillator(offset: number, cycles: number): void {
    const { oscillator } = this;
    const waveform = oscillator.control & CONTROL.WAVEFORM;
    const from = this.start + offset;
    if (this.isSilent) return;
    if (oscillator.control & CONTROL.TEST || waveform === 0 || waveform > CONTROL.NOISE) {
      this.addConstant(from, from + cycles, oscillator.output());
    } else if (waveform === CONTROL.NOISE) {
      this.addNoise(from, from + cycles);
    } else if (oscillator.isRingModulated) {
      this.addRingModulated(from, from + cycles);
    } else {
      this.addShape(from, from + cycles, oscillator.state.accumulator, false);
    }
  }

  private addConstant(from: number, to: number, value: number): void {
    const { sums } = this;
    while (from < to) {
      const next = Math.min(to, (from | (STEP_CYCLES - 1)) + 1);
      sums[from >> STEP_SHIFT] += value * (next - from);
      from = next;
    }
  }

  private addNoise(from: number, to: number): void {
    const { frequency, state } = this.oscillator;
    let { noise } = state;
    let sinceShift = (state.accumulator + NOISE_CLOCK) & (2 * NOISE_CLOCK - 1);
    while (from < to) {
      const cycles = Math.min(to - from, Math.ceil((2 * NOISE_CLOCK - sinceShift) / frequency)) | 0;
      this.addConstant(from, from + cycles, noiseWaveform(noise));
      noise = shiftNoise(noise, 1);
      sinceShift += cycles * frequency - 2 * NOISE_CLOCK;
      from += cycles;
    }
  }

  private addRingModulated(from: number, to: number): void {
    const { frequency, source, state } = this.oscillator;
    let phase = state.accumulator;
    let isInverted = !(source.state.accumulator & TOP_BIT);
    for (let time = from, last = source.state.accumulator | (TOP_BIT - 1); time < to; last += TOP_BIT) {
      const next = Math.min(to, from + cyclesUpTo(source, last));
      this.addShape(time, next, phase, isInverted);
      phase = (phase + (next - time) * frequency) & PHASE_MASK;
      isInverted = !isInverted;
      time = next;
    }
  }

  private addShape(from: number, to: number, phase: number, isInverted: boolean): void {
    const { sums } = this;
    const { control, frequency, pulseWidth } = this.oscillator;
    const shape = shapeOf(this.tables[(control >> 4) & 7], isInverted);
    const pulseStart = control & CONTROL.PULSE ? pulseWidth << 12 : 0;
    if (frequency === 0) return this.addConstant(from, to, phase < pulseStart ? 0 : shape[(phase >> 12) << 1]);
    const wholePeriod = integralAt(shape, PHASE_MASK + 1) - integralAt(shape, pulseStart);
    const cyclesPerUnit = 1 / frequency;
    let before = integralAt(shape, Math.max(phase, pulseStart));
    while (from < to) {
      const next = Math.min(to, (from | (STEP_CYCLES - 1)) + 1);
      phase += (next - from) * frequency;
      if (phase > PHASE_MASK) {
        phase &= PHASE_MASK;
        before -= wholePeriod;
      }
      const after = integralAt(shape, Math.max(phase, pulseStart));
      sums[from >> STEP_SHIFT] += (after - before) * cyclesPerUnit;
      before = after;
      from = next;
    }
  }
}
