import { describe, expect, it } from 'vitest';
import { MODELS } from '../../../src/c64/model';
import { VIC } from '../../../src/c64/vic-registers';
import { GRAPHICS, newRig, SCREEN } from './rig';

describe('graphics modes', () => {
  // The pairs 00 01 10 11; backgrounds 6, 2, 3 and 4; screen code $9a.
  it.each([
    ['text', 0x1b, 0x08, 13, '666dd6dd'],
    ['multicolour text', 0x1b, 0x18, 13, '66223355'],
    ['multicolour text with a colour below 8', 0x1b, 0x18, 5, '66655655'],
    ['bitmap', 0x3b, 0x08, 13, 'aaa99a99'],
    ['multicolour bitmap', 0x3b, 0x18, 13, '6699aadd'],
    ['extended colour text', 0x5b, 0x08, 13, '333dd3dd'],
    ['invalid text', 0x5b, 0x18, 13, '00000000'],
    ['invalid bitmap', 0x7b, 0x08, 13, '00000000'],
    ['invalid multicolour bitmap', 0x7b, 0x18, 13, '00000000'],
  ])('%s', (_, control1, control2, color, expected) => {
    const rig = newRig().fill(0b00011011, color, 0x9a).write(VIC.CONTROL_1, control1).write(VIC.CONTROL_2, control2);
    rig.write(VIC.BACKGROUND_COLOR_1, 2).write(VIC.BACKGROUND_COLOR_2, 3).write(VIC.BACKGROUND_COLOR_3, 4);
    expect(rig.finishFrame().pixels(24, 100, 320)).toBe(expected.repeat(40));
  });

  it('puts each screen code and character row in its place', () => {
    const rig = newRig().fill(0, 1);
    rig.ram[SCREEN + 2 * 40 + 3] = 5;
    rig.ram[GRAPHICS + 5 * 8 + 6] = 0x81;
    expect(rig.finishFrame().pixels(24 + 3 * 8, 51 + 2 * 8 + 6, 8)).toBe('16666661');
    expect(rig.vic.frame.filter((color) => color === 1)).toHaveLength(2);
  });

  it('shows the last byte of the bank in black while idle, or $39ff under ECM', () => {
    const rig = newRig().fill(0, 1).write(VIC.CONTROL_1, 0x1f);
    rig.ram[0x3fff] = 0xf0;
    rig.ram[0x39ff] = 0x0f;
    rig.at(52, 1).write(VIC.CONTROL_1, 0x5f).finishFrame();
    expect([rig.pixels(24, 51, 8), rig.pixels(24, 52, 8)]).toEqual(['00006666', '66660000']);
  });

  it('sees the character ROM in banks 0 and 2 only, and a cartridge in Ultimax mode', () => {
    const rig = newRig().write(VIC.MEMORY_POINTERS, 0x14);
    rig.chargen.fill(0xf0);
    const shown = [0, 1, 2, 3].map((bank) => {
      rig.vic.setBank(rig.now, bank);
      return rig.finishFrame().pixels(24, 100, 8);
    });
    expect(shown).toEqual(['00006666', '66666666', '00006666', '66666666']);
    rig.vic.setUltimax(rig.now, new Uint8Array(0x2000).fill(0x3c, 0x1000));
    expect(rig.write(VIC.MEMORY_POINTERS, 0x1c).finishFrame().pixels(24, 100, 8)).toBe('66000066');
  });

  it('scrolls right, with background in the gap', () => {
    const rig = newRig().fill(0xc0, 1).write(VIC.CONTROL_2, 0x0b);
    expect(rig.finishFrame().pixels(23, 100, 14)).toBe('e6661166666611');
  });
});

describe('changes in mid-line', () => {
  it('a colour written in cycle 30 starts at X 129', () => {
    const rig = newRig().at(100, 30).write(VIC.BACKGROUND_COLOR_0, 2).finishFrame();
    expect(rig.pixels(124, 100, 8)).toBe('66666222');
  });

  it.each([
    ['ECM rises at pixel 4', 0x3b, 0x7b, '99990000'],
    ['ECM falls at pixel 6', 0x7b, 0x3b, '00000099'],
    ['ECM and BMM fall together at pixel 5', 0x7b, 0x1b, '00000111'],
  ])('%s', (_, before, after, expected) => {
    const rig = newRig().fill(0xff, 1, 0x9a).write(VIC.CONTROL_1, before);
    expect(rig.at(100, 30).write(VIC.CONTROL_1, after).finishFrame().pixels(128, 100, 8)).toBe(expected);
  });
});

