import { expect, test } from 'vitest';
import { MODE_VOLUME, SID, VOICE, VOICE_CONTROL } from '../../../src/c64/sid-registers';
import type { SidModel } from '../../../src/emulator/sid/sid';
import { SoundOutput } from '../../../src/emulator/sid/sound/sound-output';
import { amplitudeAt, decibels } from '../../support/sound';
import { CLOCK_HZ, Rig } from './rig';

const { GATE, SYNC, RING, TRIANGLE, SAWTOOTH, PULSE } = VOICE_CONTROL;
const { LOW_PASS, BAND_PASS, HIGH_PASS, VOICE_3_OFF } = MODE_VOLUME;
const hertzOf = (frequency: number) => (frequency * CLOCK_HZ) / 2 ** 24;

function playing(waveform: number, frequency: number, chip: SidModel = '8580') {
  const rig = new Rig(chip).write(SID.MODE_VOLUME, 15).frequency(frequency).set(VOICE.PULSE_WIDTH_HIGH, 8);
  return rig
    .set(VOICE.SUSTAIN_RELEASE, 0xf0)
    .control(waveform | GATE)
    .wait(5000);
}

test.each([
  ['sawtooth', SAWTOOTH, [1 / 2, 1 / 3, 1 / 4]],
  ['square', PULSE, [0, 1 / 3, 0]],
  ['triangle', TRIANGLE, [0, 1 / 9, 0]],
])('a %s has its harmonics', (_name, waveform, expected) => {
  const sound = playing(waveform, 5000).record(0.1);
  const [first, ...others] = [1, 2, 3, 4].map((harmonic) => amplitudeAt(sound, harmonic * hertzOf(5000)));
  expect(others.map((amplitude) => amplitude / first)).toEqual(expected.map((ratio) => expect.closeTo(ratio, 2)));
});

test.each([
  [17_000, -60],
  [65_000, -48],
])('all that is no harmonic of a sawtooth at %i lies below %i dB', (frequency, limit) => {
  const sound = playing(SAWTOOTH, frequency).record(0.04);
  const pitch = hertzOf(frequency);
  let loudest = 0;
  for (let hertz = 120; hertz < 16_000; hertz += 30) {
    if (Math.abs(hertz - pitch * Math.round(hertz / pitch)) > 110)
      loudest = Math.max(loudest, amplitudeAt(sound, hertz));
  }
  expect(decibels(loudest / amplitudeAt(sound, pitch))).toBeLessThan(limit);
});

test('the ring gives the sum and the difference of two pitches, and sync the pitch of the source', () => {
  const ring = playing(TRIANGLE | RING, 17_000)
    .frequency(3000, 2)
    .record(0.1);
  for (const side of [14_000, 20_000]) {
    expect(amplitudeAt(ring, hertzOf(side))).toBeGreaterThan(20 * amplitudeAt(ring, hertzOf(17_000)));
  }
  const sync = playing(SAWTOOTH | SYNC, 7500)
    .frequency(5000, 2)
    .record(0.1);
  expect(amplitudeAt(sync, hertzOf(5000))).toBeGreaterThan(100 * amplitudeAt(sync, hertzOf(7500)));
});

/** The filter's gain in dB, with the cutoff at about 1 kHz on an 8580. */
function gainOf(mode: number, hertz: number, resonance = 0, chip: SidModel = '8580') {
  const frequency = Math.round(hertz / hertzOf(1));
  const rig = playing(TRIANGLE, frequency, chip)
    .write(SID.CUTOFF_HIGH, 21)
    .write(SID.MODE_VOLUME, mode | 15);
  const filtered = rig.write(SID.RESONANCE_ROUTING, (resonance << 4) | 4).record(0.1);
  return decibels(amplitudeAt(filtered, hertz) / amplitudeAt(playing(TRIANGLE, frequency, chip).record(0.1), hertz));
}

test.each([
  ['low', LOW_PASS, [0, -3, -19]],
  ['band', BAND_PASS, [-10, -3, -10]],
  ['high', HIGH_PASS, [-19, -3, 0]],
])('the %s pass has its two-pole slopes', (_name, mode, expected) => {
  expect([333, 1000, 3000].map((hertz) => gainOf(mode, hertz))).toEqual(
    expected.map((gain) => expect.closeTo(gain, 0)),
  );
});

test("resonance lifts the cutoff, and the 6581's filter opens later", () => {
  expect(gainOf(LOW_PASS, 1000, 15)).toBeGreaterThan(6);
  expect(gainOf(LOW_PASS, 1000, 0, '6581')).toBeLessThan(-20);
});

test('3 OFF silences voice 3 only when it is not filtered', () => {
  const rig = playing(SAWTOOTH, 5000).write(SID.MODE_VOLUME, VOICE_3_OFF | 15);
  expect(Math.max(...rig.record(0.02))).toBeLessThan(1e-6);
  expect(gainOf(VOICE_3_OFF | LOW_PASS, 333)).toBeCloseTo(0, 0);
});

test('writes to the volume play samples, loudly on a 6581 and faintly on an 8580', () => {
  const [loud, faint] = (['6581', '8580'] as const).map((chip) => {
    const rig = new Rig(chip);
    const output = new SoundOutput(rig);
    for (let half = 0; half < 100; half++) rig.write(SID.MODE_VOLUME, half % 2 ? 15 : 0).wait(500);
    return amplitudeAt(output.take(), CLOCK_HZ / 1000);
  });
  expect(loud).toBeGreaterThan(0.1);
  expect(decibels(faint / loud)).toBeLessThan(-20);
});

test('the sound is the same however often it is taken', () => {
  const [whole, cut] = [0, 1].map(() =>
    playing(TRIANGLE | RING, 9000, '6581')
      .frequency(700, 2)
      .control(TRIANGLE | RING),
  );
  const expected = whole.record(30_000 / CLOCK_HZ);
  const output = new SoundOutput(cut);
  const pieces = Array.from({ length: 200 }, (_, index) => (cut.wait(index % 2 ? 3 : 297), [...output.take()]));
  expect(pieces.flat()).toEqual([...expected].map((sample) => expect.closeTo(sample, 4)));
});
