// Sound is worked out in steps of eight cycles, about 123,000 a second. Each holds the exact mean of the waveform over
// its cycles, which keeps the harmonics above that rate from folding down.
import { LONGEST_STRETCH } from '../sid';

export const STEP_SHIFT = 3;
export const STEP_CYCLES = 1 << STEP_SHIFT;
/** A stretch touches no more steps than this. */
export const MOST_STEPS = LONGEST_STRETCH / STEP_CYCLES + 1;
