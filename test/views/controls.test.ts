import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ControlQueue } from '../../src/views/feed/control-queue';
import { keysHeld, pressFor } from '../../src/views/screen/key-map';
import { applyChanges, changesFrom } from '../../src/views/screen/picture-changes';
import { open } from '../support/debugger';

const stroke = (key: string, more: object = {}) => ({
  key,
  code: key,
  shiftKey: false,
  ctrlKey: false,
  altKey: false,
  metaKey: false,
  ...more,
});

it("gives the C64's keys for a character, whatever SHIFT the user needed for it", () => {
  const held = (...strokes: ReturnType<typeof stroke>[]) =>
    keysHeld(strokes.map((one) => pressFor(one, 'cursor', true)!));
  expect(held(stroke('Shift'), stroke(':', { shiftKey: true }))).toEqual([':']);
  expect(held(stroke('['))).toEqual(['LSHIFT', ':']);
  expect(held(stroke('A'))).toEqual(['A']);
  expect(held(stroke('Shift'), stroke('A', { shiftKey: true }))).toEqual(['LSHIFT', 'A']);
  expect(held(stroke('Alt'), stroke('å', { code: 'KeyA', altKey: true }))).toEqual(['COMMODORE', 'A']);
});

it("leaves the debugger's shortcuts to the editor", () => {
  const taken = (one: ReturnType<typeof stroke>, isRunning: boolean) => pressFor(one, 2, isRunning) !== undefined;
  expect([
    taken(stroke('F5'), false),
    taken(stroke('F5', { shiftKey: true }), true),
    taken(stroke('F6'), true),
    taken(stroke('F10'), true),
  ]).not.toContain(true);
  expect([taken(stroke('p', { ctrlKey: true }), true), taken(stroke('F1'), true)]).toEqual([false, true]);
});

it.each(['pal', 'ntsc'] as const)('loses no key of a burst on %s', async (model) => {
  const { debuggee } = await open({ 'a.bas': '10 end' }, { model });
  await debuggee.start(false, { cycles: 200_000 });
  const queue = new ControlQueue();
  const text = 'AABBAACCCAABB'.repeat(3);
  for (const key of text) for (const keys of [[key as 'A'], []]) queue.push({ keys, joysticks: [0, 0] });
  debuggee.on('frame', () => void debuggee.input(...queue.next()));
  await debuggee.continue({ cycles: 4_000_000 });
  expect(String.fromCharCode(...debuggee.view.ram.slice(0x400, 0x7e8).map((code) => code + 64))).toContain(text);
});

it('sends the changes that make the last picture into the next', () => {
  const pixels = fc.uint8Array({ minLength: 48, maxLength: 48, max: 15 });
  fc.assert(
    fc.property(pixels, fc.array(fc.tuple(fc.nat(47), fc.nat(15)), { maxLength: 3 }), (before, changes) => {
      const after = before.slice();
      for (const [index, color] of changes) after[index] = color;
      const [old, next] = [before, after].map((pixels) => ({ width: 8, height: 6, pixels }));
      const shown = new Uint32Array(48);
      const sent = [changesFrom(undefined, old), changesFrom(old, next)];
      for (const one of sent)
        if (one)
          applyChanges(
            one,
            shown,
            Uint32Array.from({ length: 16 }, (_, index) => index),
          );
      expect([[...shown], sent[1] === undefined]).toEqual([[...after], Buffer.compare(before, after) === 0]);
    }),
  );
});

it.each(['pal', 'ntsc'] as const)(
  'has exactly one new picture at each frame event on %s, also after a hard reset',
  async (model) => {
    const { debuggee, target } = await open({ 'a.asm': '* = $c000\njmp *' }, { model });
    for (const hard of [false, true]) {
      if (hard) await debuggee.input({ kind: 'reset', hard });
      const counts: number[] = [];
      const stop = debuggee.on('frame', () => counts.push(target.computer.machine.vic.frameCount));
      await debuggee.continue({ cycles: 1_000_000 });
      stop();
      expect(new Set(counts.slice(1).map((count, index) => count - counts[index]))).toEqual(new Set([1]));
    }
  },
);
