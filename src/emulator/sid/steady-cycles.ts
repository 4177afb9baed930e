// For how long an oscillator does nothing but count, so that it can jump there.
import { VOICE_CONTROL as CONTROL } from '../../c64/sid-registers';
import { noiseWaveform } from './noise';
import { combinesNoise, NOISE_CLOCK, type Oscillator, PHASE_MASK, SHAPES, TOP_BIT } from './oscillator';

/** Keeps a jump's arithmetic within 31 bits. */
export const LONGEST_JUMP = 0x2000;

/** The cycles that `Oscillator.skip` may take now, unless its source syncs it sooner. */
export function steadyCycles(oscillator: Oscillator): number {
  const { control, state } = oscillator;
  if (control & CONTROL.TEST) return state.testCycles > 0 && state.accumulator === 0 ? LONGEST_JUMP : 0;
  if (state.testCycles > 0 || state.shiftDelay > 0) return 0;
  let cycles = control & CONTROL.SYNC ? cyclesBeforeTopBit(oscillator.source) : LONGEST_JUMP;
  if (oscillator.exposesTopBit) {
    if (!(state.accumulator & TOP_BIT)) cycles = Math.min(cycles, cyclesBeforeTopBit(oscillator));
    else cycles = oscillator.output() & 0x800 ? Math.min(cycles, cyclesOfSameLines(oscillator)) : 0;
  }
  if (combinesNoise(control) && state.noise !== 0) {
    const noise = noiseWaveform(state.noise);
    if (noise & ~oscillator.linesAtNoiseRegister()) return 0;
    cycles = Math.min(cycles, cyclesUpTo(oscillator, state.accumulator | (NOISE_CLOCK - 1)));
    if (noise !== 0) cycles = Math.min(cycles, cyclesOfSameLines(oscillator));
  }
  return cycles;
}

/** The cycles for which the accumulator, counted without wrapping, stays at or below a value. */
export function cyclesUpTo({ state, frequency, control }: Oscillator, last: number): number {
  if (last < state.accumulator) return 0;
  if (frequency === 0 || control & CONTROL.TEST) return LONGEST_JUMP;
  return Math.min(LONGEST_JUMP, ((last - state.accumulator) / frequency) | 0);
}

function cyclesBeforeTopBit(oscillator: Oscillator): number {
  return cyclesUpTo(oscillator, oscillator.state.accumulator & TOP_BIT ? PHASE_MASK + TOP_BIT : TOP_BIT - 1);
}

/** The cycles for which triangle, sawtooth and pulse stay as they are. */
function cyclesOfSameLines(oscillator: Oscillator): number {
  const { control, pulseWidth, source, state } = oscillator;
  const isSourceMoving = source.frequency > 0 || source.state.previous !== source.state.accumulator;
  if (state.accumulator < state.previous || (oscillator.isRingModulated && isSourceMoving)) return 0;
  if (control & SHAPES) return cyclesUpTo(oscillator, state.previous | 0xfff);
  return cyclesUpTo(oscillator, state.previous >> 12 < pulseWidth ? (pulseWidth << 12) - 1 : PHASE_MASK);
}
