import { describe, expect, it } from 'vitest';
import { MODELS } from '../../../src/c64/model';
import { VIC, VIC_INTERRUPT } from '../../../src/c64/vic-registers';
import { newRig } from './rig';

describe('a sprite', () => {
  it('is 24 by 21 pixels from the line after its Y, and twice that when expanded', () => {
    const rig = newRig().sprite(3, 300, 100).finishFrame();
    expect(rig.pixels(299, 110, 26)).toBe(`6${'4'.repeat(24)}6`);
    expect(rig.linesWith(4, 300)).toEqual([101, 121]);
    rig.write(VIC.SPRITE_X_HIGH, 0).write(VIC.SPRITE_EXPAND_X, 8).write(VIC.SPRITE_EXPAND_Y, 8).finishFrame();
    expect(rig.pixels(43, 110, 50)).toBe(`6${'4'.repeat(48)}6`);
    expect(rig.linesWith(4, 44)).toEqual([101, 142]);
  });

  it('has three colours in multicolour mode', () => {
    const rig = newRig().sprite(0, 101, 100, [0b00011011, 0, 0]).write(VIC.SPRITE_MULTICOLOR, 1);
    rig.write(VIC.SPRITE_MULTICOLOR_0, 10).write(VIC.SPRITE_MULTICOLOR_1, 11);
    expect(rig.finishFrame().pixels(101, 110, 9)).toBe('66aa11bb6');
  });

  it.each([
    [MODELS.pal, 0x1f7],
    [MODELS.ntsc, 0x1ff],
  ])('is one pixel left of 0 at the last X that the beam has', (model, x) => {
    const rig = newRig(model).sprite(0, x, 100).write(VIC.SPRITE_EXPAND_X, 1);
    expect(rig.finishFrame().pixels(45, 110, 4)).toBe('1166');
  });

  it('behind the foreground hides later sprites there too', () => {
    const rig = newRig().fill(0xf0, 7).sprite(0, 104, 100).sprite(1, 112, 100).write(VIC.SPRITE_PRIORITY, 1);
    expect(rig.finishFrame().pixels(120, 110, 16)).toBe('7777111122222222');
  });

  it('is in front of the multicolour pair 01, whatever its priority', () => {
    const rig = newRig().fill(0b00011011, 15).write(VIC.CONTROL_2, 0x18).sprite(0, 104, 100);
    expect(rig.write(VIC.SPRITE_PRIORITY, 1).finishFrame().pixels(104, 110, 8)).toBe('11110077');
  });

  it('can be shown again further down', () => {
    const rig = newRig().sprite(0, 100, 60).at(90, 1).write(VIC.SPRITE_Y, 150).write(VIC.SPRITE_X, 200).finishFrame();
    expect([rig.linesWith(1, 100), rig.linesWith(1, 200)]).toEqual([
      [61, 81],
      [151, 171],
    ]);
  });

  it('repeats a row in each line in which its expansion flip-flop is turned back (stretch)', () => {
    const rig = newRig().sprite(0, 100, 100);
    for (let line = 101; line < 111; line++) {
      rig.at(line, 30).write(VIC.SPRITE_EXPAND_Y, 0).at(line, 40).write(VIC.SPRITE_EXPAND_Y, 1);
    }
    expect(rig.at(111, 30).write(VIC.SPRITE_EXPAND_Y, 0).finishFrame().linesWith(1, 100)).toEqual([101, 131]);
  });

  it.each([
    [14, [0, 3, 6]],
    [15, [0, 1, 4]],
    [16, [0, 0, 3]],
  ])('is crunched only if its expansion ends in cycle 15: cycle %i', (cycle, expected) => {
    const rig = newRig().sprite(0, 100, 100).write(VIC.SPRITE_EXPAND_Y, 1);
    const offsets: number[] = [];
    rig.vic.trace = { spriteFetch: (_, { offset }) => offsets.push(offset) };
    rig.at(101, cycle).write(VIC.SPRITE_EXPAND_Y, 0).at(103, 1);
    expect(offsets).toEqual(expected);
  });
});

