import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SAMPLE_RATE } from '../../../src/emulator/sid/sound/sample-rate';
import { PlaybackBuffer } from '../../../src/views/screen/sound/playback-buffer';
import { between, pitchOf } from '../../support/sound';

const RATE = SAMPLE_RATE;
const PIECE = 960;
const BLOCK = 128;
const PITCH = 220;
/** The largest step between samples of the tone, and of a fade on top of it. */
const SMOOTH = (2 * Math.PI * PITCH) / RATE + 0.01;

interface Arrival {
  seconds: number;
  /** The tone jumps to the opposite phase. */
  isStart?: boolean;
}

/** Plays a tone of amplitude 1 that arrives in pieces of 20 ms. */
function simulate(arrivals: Arrival[], seconds: number) {
  const buffer = new PlaybackBuffer();
  const sound = new Float32Array(Math.floor((seconds * RATE) / BLOCK) * BLOCK);
  const [fills, speeds]: number[][] = [[], []];
  let [next, phase] = [0, 1];
  for (let at = 0; at < sound.length; at += BLOCK) {
    for (; arrivals[next]?.seconds <= at / RATE; next++) {
      const { isStart = false } = arrivals[next];
      if (isStart) phase += Math.PI;
      buffer.push(
        new Float32Array(PIECE).map(() => Math.sin((phase += (2 * Math.PI * PITCH) / RATE))),
        isStart,
      );
    }
    buffer.play(sound.subarray(at, at + BLOCK));
    fills.push((1000 * buffer.fill) / RATE);
    speeds.push(buffer.speed);
  }
  return { sound, fills, speeds };
}

const steadily = (from: number, to: number, skew = 0): Arrival[] =>
  Array.from({ length: Math.round((to - from) * 50 * (1 + skew)) }, (_, index) => ({
    seconds: from + index / 50 / (1 + skew),
  }));
const largest = (values: Float32Array | number[]) =>
  [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
const largestStep = (sound: Float32Array) => largest(sound.subarray(1).map((sample, index) => sample - sound[index]));
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;

function expectUnbroken(sound: Float32Array) {
  let quietest = 1;
  for (let at = 0; at + 120 <= sound.length; at += 120)
    quietest = Math.min(quietest, largest(sound.subarray(at, at + 120)));
  expect(quietest).toBeGreaterThan(0.99);
}

test.each([-0.002, 0, 0.002])(
  'with 30 ms of jitter and a clock that is off by %d, it neither breaks nor drifts',
  (skew) => {
    const arrivals = steadily(0, 30, skew);
    const delays = fc.sample(fc.noBias(fc.nat(30)), arrivals.length);
    const { sound, fills, speeds } = simulate(
      arrivals.map(({ seconds }, index) => ({ seconds: seconds + delays[index] / 1000 })),
      30,
    );
    expectUnbroken(between(sound, 0.2, 30));
    expect(largestStep(sound)).toBeLessThan(SMOOTH);
    const settled = speeds.slice(-3000);
    expect(Math.abs(mean(settled) - 1 - skew)).toBeLessThan(0.0003);
    // A cent is 0.0006.
    expect(Math.max(...settled) - Math.min(...settled)).toBeLessThan(0.0012);
    expect(Math.abs(mean(fills.slice(-3000)) - 65)).toBeLessThan(15);
    expect(pitchOf(between(sound, 25, 30)) / PITCH).toBeCloseTo(1 + skew, 3);
  },
);

test('a pause fades to silence, and the sound fades in again', () => {
  const [first, ...rest] = steadily(2, 3);
  const { sound } = simulate([...steadily(0, 1), { ...first, isStart: true }, ...rest], 3);
  expect(largest(between(sound, 1.1, 2))).toBe(0);
  expectUnbroken(between(sound, 2.1, 3));
  expect(largestStep(sound)).toBeLessThan(SMOOTH);
});

test.each([0.4, 3])('the backlog of a stall of %d s is dropped rather than played late', (stall) => {
  const arrivals = steadily(0, stall + 2).map(({ seconds }) => ({
    seconds: seconds < 1 ? seconds : Math.max(seconds, 1 + stall),
  }));
  const { sound, fills } = simulate(arrivals, stall + 2);
  expect(largest(fills.slice(-300))).toBeLessThan(100);
  expectUnbroken(between(sound, stall + 1.1, stall + 2));
  expect(largestStep(sound)).toBeLessThan(SMOOTH);
});

test('no pattern of gaps, bursts and fresh starts clicks', () => {
  const piece = fc.record({
    gap: fc.oneof(fc.constant(0), fc.nat(25), fc.nat(90)),
    isStart: fc.nat(9).map((roll) => roll === 9),
  });
  fc.assert(
    fc.property(fc.array(piece, { minLength: 20, maxLength: 40 }), fc.nat(2), (pieces, haste) => {
      let seconds = 0;
      const arrivals = pieces.map(({ gap, isStart }) => ({ seconds: (seconds += gap / 1000 / 4 ** haste), isStart }));
      const { sound } = simulate(arrivals, seconds + 0.3);
      expect(largest(sound)).toBeGreaterThan(0.9);
      expect(largestStep(sound)).toBeLessThan(SMOOTH);
    }),
  );
});
