import { describe, expect, test } from 'vitest';
import { SID, VOICE, VOICE_CONTROL } from '../../../src/c64/sid-registers';
import { SoundOutput } from '../../../src/emulator/sid/sound/sound-output';
import { machineWith } from '../../support/machine';
import { Rig } from './rig';

const { GATE, SYNC, RING, TEST, TRIANGLE, SAWTOOTH, PULSE, NOISE } = VOICE_CONTROL;

/** Voice 3, started from phase zero. */
const started = (rig: Rig, frequency: number, control: number) =>
  rig.frequency(frequency).control(TEST).wait(4).control(control);
const readings = (count: number, read: () => number) => Array.from({ length: count }, read);

function cyclesUntil(rig: Rig, level: number) {
  const start = rig.cycle;
  while (rig.env3 !== level && rig.cycle - start < 100_000) rig.wait(1);
  return rig.cycle - start;
}

describe('oscillators', () => {
  test.each([
    ['sawtooth', SAWTOOTH, [0x20, 0x40, 0x60, 0x80, 0xa0, 0xc0, 0xe0, 0x00]],
    ['triangle', TRIANGLE, [0x40, 0x80, 0xc0, 0xff, 0xbf, 0x7f, 0x3f, 0x00]],
    ['pulse, a cycle late', PULSE, [0, 0, 0, 0, 0xff, 0xff, 0xff, 0xff]],
    ['triangle, inverted by the ring', TRIANGLE | RING, [0xbf, 0x7f, 0x3f, 0x00, 0x40, 0x80, 0xc0, 0xff]],
  ])('%s', (_name, control, expected) => {
    const rig = started(new Rig().set(VOICE.PULSE_WIDTH_HIGH, 8), 0x1000, control);
    expect(readings(8, () => rig.wait(512).osc3)).toEqual(expected);
  });

  test("the 8580's sawtooth is a cycle late, which is how programs tell the chips apart", () => {
    expect(started(new Rig('6581'), 0xffff, SAWTOOTH).wait(4).osc3).toBe(3);
    expect(started(new Rig('8580'), 0xffff, SAWTOOTH).wait(4).osc3).toBe(2);
  });

  test('sync restarts voice 3 when the top bit of voice 2 rises', () => {
    const rig = started(new Rig().frequency(0x1000, 2).control(TEST, 2), 0x0100, SAWTOOTH | SYNC).control(0, 2);
    expect([rig.wait(2047).osc3, rig.wait(1).osc3, rig.wait(4095).osc3, rig.wait(1).osc3]).toEqual([7, 0, 15, 0]);
  });

  test('a source that is itself restarted as its top bit rises restarts nobody', () => {
    const rig = new Rig().frequency(0x1000, 1).frequency(0x1000, 2).control(TEST, 1).control(TEST, 2);
    started(rig, 0x0100, SAWTOOTH | SYNC)
      .control(0, 1)
      .control(SYNC, 2);
    expect(rig.wait(2048).osc3).toBe(8);
  });

  test('triangle with sawtooth reaches the upper half only on an 8580', () => {
    const highest = (rig: Rig) => Math.max(...readings(4096, () => rig.wait(1).osc3));
    expect(highest(started(new Rig('6581'), 0x1000, TRIANGLE | SAWTOOTH))).toBeLessThan(0x80);
    expect(highest(started(new Rig('8580'), 0x1000, TRIANGLE | SAWTOOTH))).toBeGreaterThan(0xf0);
  });

  test("a combined waveform pulls the 6581's top bit low", () => {
    const after = (rig: Rig) =>
      started(rig, 0x1000, SAWTOOTH)
        .wait(0x908)
        .control(SAWTOOTH | TRIANGLE)
        .wait(2)
        .control(SAWTOOTH).osc3;
    expect([after(new Rig('6581')), after(new Rig('8580'))]).toEqual([0x10, 0x90]);
  });

  test('with no waveform the last value lingers, then fades', () => {
    const rig = new Rig().control(PULSE).wait(1).control(0);
    expect([rig.wait(100_000).osc3, rig.wait(1_000_000).osc3]).toEqual([0xff, 0]);
  });

  test('reset leaves the accumulator, and power-on does not', () => {
    const rig = started(new Rig(), 0x1000, SAWTOOTH).wait(0x300);
    rig.sid.reset(rig.cycle - 1, false);
    expect(rig.control(SAWTOOTH).osc3).toBe(0x30);
    rig.sid.reset(rig.cycle - 1, true);
    expect(rig.control(SAWTOOTH).osc3).toBe(0x55);
  });
});

