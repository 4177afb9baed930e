import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MODELS } from '../../src/c64/model';
import { folderWith } from '../support/folders';
import { breadbin } from '../support/run';
import { amplitudeAt, between, pitchOf } from '../support/sound';

// A triangle with an attack of 250 ms, a decay of 300 ms to 8/15 and a release of 300 ms, held for a million cycles.
const NOTE = `* = $c000
  sei
  lda #15 : sta $d418
  lda #<7493 : sta $d400 : lda #>7493 : sta $d401
  lda #$98 : sta $d405 : lda #$88 : sta $d406
  lda #$11 : sta $d404
  lda #0 : sta $d011
  lda #<1000 : sta $dd04 : lda #>1000 : sta $dd05
  lda #<998 : sta $dd06 : lda #>998 : sta $dd07
  lda #$59 : sta $dd0f : lda #$11 : sta $dd0e
- lda $dd0f : lsr : bcs -
  lda #$10 : sta $d404
  jmp *`;

test.each([
  ['pal', '6581'],
  ['ntsc', '8580'],
] as const)("--audio writes a note's pitch and envelope on %s with a %s", (model, chip) => {
  const folder = folderWith({ 'note.asm': NOTE });
  const flags = ['--audio', 'note.wav', '--cycles', '1500000', '--model', model, '--sid', chip];
  expect(breadbin(['run', 'note.asm', ...flags], folder)).toMatchObject({ status: 0, stderr: '' });

  const file = readFileSync(join(folder, 'note.wav'));
  expect([0, 8, 12, 36].map((at) => file.toString('latin1', at, at + 4))).toEqual(['RIFF', 'WAVE', 'fmt ', 'data']);
  expect([20, 22, 32, 34].map((at) => file.readUInt16LE(at))).toEqual([1, 1, 2, 16]);
  expect([4, 24, 28, 40].map((at) => file.readUInt32LE(at))).toEqual([
    file.length - 8,
    48_000,
    96_000,
    file.length - 44,
  ]);
  const whole = new Float32Array((file.length - 44) / 2).map((_, index) => file.readInt16LE(44 + 2 * index) / 0x8000);

  const { clockHz } = MODELS[model];
  const pitch = (7493 * clockHz) / 2 ** 24;
  expect(whole.length / 48_000).toBeCloseTo(1_500_000 / clockHz, 3);
  // BASIC takes a while over the SYS. The click of the volume marks the note's start.
  const sound = whole.subarray(whole.findIndex((sample) => Math.abs(sample) > 0.001));
  expect(pitchOf(between(sound, 0.5, 0.9))).toBeCloseTo(pitch, 1);

  const amplitude = (cycle: number) =>
    amplitudeAt(between(sound, cycle / clockHz - 0.008, cycle / clockHz + 0.008), pitch);
  const level = (cycle: number) => (amplitude(cycle) / amplitude(700_000)) * 0x88;
  const near = (expected: number) => expect.toSatisfy((actual: number) => Math.abs(actual - expected) < 5);
  expect(amplitude(700_000)).toBeGreaterThan(0.05);
  // The attack takes 977 cycles a step; decay and release take 392, until the level is down to 93.
  expect([64 * 977, 128 * 977, 240 * 977].map(level)).toEqual([64, 128, 240].map(near));
  expect([255 * 977 + 60 * 392, 400_000, 980_000].map(level)).toEqual([195, 0x88, 0x88].map(near));
  expect([1_000_000 + 24 * 392, 1_000_000 + (43 + 2 * 39) * 392].map(level)).toEqual([112, 54].map(near));
  expect(level(1_400_000)).toBeLessThan(0.1);
});
