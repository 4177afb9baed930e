// The Sound Interface Device: three voices, each an oscillator and an envelope, then a filter and a volume control.
// A program can read only voice 3, and nothing of the filter, so all that is analogue lies in `sound/`, outside the state.
import { SID, VOICE, VOICE_CONTROL, VOICE_SIZE } from '../../c64/sid-registers';
import { type Chip, CHIPS, type SidModel } from './chips';
import { Envelope, type EnvelopeState, type LevelListener } from './envelope';
import { Oscillator, type OscillatorState } from './oscillator';
import { LONGEST_JUMP, steadyCycles } from './steady-cycles';

export type { SidModel };

export interface SidState {
  /** The last cycle that has run. */
  cycle: number;
  registers: Uint8Array;
  busValue: number;
  busCycle: number;
  oscillators: OscillatorState[];
  envelopes: EnvelopeState[];
}

/** Follows the chip through each stretch of cycles without a write. It may look, but must not touch. */
export interface SidListener {
  readonly voices: readonly LevelListener[];
  /** Before the stretch; the envelopes run next. */
  begin(): void;
  /** The oscillators are about to count steadily through these cycles of the stretch. */
  hearOscillators(offset: number, cycles: number): void;
  end(cycles: number): void;
}

/** No stretch is longer. */
export const LONGEST_STRETCH = LONGEST_JUMP;
const VOICES = [0, 1, 2];

export class Sid {
  /** As last written. */
  readonly registers = new Uint8Array(0x20);
  readonly oscillators: Oscillator[];
  readonly envelopes = VOICES.map(() => new Envelope());
  /** Catch up before changing it. */
  listener: SidListener | undefined = undefined;
  /** Turns off every short cut, for the test that checks them. */
  runsEveryCycle = false;
  private readonly chip: Chip;
  private cycle = 0;
  private busValue = 0;
  private busCycle = 0;

  constructor(readonly model: SidModel) {
    this.chip = CHIPS[model];
    this.oscillators = VOICES.map(() => new Oscillator(this.chip));
    for (const voice of VOICES) this.oscillators[voice].source = this.oscillators[(voice + 2) % 3];
  }

  /** Most registers can only be written. Reading those gives the last byte on the chip's bus. */
  peek(cycle: number, register: number): number {
    if (register === SID.POT_X || register === SID.POT_Y) return 0xff;
    if (register === SID.OSCILLATOR_3 || register === SID.ENVELOPE_3) {
      this.catchUp(cycle);
      return register === SID.OSCILLATOR_3 ? this.oscillators[2].output() >> 4 : this.envelopes[2].state.level;
    }
    return cycle - this.busCycle < this.chip.busHold ? this.busValue : 0;
  }

  read(cycle: number, register: number): number {
    const value = this.peek(cycle, register);
    if (register >= SID.POT_X && register <= SID.ENVELOPE_3) this.drive(cycle, value);
    return value;
  }

  write(cycle: number, register: number, value: number): void {
    this.drive(cycle, value);
    if (value === this.registers[register]) return;
    this.catchUp(cycle);
    this.registers[register] = value;
    if (register >= SID.CUTOFF_LOW) return;
    const voice = (register / VOICE_SIZE) | 0;
    if (register % VOICE_SIZE === VOICE.CONTROL) {
      this.oscillators[voice].setControl(value);
      this.envelopes[voice].setGate((value & VOICE_CONTROL.GATE) !== 0);
    }
    this.decode(voice);
  }

  reset(cycle: number, isPowerOn: boolean): void {
    this.catchUp(cycle);
    this.cycle = cycle;
    this.registers.fill(0);
    this.drive(cycle, 0);
    for (const voice of VOICES) {
      this.oscillators[voice].reset(isPowerOn);
      this.envelopes[voice].reset();
      this.decode(voice);
    }
  }

  /** The state after this cycle. */
  save(cycle: number): SidState {
    this.catchUp(cycle);
    return {
      cycle: this.cycle,
      registers: this.registers.slice(),
      busValue: this.busValue,
      busCycle: this.busCycle,
      oscillators: this.oscillators.map(({ state }) => ({ ...state })),
      envelopes: this.envelopes.map(({ state }) => ({ ...state })),
    };
  }

  restore(state: SidState): void {
    this.cycle = state.cycle;
    this.registers.set(state.registers);
    this.drive(state.busCycle, state.busValue);
    for (const voice of VOICES) {
      Object.assign(this.oscillators[voice].state, state.oscillators[voice]);
      Object.assign(this.envelopes[voice].state, state.envelopes[voice]);
      this.decode(voice);
    }
  }

  /** Runs through this cycle. */
  catchUp(cycle: number): void {
    const { listener, envelopes } = this;
    while (this.runsEveryCycle && this.cycle < cycle) {
      this.cycle++;
      for (const envelope of envelopes) envelope.tick();
      this.tickOscillators();
    }
    while (this.cycle < cycle) {
      const cycles = Math.min(cycle - this.cycle, LONGEST_STRETCH) | 0;
      this.cycle += cycles;
      listener?.begin();
      for (let voice = 0; voice < 3; voice++) envelopes[voice].advance(cycles, listener?.voices[voice]);
      this.advanceOscillators(cycles);
      listener?.end(cycles);
    }
  }

  private advanceOscillators(cycles: number): void {
    const { oscillators } = this;
    for (let done = 0; done < cycles;) {
      let steady = cycles - done;
      for (let voice = 0; voice < 3; voice++) steady = Math.min(steady, steadyCycles(oscillators[voice]));
      this.listener?.hearOscillators(done, steady || 1);
      if (steady === 0) this.tickOscillators();
      else for (let voice = 0; voice < 3; voice++) oscillators[voice].skip(steady);
      done += steady || 1;
    }
  }

  private tickOscillators(): void {
    const { oscillators } = this;
    for (const oscillator of oscillators) oscillator.count();
    let restarts = 0;
    for (let voice = 0; voice < 3; voice++) {
      // A top bit that is cleared in the cycle in which it rises is never seen.
      if (oscillators[voice].getsSyncPulse && !oscillators[voice].source.getsSyncPulse) restarts |= 1 << voice;
    }
    for (let voice = 0; voice < 3; voice++) if (restarts & (1 << voice)) oscillators[voice].state.accumulator = 0;
    for (let voice = 0; voice < 3; voice++) oscillators[voice].settle();
  }

  private decode(voice: number): void {
    const { registers } = this;
    const base = voice * VOICE_SIZE;
    const oscillator = this.oscillators[voice];
    oscillator.frequency = registers[base + VOICE.FREQUENCY_LOW] | (registers[base + VOICE.FREQUENCY_HIGH] << 8);
    oscillator.pulseWidth =
      registers[base + VOICE.PULSE_WIDTH_LOW] | ((registers[base + VOICE.PULSE_WIDTH_HIGH] & 0xf) << 8);
    oscillator.control = registers[base + VOICE.CONTROL];
    this.envelopes[voice].attackDecay = registers[base + VOICE.ATTACK_DECAY];
    this.envelopes[voice].sustainRelease = registers[base + VOICE.SUSTAIN_RELEASE];
  }

  private drive(cycle: number, value: number): void {
    this.busValue = value;
    this.busCycle = cycle;
  }
}