describe('noise', () => {
  test('follows the 23-bit sequence', () => {
    const rig = started(new Rig().control(TEST).wait(1_000_000), 0x1000, NOISE);
    const bits = [0, ...Array<number>(22).fill(1)];
    for (let shift = 0; shift < 3000; shift++) {
      bits.unshift(bits[22] ^ bits[17]);
      rig.wait(256);
    }
    expect(rig.osc3).toBe([20, 18, 14, 11, 9, 5, 2, 0].reduce((value, bit) => (value << 1) | bits[bit], 0));
  });

  test('shifts even if sync clears the accumulator in the cycle in which its clock rises', () => {
    const after = (control: number) => {
      const rig = new Rig().frequency(0x1000, 2).control(TEST, 2);
      return started(rig, 0x0100, control).control(0, 2).wait(2050).save().oscillators[2];
    };
    expect(after(NOISE | SYNC)).toMatchObject({ accumulator: 0x200, noise: after(NOISE).noise });
  });

  test('dies when combined with another waveform, until TEST revives it', () => {
    const rig = started(new Rig(), 0x4000, NOISE | TRIANGLE)
      .wait(10_000)
      .control(NOISE);
    expect(new Set(readings(100, () => rig.wait(100).osc3))).toEqual(new Set([0]));
    rig.control(TEST).wait(10).control(NOISE);
    expect(new Set(readings(100, () => rig.wait(500).osc3)).size).toBeGreaterThan(30);
  });
});

describe('envelopes', () => {
  test.each([
    [0, 9],
    [2, 63],
    [9, 977],
    [15, 31251],
  ])('attack %i takes %i cycles a step', (attack, period) => {
    const rig = new Rig().set(VOICE.ATTACK_DECAY, attack << 4).control(GATE);
    cyclesUntil(rig, 1);
    expect([rig.wait(200 * period - 1).env3, rig.wait(1).env3]).toEqual([200, 201]);
  });

  test('the decay ends at the sustain level, and the release slows as it falls', () => {
    const rig = new Rig().set(VOICE.SUSTAIN_RELEASE, 0xa0).control(GATE).wait(50_000);
    expect(rig.env3).toBe(0xaa);
    rig.control(0);
    const stepAt = (level: number) => (cyclesUntil(rig, level), cyclesUntil(rig, level - 1) / 9);
    expect([0x70, 0x50, 0x30, 0x18, 0x0c, 0x04].map(stepAt)).toEqual([1, 2, 4, 8, 16, 30]);
    expect(rig.wait(50_000).env3).toBe(0);
  });

  test('a rate that the counter has passed makes it go all the way round', () => {
    const rig = new Rig().set(VOICE.SUSTAIN_RELEASE, 0x0f).wait(100).control(GATE);
    expect(cyclesUntil(rig, 1)).toBe(0x7fff - 100 + 9 + 4);
  });

  test('a release takes up a match from just before it, which the sustain level had not yet called off', () => {
    const firstStep = (lead: number) => {
      const rig = new Rig().set(VOICE.SUSTAIN_RELEASE, 0xf0).control(GATE);
      cyclesUntil(rig, 0xff);
      return cyclesUntil(rig.wait(900 - 4 + lead).control(0), 0xfe);
    };
    expect([0, 1, 2, 3].map(firstStep)).toEqual([4, 3, 11, 10]);
  });

  test('a gate too short for a step lets the level wrap below zero', () => {
    const rig = new Rig().set(VOICE.ATTACK_DECAY, 0x77).set(VOICE.SUSTAIN_RELEASE, 0x77);
    expect(rig.control(GATE).wait(6).control(0).wait(320).env3).toBe(0xff);
  });
});

test('write-only registers read as the last byte on the bus, until it fades', () => {
  const rig = new Rig().write(SID.CUTOFF_HIGH, 0x42);
  expect([rig.wait(100).read(0), rig.read(SID.POT_X), rig.read(0x1f), rig.wait(10_000).read(0)]).toEqual([
    0x42, 0xff, 0xff, 0,
  ]);
});

test('a program that steers by OSC3 and ENV3 runs the same heard and unheard', () => {
  const source = `lda #$81 : sta $d412 : sta $d40f : sta $d413
loop lda $d41b : sta $2000,x : and #15 : tay : eor $d41c : sta $d400,y : inx : jmp loop`;
  const [heard, unheard] = [machineWith(source).machine, machineWith(source).machine];
  const output = new SoundOutput(heard);
  for (const machine of [heard, unheard]) machine.poke(0xd418, 15);
  for (let end = 1000; end <= 60_000; end += 1000) heard.run(end);
  unheard.run(60_000);
  expect(Math.max(...output.take())).toBeGreaterThan(0.05);
  expect(heard.save()).toEqual(unheard.save());
});