describe('sprite DMA', () => {
  it.each([
    [MODELS.pal, 55],
    [MODELS.ntsc, 56],
  ])('holds the CPU for five cycles, and two more for each neighbour', (model, cycle) => {
    const rig = newRig(model).sprite(0, 100, 100);
    expect([rig.at(100, cycle - 1).stall(), rig.at(100, cycle).stall(), rig.at(121, cycle).stall()]).toEqual([0, 5, 0]);
    for (let sprite = 1; sprite < 8; sprite++) rig.sprite(sprite, 100, 100);
    expect(rig.at(100, cycle).stall()).toBe(19);
  });
});

describe('collisions', () => {
  it('name the sprites whose pixels meet, until they are read', () => {
    const rig = newRig().sprite(0, 100, 100).sprite(2, 123, 120).sprite(5, 147, 120).finishFrame();
    expect(rig.vic.peek(rig.now, VIC.SPRITE_SPRITE_COLLISION)).toBe(0b101);
    expect(rig.read(VIC.SPRITE_SPRITE_COLLISION)).toBe(0b101);
    expect(rig.vic.peek(rig.now, VIC.SPRITE_SPRITE_COLLISION)).toBe(0);
    expect(rig.at(20, 1).read(VIC.SPRITE_SPRITE_COLLISION)).toBe(0);
    expect(rig.read(VIC.SPRITE_BACKGROUND_COLLISION)).toBe(0);
  });

  it.each([
    ['text', 0x1b, 0x08, 1],
    ['the pair 01', 0x1b, 0x18, 0],
    ['black pixels of an invalid mode', 0x7b, 0x08, 1],
  ])('with %s', (_, control1, control2, expected) => {
    const rig = newRig().fill(0x55, 15).sprite(0, 100, 100).write(VIC.CONTROL_1, control1);
    expect(rig.write(VIC.CONTROL_2, control2).finishFrame().read(VIC.SPRITE_BACKGROUND_COLLISION)).toBe(expected);
  });

  it.each([
    [139, 0],
    [140, 3],
  ])('are lost for twelve pixels after a read: X %i', (x, expected) => {
    const rig = newRig().sprite(0, x, 100, [0x80, 0, 0]).sprite(1, x, 100, [0x80, 0, 0]);
    rig.at(110, 30).read(VIC.SPRITE_SPRITE_COLLISION);
    expect(rig.at(110, 40).read(VIC.SPRITE_SPRITE_COLLISION)).toBe(expected);
  });

  it('show that the 6567R8 passes X $180-$187 twice: sprite 1, busy fetching the first time, starts the second', () => {
    const rig = newRig(MODELS.ntsc).sprite(0, 0x182, 100, [0, 0x80, 0]).sprite(1, 0x182, 100, [0x80, 0, 0]);
    expect(rig.finishFrame().read(VIC.SPRITE_SPRITE_COLLISION)).toBe(3);
  });

  it.each([
    [10, 0],
    [20, 1],
  ])(
    'with graphics end in the line whose left edge shuts the vertical border: RSEL off in cycle %i',
    (cycle, expected) => {
      const rig = newRig().fill(0xff, 1).sprite(0, 200, 246).at(247, cycle).write(VIC.CONTROL_1, 0x13);
      expect(rig.finishFrame().read(VIC.SPRITE_BACKGROUND_COLLISION)).toBe(expected);
    },
  );

  it('interrupt at the first pixel, and not again until the register is read', () => {
    const rig = newRig()
      .sprite(0, 120, 100)
      .sprite(1, 128, 100)
      .write(VIC.INTERRUPT_ENABLE, VIC_INTERRUPT.SPRITE_SPRITE);
    expect(rig.at(101, 30).vic.irqCycle).toBe(Infinity);
    expect(rig.at(101, 31).vic.irqCycle).toBe(rig.now);
    expect(rig.write(VIC.INTERRUPT_FLAGS, 0x0f).at(110, 1).vic.irqCycle).toBe(Infinity);
    rig.read(VIC.SPRITE_SPRITE_COLLISION);
    expect(rig.at(110, 31).vic.irqCycle).toBe(rig.now);
  });
});
