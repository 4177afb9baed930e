// Voices to output: the envelopes' multipliers, the two-pole state-variable filter, the volume, and the C64's own
// output stage, which takes off the highest treble and all DC.
import { MODE_VOLUME, SID } from '../../../c64/sid-registers';
import type { Analog } from './analog';
import { STEP_CYCLES } from './steps';
import type { VoiceTrack } from './voice-track';

const OUTPUT_LOW_PASS_HZ = 16_000;
const OUTPUT_HIGH_PASS_HZ = 16;
/** Leaves room for three voices and resonance within ±1. */
const LOUDNESS = 0.28;
const VOICE_SCALE = 1 / (STEP_CYCLES * 0xfff * 0xff);
/** Keeps decaying values away from the denormal numbers, which are slow. */
const FLOOR = 1e-12;

export class Mixer {
  /** The charges of the filter's two integrators and of the output stage's two capacitors. */
  private readonly charges = new Float64Array(4);
  /** The integrators' gain at each cutoff, and 1/Q at each resonance. */
  private readonly gains: Float64Array;
  private readonly dampings: Float64Array;
  private readonly lowPassShare: number;
  private readonly highPassShare: number;
  private isCharged = false;

  constructor(
    private readonly analog: Analog,
    stepsPerSecond: number,
  ) {
    const angle = (hertz: number): number => (Math.PI * hertz) / stepsPerSecond;
    this.gains = new Float64Array(0x800).map((_, cutoff) => Math.tan(angle(analog.cutoffHz(cutoff))));
    this.dampings = new Float64Array(0x10).map((_, resonance) => 1 / analog.quality(resonance));
    this.lowPassShare = 1 - Math.exp(-2 * angle(OUTPUT_LOW_PASS_HZ));
    this.highPassShare = 1 - Math.exp(-2 * angle(OUTPUT_HIGH_PASS_HZ));
  }

  mix(registers: Uint8Array, tracks: readonly VoiceTrack[], steps: number, output: Float32Array, at: number): void {
    const { charges, lowPassShare, highPassShare } = this;
    const routing = registers[SID.RESONANCE_ROUTING];
    const mode = registers[SID.MODE_VOLUME];
    const gain = this.gains[(registers[SID.CUTOFF_HIGH] << 3) | (registers[SID.CUTOFF_LOW] & 7)];
    const feedback = this.dampings[routing >> 4] + gain;
    const loopScale = 1 / (1 + gain * feedback);
    const volume = (LOUDNESS * (mode & MODE_VOLUME.VOLUME)) / MODE_VOLUME.VOLUME;
    const hearsLow = mode & MODE_VOLUME.LOW_PASS ? 1 : 0;
    const hearsBand = mode & MODE_VOLUME.BAND_PASS ? 1 : 0;
    const hearsHigh = mode & MODE_VOLUME.HIGH_PASS ? 1 : 0;
    const { voiceOffset } = this.analog;
    const resting = this.analog.restingValue * STEP_CYCLES;
    const { sums: sums1, levels: levels1 } = tracks[0];
    const { sums: sums2, levels: levels2 } = tracks[1];
    const { sums: sums3, levels: levels3 } = tracks[2];
    let bandCharge = charges[0];
    let lowCharge = charges[1];
    let smoothed = charges[2];
    let directCurrent = charges[3];

    for (let step = 0; step < steps; step++) {
      const voice1 = (sums1[step] - resting) * levels1[step] * VOICE_SCALE + voiceOffset;
      const voice2 = (sums2[step] - resting) * levels2[step] * VOICE_SCALE + voiceOffset;
      const voice3 = (sums3[step] - resting) * levels3[step] * VOICE_SCALE + voiceOffset;
      let filtered = FLOOR;
      let direct = 0;
      if (routing & 1) filtered += voice1;
      else direct += voice1;
      if (routing & 2) filtered += voice2;
      else direct += voice2;
      if (routing & 4) filtered += voice3;
      else if (!(mode & MODE_VOLUME.VOICE_3_OFF)) direct += voice3;

      // Trapezoidal integrators, with the loop through them solved for this step rather than fed from the last.
      if (!this.isCharged) lowCharge = filtered;
      const high = (filtered - feedback * bandCharge - lowCharge) * loopScale;
      const band = bandCharge + gain * high;
      const low = lowCharge + gain * band;
      bandCharge = band + gain * high;
      lowCharge = low + gain * band;

      // The filter inverts.
      const mixed = (direct - hearsLow * low - hearsBand * band - hearsHigh * high) * volume + FLOOR;
      if (!this.isCharged) {
        smoothed = directCurrent = mixed;
        this.isCharged = true;
      }
      smoothed += (mixed - smoothed) * lowPassShare;
      directCurrent += (smoothed - directCurrent) * highPassShare;
      output[at + step] = smoothed - directCurrent;
    }
    charges[0] = bandCharge;
    charges[1] = lowCharge;
    charges[2] = smoothed;
    charges[3] = directCurrent;
  }
}