describe('borders', () => {
  it.each([MODELS.pal, MODELS.ntsc])('frame 40 by 25 or 38 by 24 characters on the $vic', (model) => {
    const rig = newRig(model).finishFrame();
    expect(rig.linesWith(6, 100)).toEqual([51, 250]);
    expect(rig.pixels(23, 100, 322)).toBe(`e${'6'.repeat(320)}e`);
    rig.write(VIC.CONTROL_1, 0x13).write(VIC.CONTROL_2, 0).finishFrame();
    expect(rig.linesWith(6, 100)).toEqual([55, 246]);
    expect(rig.pixels(30, 100, 306)).toBe(`e${'6'.repeat(304)}e`);
  });

  it('cover everything, with no bad lines, while the display is off', () => {
    const rig = newRig().write(VIC.CONTROL_1, 0x0b);
    expect(rig.at(51, 12).stall()).toBe(0);
    expect(new Set(rig.finishFrame().vic.frame)).toEqual(new Set([14]));
  });

  it('stay open below when the window shrinks between its two bottom edges', () => {
    const rig = newRig().at(249, 1).write(VIC.CONTROL_1, 0x13).finishFrame();
    expect(rig.pixels(23, 270, 2)).toBe('e6');
  });

  it.each([
    [55, 'e'],
    [56, '6'],
    [57, 'e'],
  ])('stay open at the side only if CSEL falls in cycle 56: cycle %i', (cycle, expected) => {
    const rig = newRig().at(100, cycle).write(VIC.CONTROL_2, 0).finishFrame();
    expect([rig.pixels(360, 100, 1), rig.pixels(0, 101, 1)]).toEqual([expected, expected]);
  });
});

describe('bad lines', () => {
  it('hold the CPU from cycle 12 to cycle 54', () => {
    const rig = newRig();
    expect([rig.at(51, 11).stall(), rig.at(51, 12).stall(), rig.at(52, 12).stall()]).toEqual([0, 43, 0]);
    expect([rig.at(59, 54).stall(), rig.at(243, 12).stall(), rig.at(251, 12).stall()]).toEqual([1, 43, 0]);
  });

  it('push the screen down for as long as they are dodged (FLD)', () => {
    const rig = newRig().fill(0xff, 1);
    for (let line = 47; line < 80; line++) rig.at(line, 60).write(VIC.CONTROL_1, 0x18 | ((line + 2) & 7));
    expect(rig.finishFrame().linesWith(1, 100)[0]).toBe(81);
  });

  it('forced in cycle 14 give three columns of $ff, coloured by the bus, and then a new screen (FLI)', () => {
    const rig = newRig().fill(0b00011011, 1, 0x23).write(VIC.CONTROL_1, 0x3b).write(VIC.CONTROL_2, 0x18);
    rig.ram.fill(0x45, 0x0c00, 0x1000);
    rig.at(52, 10).write(VIC.MEMORY_POINTERS, 0x38).at(52, 14).write(VIC.CONTROL_1, 0x3c);
    expect(rig.at(52, 15).stall(0xa9)).toBe(40);
    expect(rig.finishFrame().pixels(24, 52, 32)).toBe(`${'66ffff99'.repeat(3)}66445511`);
  });

  it('started late from idle shift the screen right, after a fetch from $38ff (DMA delay)', () => {
    const rig = newRig().fill(0, 1).finishFrame().write(VIC.CONTROL_1, 0x1c);
    rig.ram[SCREEN + 40] = 1;
    rig.ram.fill(0xff, GRAPHICS + 8, GRAPHICS + 16);
    rig.ram[0x38ff] = 0xaa;
    rig.at(51, 24).write(VIC.CONTROL_1, 0x1b).finishFrame();
    expect(rig.pixels(24 + 9 * 8, 51, 8)).toBe('06060606');
    expect(rig.pixels(24 + 10 * 8 - 1, 60, 10)).toBe('6111111116');
  });
});
