const PHASES = 256;

/** Reads a signal between its samples, through a windowed-sinc low-pass filter. */
export class Interpolator {
  private readonly weights: Float32Array;

  /**
   * @param width How many samples each value is made from; a multiple of four.
   * @param cutoff Where the response is half, as a part of the signal's sample rate.
   */
  constructor(
    readonly width: number,
    cutoff: number,
  ) {
    this.weights = new Float32Array((PHASES + 1) * width);
    for (let phase = 0; phase <= PHASES; phase++) {
      const row = Array.from({ length: width }, (_, index) => {
        const distance = index - (width / 2 - 1) - phase / PHASES;
        return sinc(2 * Math.PI * cutoff * distance) * blackman((2 * Math.PI * distance) / width);
      });
      const total = row.reduce((sum, weight) => sum + weight);
      row.forEach((weight, index) => (this.weights[phase * width + index] = weight / total));
    }
  }

  /** The value in the middle of the `width` samples that start at this position. */
  valueAt(samples: Float32Array, position: number): number {
    const { weights, width } = this;
    const first = position | 0;
    let weight = (((position - first) * PHASES + 0.5) | 0) * width;
    let even = 0;
    let odd = 0;
    for (let index = first; index < first + width; index += 4, weight += 4) {
      even += samples[index] * weights[weight] + samples[index + 2] * weights[weight + 2];
      odd += samples[index + 1] * weights[weight + 1] + samples[index + 3] * weights[weight + 3];
    }
    return even + odd;
  }
}

function sinc(angle: number): number {
  return angle === 0 ? 1 : Math.sin(angle) / angle;
}

function blackman(angle: number): number {
  return 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
}
