import { describe, expect, it } from 'vitest';
import { readSprites, TRANSPARENT } from '../../src/inspect/sprites';
import { graphicsPicture } from '../../src/inspect/vic-pictures';
import { graphicsPixel, readVicState } from '../../src/inspect/vic-state';
import { runSource } from '../support/run';

/** Sprite 1 is a solid white block at 100, 100 on an empty screen, until `changes` says otherwise. */
function machineWith(changes: Record<number, number>, fills: [start: number, length: number, byte: number][] = []) {
  const pokes = { 0xd015: 2, 0xd002: 100, 0xd003: 100, 0xd028: 1, 0x07f9: 0x80, ...changes };
  const { computer, machine } = runSource('a.asm', '* = $c000\nsei\njmp *', { cycles: 100_000 });
  for (const [start, length, byte] of [[0x0400, 1000, 32], [0x2000, 63, 0xff], [0x2040, 63, 0], ...fills]) {
    for (let offset = 0; offset < length; offset++) machine.poke(start + offset, byte);
  }
  for (const [address, value] of Object.entries(pokes)) machine.poke(Number(address), value);
  return { view: computer.view, machine };
}

describe('a sprite', () => {
  it.each<[string[], Record<number, number>, [number, number, number][]?]>([
    [[], {}],
    [[], { 0xd002: 1 }],
    [[], { 0xd003: 30 }],
    [[], { 0xd003: 249 }],
    [[], { 0xd010: 2, 0xd002: 87 }],
    [[], { 0xd010: 2, 0xd002: 0xf0, 0xd01d: 2 }],
    [[], { 0xd028: 6 }, [[0x0400, 1000, 160]]],
    [['disabled'], { 0xd015: 1 }],
    [['behind the border'], { 0xd002: 0 }],
    [['behind the border'], { 0xd003: 29 }],
    [['behind the border'], { 0xd003: 250 }],
    [['behind the border'], { 0xd010: 2, 0xd002: 88 }],
    [['behind the border'], { 0xd002: 7, 0xd016: 0 }],
    [['blank data'], { 0x07f9: 0x81 }],
    [['background color'], { 0xd028: 6 }],
    [['display off'], { 0xd011: 0x0b }],
    [['behind the foreground'], { 0xd01b: 2 }, [[0x0400, 1000, 160]]],
    [['behind another sprite'], { 0xd015: 3, 0xd000: 100, 0xd001: 100, 0x07f8: 0x80, 0xd027: 2 }],
    [['character ROM'], { 0x07f9: 0x40 }],
  ])('has the faults %j with %j, and the VIC agrees', (faults, changes, fills) => {
    const { view, machine } = machineWith(changes, fills);
    const sprite = readSprites(view)[1];
    expect(sprite.faults.map(({ kind }) => kind)).toEqual(faults);
    const shown = machine.vic.preview();
    machine.poke(0xd015, machine.peek(0xd015) & ~2);
    expect(sprite.isVisible).toBe(Buffer.compare(shown, machine.vic.preview()) !== 0);
  });

  it('is pictured as the VIC draws it', () => {
    const { view, machine } = machineWith({ 0xd01c: 2, 0xd01d: 2, 0xd017: 2, 0xd025: 3, 0xd026: 4 }, [
      [0x2000, 40, 0b00011011],
    ]);
    const { width, pixels } = readSprites(view)[1].picture;
    const frame = machine.vic.preview();
    const drawn = pixels.map((_, index) => frame[(85 + Math.floor(index / width)) * 384 + 108 + (index % width)]);
    expect(drawn).toEqual(pixels.map((color) => (color === TRANSPARENT ? 6 : color)));
  });
});

it.each([
  ['standard text', 0x1b, 0x08],
  ['multicolor text', 0x1b, 0x18],
  ['extended background color', 0x5b, 0x08],
  ['standard bitmap', 0x3b, 0x08],
  ['multicolor bitmap', 0x3b, 0x18],
  ['invalid (ECM + other modes)', 0x7b, 0x08],
])('the graphics of %s are worked out as the VIC draws them', (mode, control1, control2) => {
  const { view, machine } = machineWith({ 0xd015: 0, 0xd011: control1, 0xd016: control2, 0xd018: 0x18 });
  for (const [start, length] of [
    [0x0400, 1000],
    [0xd800, 1000],
    [0x2000, 8000],
  ]) {
    for (let offset = 0; offset < length; offset++)
      machine.poke(start + offset, Math.imul(start + offset, 0x9e3779b1) >>> 24);
  }
  const vic = readVicState(view);
  const frame = machine.vic.preview();
  const each = (colorAt: (x: number, y: number) => number) =>
    Buffer.from(new Uint8Array(64000).map((_, i) => colorAt(i % 320, Math.floor(i / 320))));
  const drawn = each((x, y) => frame[(y + 35) * 384 + x + 32]);
  expect(vic.mode).toBe(mode);
  expect(each((x, y) => graphicsPixel(view, vic, x, y).color).equals(drawn)).toBe(true);
  expect(drawn.equals(graphicsPicture(view, vic).pixels)).toBe(vic.isBitmap);
});

it('counts a sprite of the background colour as hidden though it covers a dot', () => {
  const { view } = machineWith({ 0xd028: 6, [0x0400 + 7 * 40 + 10]: 46, [0xd800 + 7 * 40 + 10]: 1 });
  expect(readSprites(view)[1].faults[0].text).toMatch(
    /^It has the same colour as the background, blue, so only \d of its pixels show\.$/,
  );
});
