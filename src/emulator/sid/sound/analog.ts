import type { SidModel } from '../chips';

/** What lies between the waveforms and the output. Voltages are in units of one voice's full swing. */
export interface Analog {
  /** The waveform value that the envelope leaves unchanged. Off centre, a note's start and end thump. */
  restingValue: number;
  /** What each voice puts out when silent. The volume scales it too, so writes to $D418 can be heard. */
  voiceOffset: number;
  cutoffHz(register: number): number;
  /** The filter's Q. */
  quality(resonance: number): number;
}

export const ANALOG: Record<SidModel, Analog> = {
  // No two 6581s have the same filter. Most stay shut for the first quarter of the range, then open steeply.
  '6581': {
    restingValue: 0x380,
    voiceOffset: 0.33,
    cutoffHz: (register) => 220 + (19_000 * register ** 5) / (register ** 5 + 1250 ** 5),
    quality: (resonance) => Math.SQRT1_2 + resonance / 15,
  },
  '8580': {
    restingValue: 0x800,
    voiceOffset: 0.02,
    cutoffHz: (register) => 30 + 5.8 * register,
    quality: (resonance) => Math.SQRT1_2 * 2 ** (resonance / 8),
  },
};
