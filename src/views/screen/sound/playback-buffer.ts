import { Interpolator } from '../../../emulator/sid/sound/interpolator';
import { SAMPLE_RATE } from '../../../emulator/sid/sound/sample-rate';

const milliseconds = (count: number): number => (count * SAMPLE_RATE) / 1000;

/** The fill to steer for. Sound comes a frame at a time, so a frame may be about 50 ms late without a gap. */
const TARGET = milliseconds(65);
/** Beyond this, sound is dropped rather than played late. */
const TOO_FULL = milliseconds(250);
const CAPACITY = 4 * TOO_FULL;
const FADE = milliseconds(5);
/** The fill is averaged over about this long, so that jitter does not reach the pitch. */
const SMOOTHING = milliseconds(1000);
/** The speed is such as would bring the fill to its target in this time, within MOST_STEERING. */
const STEERING_TIME = milliseconds(5000);
const MOST_STEERING = 0.005;
const FILTER_WIDTH = 16;

/**
 * Joins the machine's clock to the sound card's. Sound goes in by lumps and comes out evenly, a shade faster or slower
 * as the buffer is fuller or emptier. It never starts or stops without a fade.
 */
export class PlaybackBuffer {
  /** Samples taken for each one played. */
  speed = 1;
  private readonly interpolator = new Interpolator(FILTER_WIDTH, 0.47);
  private readonly samples = new Float32Array(CAPACITY);
  private length = 0;
  private position = 0;
  private isPlaying = false;
  private gain = 0;
  private averageFill = TARGET;

  /** Samples that are waiting to be played. */
  get fill(): number {
    return this.length - FILTER_WIDTH - this.position;
  }

  /** `isStart` says that the sound does not go on from what came before. */
  push(sound: Float32Array, isStart: boolean): void {
    const { samples } = this;
    const played = Math.floor(this.position);
    samples.copyWithin(0, played, this.length);
    this.length -= played;
    this.position -= played;
    const kept = sound.subarray(-2 * TOO_FULL);
    if (this.length + kept.length > CAPACITY) {
      // Of so much, only the start is needed, to fade out on, and the end, to go on from.
      samples.copyWithin(TOO_FULL, this.length - TOO_FULL, this.length);
      this.length = 2 * TOO_FULL;
    }
    const start = this.length;
    samples.set(kept, start);
    this.length += kept.length;
    if (!isStart) return;
    const tail = Math.min(FADE, start - FILTER_WIDTH);
    for (let index = 0; index < tail; index++) samples[start - 1 - index] *= index / tail;
    const head = Math.min(FADE, kept.length);
    for (let index = 0; index < head; index++) samples[start + index] *= index / head;
  }

  play(output: Float32Array): void {
    output.fill(0);
    if (!this.isPlaying && !this.start()) return;
    this.averageFill += ((this.fill - this.averageFill) * output.length) / SMOOTHING;
    this.speed = 1 + Math.max(-MOST_STEERING, Math.min(MOST_STEERING, (this.averageFill - TARGET) / STEERING_TIME));
    for (let index = 0; index < output.length; index++) {
      const { fill } = this;
      const goal = fill > TOO_FULL ? 0 : Math.min(1, (fill - this.speed) / FADE);
      this.gain = Math.min(this.gain + 1 / FADE, Math.max(this.gain - 1.01 / FADE, goal));
      if (this.gain <= 0 || fill < this.speed) return void (this.isPlaying = false);
      output[index] = this.gain * this.interpolator.valueAt(this.samples, this.position);
      this.position += this.speed;
    }
  }

  private start(): boolean {
    if (this.fill < TARGET) return false;
    if (this.fill > 2 * TARGET) this.position += this.fill - TARGET;
    this.gain = 0;
    this.averageFill = TARGET;
    return (this.isPlaying = true);
  }
}
