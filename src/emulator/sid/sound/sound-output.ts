import type { Machine } from '../../machine';
import type { SidListener } from '../sid';
import { ANALOG } from './analog';
import { Interpolator } from './interpolator';
import { Mixer } from './mixer';
import { SAMPLE_RATE } from './sample-rate';
import { MOST_STEPS, STEP_CYCLES, STEP_SHIFT } from './steps';
import { VoiceTrack } from './voice-track';

/** With this width, what would fold down below 20 kHz is gone. */
const CUTOFF_HZ = 19_500;
const FILTER_WIDTH = 40;

/** Listens to a machine from now until `close`. The machine runs just as it would unheard. */
export class SoundOutput implements SidListener {
  readonly voices: VoiceTrack[];
  private readonly mixer: Mixer;
  private readonly interpolator: Interpolator;
  private readonly stepsPerSample: number;
  /** Cycles of the step that the last stretch left unfinished. */
  private unfinished = 0;
  private readonly steps = new Float32Array(4 * MOST_STEPS);
  private stepCount = FILTER_WIDTH;
  /** Where in `steps` the next sample is read. */
  private position = 0;
  private samples = new Float32Array(0x1000);
  private sampleCount = 0;

  constructor(readonly machine: Pick<Machine, 'sid' | 'cycle' | 'model'>) {
    const { sid, model } = machine;
    const stepsPerSecond = model.clockHz / STEP_CYCLES;
    this.voices = sid.oscillators.map((oscillator, voice) => new VoiceTrack(oscillator, sid.envelopes[voice]));
    this.mixer = new Mixer(ANALOG[sid.model], stepsPerSecond);
    this.interpolator = new Interpolator(FILTER_WIDTH, CUTOFF_HZ / stepsPerSecond);
    this.stepsPerSample = stepsPerSecond / SAMPLE_RATE;
    sid.catchUp(machine.cycle - 1);
    sid.listener = this;
  }

  /** The sound since the last call, in mono at SAMPLE_RATE, mostly within ±1. */
  take(): Float32Array {
    this.machine.sid.catchUp(this.machine.cycle - 1);
    this.resample();
    const taken = this.samples.slice(0, this.sampleCount);
    this.sampleCount = 0;
    return taken;
  }

  close(): void {
    if (this.machine.sid.listener === this) this.machine.sid.listener = undefined;
  }

  begin(): void {
    for (const voice of this.voices) voice.begin(this.unfinished);
  }

  hearOscillators(offset: number, cycles: number): void {
    for (const voice of this.voices) voice.hearOscillator(offset, cycles);
  }

  end(cycles: number): void {
    const steps = (this.unfinished + cycles) >> STEP_SHIFT;
    this.unfinished = (this.unfinished + cycles) % STEP_CYCLES;
    if (this.stepCount + steps > this.steps.length) this.resample();
    for (const voice of this.voices) voice.holdLevel(steps);
    this.mixer.mix(this.machine.sid.registers, this.voices, steps, this.steps, this.stepCount);
    for (const voice of this.voices) voice.dropSteps(steps);
    this.stepCount += steps;
  }

  private resample(): void {
    if (this.sampleCount + this.stepCount / this.stepsPerSample > this.samples.length) {
      const larger = new Float32Array(2 * this.samples.length);
      larger.set(this.samples);
      this.samples = larger;
    }
    const { interpolator, samples, steps, stepsPerSample } = this;
    let { position, sampleCount } = this;
    for (const last = this.stepCount - FILTER_WIDTH; position < last; position += stepsPerSample) {
      samples[sampleCount++] = interpolator.valueAt(steps, position);
    }
    const used = Math.floor(position);
    steps.copyWithin(0, used, this.stepCount);
    this.stepCount -= used;
    this.position = position - used;
    this.sampleCount = sampleCount;
  }
}
