import { MODELS } from '../../../src/c64/model';
import { SID, VOICE, VOICE_SIZE } from '../../../src/c64/sid-registers';
import { Sid, type SidModel } from '../../../src/emulator/sid/sid';
import { SoundOutput } from '../../../src/emulator/sid/sound/sound-output';

export const CLOCK_HZ = MODELS.pal.clockHz;

/** A SID with a clock and nothing else around it. Accesses take no time. */
export class Rig {
  readonly sid: Sid;
  readonly model = MODELS.pal;
  cycle = 0;

  constructor(chip: SidModel = '6581') {
    this.sid = new Sid(chip);
    this.sid.reset(-1, true);
  }

  wait(cycles: number) {
    this.cycle += cycles;
    return this;
  }

  write(register: number, value: number) {
    this.sid.write(this.cycle - 1, register, value);
    return this;
  }

  /** Voice 3, unless another is named. */
  set(register: VOICE, value: number, voice = 3) {
    return this.write((voice - 1) * VOICE_SIZE + register, value);
  }

  control(value: number, voice = 3) {
    return this.set(VOICE.CONTROL, value, voice);
  }

  frequency(value: number, voice = 3) {
    return this.set(VOICE.FREQUENCY_LOW, value & 0xff, voice).set(VOICE.FREQUENCY_HIGH, value >> 8, voice);
  }

  read(register: number) {
    return this.sid.read(this.cycle - 1, register);
  }

  get osc3() {
    return this.read(SID.OSCILLATOR_3);
  }

  get env3() {
    return this.read(SID.ENVELOPE_3);
  }

  save() {
    return this.sid.save(this.cycle - 1);
  }

  /** The next so many seconds. */
  record(seconds: number) {
    const output = new SoundOutput(this);
    this.wait(Math.round(seconds * CLOCK_HZ));
    return output.take();
  }
}
