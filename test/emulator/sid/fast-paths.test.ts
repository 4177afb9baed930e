import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SID, VOICE, VOICE_CONTROL, VOICE_SIZE } from '../../../src/c64/sid-registers';
import { LONGEST_STRETCH, type SidModel } from '../../../src/emulator/sid/sid';
import { SoundOutput } from '../../../src/emulator/sid/sound/sound-output';
import { STEP_CYCLES } from '../../../src/emulator/sid/sound/steps';
import { VoiceTrack } from '../../../src/emulator/sid/sound/voice-track';
import { Rig } from './rig';

const chip = fc.constantFrom<SidModel>('6581', '8580');
const unbiased = (max: number) => fc.noBias(fc.nat(max));
const byte = fc.oneof(unbiased(0xff), fc.constantFrom(0, 1, 0x10, 0x80, 0xff));
const inVoice = (...offsets: VOICE[]) =>
  fc.tuple(unbiased(2), fc.constantFrom(...offsets)).map(([voice, offset]) => voice * VOICE_SIZE + offset);
const write = fc.oneof(
  fc.tuple(unbiased(SID.MODE_VOLUME), byte),
  fc.tuple(inVoice(VOICE.FREQUENCY_HIGH), byte),
  fc.tuple(inVoice(VOICE.CONTROL), unbiased(0xff)),
  fc.tuple(
    inVoice(VOICE.CONTROL),
    unbiased(0xff).map((value) => value & ~VOICE_CONTROL.TEST),
  ),
  fc.tuple(inVoice(VOICE.ATTACK_DECAY, VOICE.SUSTAIN_RELEASE), fc.constantFrom(0x00, 0x01, 0x10, 0x21, 0xf0, 0x50)),
);
const pause = fc.oneof(
  { arbitrary: unbiased(12), weight: 12 },
  { arbitrary: unbiased(700), weight: 12 },
  { arbitrary: unbiased(20_000), weight: 1 },
);
const script = fc.array(fc.tuple(write, pause, unbiased(100)), { minLength: 50, maxLength: 90 });

test('jumping, being heard and being moved give the state of running every cycle', () => {
  fc.assert(
    fc.property(chip, script, (model, steps) => {
      const [plain, lazy, heard] = [new Rig(model), new Rig(model), new Rig(model)];
      let moved = new Rig(model);
      plain.sid.runsEveryCycle = true;
      const output = new SoundOutput(heard);
      for (const [[register, value], cycles, percent] of steps) {
        const part = Math.floor((cycles * percent) / 100);
        for (const rig of [plain, lazy, heard, moved]) rig.write(register, value).wait(part);
        expect(output.take().every((sample) => Math.abs(sample) < 4)).toBe(true);
        const state = moved.save();
        moved = new Rig(model).wait(moved.cycle);
        moved.sid.restore(state);
        for (const rig of [plain, lazy, heard, moved]) rig.wait(cycles - part);
        const expected = JSON.stringify(plain.save());
        for (const rig of [heard, moved]) expect(JSON.stringify(rig.save())).toBe(expected);
      }
      expect(lazy.save()).toEqual(plain.save());
    }),
    { endOnFailure: true, numRuns: Math.ceil(fc.readConfigureGlobal().numRuns! / 5) },
  );
}, 600_000);

test('the slow leaks come at the same cycle in jumps', () => {
  const rigs = [new Rig(), new Rig()];
  rigs[0].sid.runsEveryCycle = true;
  for (const rig of rigs) rig.control(0x90, 1).control(0x40).wait(10).control(0x08, 1).control(0);
  for (let count = 0; count < 20; count++) expect(rigs[1].wait(30_001).save()).toEqual(rigs[0].wait(30_001).save());
});

test("a voice's steps add up to what its waveform gives cycle by cycle", () => {
  const setting = fc.record({
    control: fc.constantFrom(0x11, 0x15, 0x21, 0x41, 0x55, 0x61, 0x81),
    frequencies: fc.array(unbiased(0x2000), { minLength: 2, maxLength: 2 }),
    pulseWidth: unbiased(15),
    lead: unbiased(50_000),
  });
  fc.assert(
    fc.property(setting, ({ control, frequencies, pulseWidth, lead }) => {
      const rig = new Rig('8580').frequency(frequencies[0]).frequency(frequencies[1], 2).control(control);
      rig.set(VOICE.PULSE_WIDTH_HIGH, pulseWidth).set(VOICE.SUSTAIN_RELEASE, 0xf0);
      const oscillator = rig.sid.oscillators[2];
      rig.wait(3000 + lead).save();
      while (oscillator.state.shiftDelay > 0) rig.wait(1).save();
      const track = new VoiceTrack(oscillator, rig.sid.envelopes[2]);
      track.begin(0);
      track.hearOscillator(0, LONGEST_STRETCH);

      // The track leaves out the pipeline's delays of up to two cycles, so each edge may be off by that much.
      let [error, movement, last] = [0, 0, oscillator.output()];
      for (let step = 0; step < LONGEST_STRETCH / STEP_CYCLES; step++) {
        let sum = 0;
        for (let cycle = 0; cycle < STEP_CYCLES; cycle++) {
          rig.sid.catchUp(rig.cycle++);
          movement += Math.abs(oscillator.output() - last);
          sum += last = oscillator.output();
        }
        error += Math.abs(track.sums[step] - sum);
      }
      expect(error).toBeLessThanOrEqual(2 * (movement + 0xfff));
    }),
  );
});
