import { SAMPLE_RATE } from '../../src/emulator/sid/sound/sample-rate';

/** The amplitude of one frequency, through a window whose leakage is below -90 dB. */
export function amplitudeAt(samples: Float32Array, hertz: number) {
  const [turn, windowTurn] = [(2 * Math.PI * hertz) / SAMPLE_RATE, (2 * Math.PI) / samples.length];
  const { cos, sin } = Math;
  let [real, imaginary] = [0, 0];
  samples.forEach((sample, index) => {
    const angle = index * windowTurn;
    const weight = 0.35875 - 0.48829 * cos(angle) + 0.14128 * cos(2 * angle) - 0.01168 * cos(3 * angle);
    real += sample * weight * cos(index * turn);
    imaginary += sample * weight * sin(index * turn);
  });
  return (2 * Math.hypot(real, imaginary)) / (0.35875 * samples.length);
}

/** From the first and last rising zero crossings. */
export function pitchOf(samples: Float32Array) {
  const crossings: number[] = [];
  for (let index = 1; index < samples.length; index++) {
    const [before, after] = [samples[index - 1], samples[index]];
    if (before < 0 && after >= 0) crossings.push(index - after / (after - before));
  }
  return ((crossings.length - 1) * SAMPLE_RATE) / (crossings.at(-1)! - crossings[0]);
}

export const decibels = (ratio: number) => 20 * Math.log10(ratio);

export function between(samples: Float32Array, fromSeconds: number, toSeconds: number) {
  return samples.subarray(Math.round(fromSeconds * SAMPLE_RATE), Math.round(toSeconds * SAMPLE_RATE));
}
