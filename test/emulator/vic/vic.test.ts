import { describe, expect, it } from 'vitest';
import { MODELS } from '../../../src/c64/model';
import { VIC, VIC_INTERRUPT } from '../../../src/c64/vic-registers';
import { newRig, SPRITE_DATA } from './rig';

describe('registers', () => {
  it('read 1 in the bits that do not exist', () => {
    const rig = newRig();
    const registers = [VIC.CONTROL_2, VIC.MEMORY_POINTERS, VIC.INTERRUPT_FLAGS, VIC.INTERRUPT_ENABLE, 0x20, 0x2e, 0x2f];
    expect(registers.map((register) => rig.write(register, 0).read(register))).toEqual([
      0xc0, 0x01, 0x70, 0xf0, 0xf0, 0xf0, 0xff,
    ]);
  });

  it('give the raster line, which returns to 0 a cycle late', () => {
    const rig = newRig();
    const raster = (line: number, cycle: number) =>
      rig.at(line, cycle).read(VIC.RASTER) + ((rig.read(VIC.CONTROL_1) & 0x80) << 1);
    expect([raster(255, 63), raster(256, 1), raster(0, 1), raster(0, 2)]).toEqual([255, 256, 311, 0]);
  });
});

describe('the raster interrupt', () => {
  const armed = (line: number) =>
    newRig()
      .write(VIC.RASTER, line & 0xff)
      .write(VIC.CONTROL_1, 0x1b | ((line >> 8) << 7))
      .write(VIC.INTERRUPT_ENABLE, VIC_INTERRUPT.RASTER);

  it.each([
    [100, 1],
    [300, 1],
    [0, 2],
  ])('for line %i comes in cycle %i', (line, cycle) => {
    const rig = armed(line);
    const due = rig.now + 1 + rig.vic.cyclesUntil(line, cycle - 1);
    expect(rig.vic.nextIrqCheck).toBe(due);
    expect(rig.at(line, 40).vic.irqCycle).toBe(due);
    expect(rig.read(VIC.INTERRUPT_FLAGS)).toBe(0xf1);
    expect(rig.write(VIC.INTERRUPT_FLAGS, 1).at(line, 50).vic.irqCycle).toBe(Infinity);
  });

  it('comes when the register is set to the current line', () => {
    const rig = armed(200).at(100, 30).write(VIC.RASTER, 100);
    expect(rig.at(100, 31).vic.irqCycle).toBe(rig.now);
  });

  it('waits in its flag while it is masked', () => {
    const rig = armed(100).write(VIC.INTERRUPT_ENABLE, 0).at(110, 1);
    expect([rig.vic.irqCycle, rig.read(VIC.INTERRUPT_FLAGS)]).toEqual([Infinity, 0x71]);
    expect(rig.write(VIC.INTERRUPT_ENABLE, 1).vic.irqCycle).toBe(rig.now);
  });
});

describe('the light pen', () => {
  it('latches the beam once a frame', () => {
    const rig = newRig();
    const pulse = (line: number, cycle: number) => {
      rig.vic.setLightPen(rig.at(line, cycle).now, true);
      rig.vic.setLightPen(rig.at(line, cycle + 4).now, false);
      return [rig.read(VIC.LIGHT_PEN_X), rig.read(VIC.LIGHT_PEN_Y)];
    };
    expect([pulse(100, 30), pulse(150, 40), pulse(90, 20)]).toEqual([
      [70, 100],
      [70, 100],
      [30, 90],
    ]);
    expect(rig.read(VIC.INTERRUPT_FLAGS) & VIC_INTERRUPT.LIGHT_PEN).toBe(VIC_INTERRUPT.LIGHT_PEN);
  });
});

describe('the open bus', () => {
  it('holds sprite pointers, refresh bytes, graphics and idle bytes in turn', () => {
    const rig = newRig().fill(0x42, 1).sprite(3, 0, 0);
    for (let low = 0; low < 256; low++) rig.ram[0x3f00 + low] = low;
    const seen = [1, 2, 11, 15, 16, 55, 56].map((cycle) => rig.vic.phi1Bus(rig.at(51, cycle).now));
    expect(seen).toEqual([0x23, 0xff, 0x00, 0xfc, 0x42, 0x42, 0xff]);
  });
});

describe('for a debugger', () => {
  it.each([MODELS.pal, MODELS.ntsc])('the $vic says where its beam is and how far off a position is', (model) => {
    const { vic } = newRig(model).at(100, model.cyclesPerLine);
    expect(vic.beam()).toEqual({ line: 101, cycle: 0 });
    expect([vic.cyclesUntil(101, 0), vic.cyclesUntil(102, 5)]).toEqual([0, model.cyclesPerLine + 5]);
    expect(vic.cyclesUntil(100, model.cyclesPerLine - 1)).toBe(model.cyclesPerLine * model.linesPerFrame - 1);
  });

  it('the picture is new up to the beam, and the preview everywhere', () => {
    const rig = newRig().finishFrame().write(VIC.BACKGROUND_COLOR_0, 2).at(100, 30);
    const before = rig.vic.save();
    const shown = (frame: Uint8Array) => [99, 100, 101].map((line) => rig.pixels(127, line, 2, frame));
    expect(shown(rig.vic.picture())).toEqual(['22', '26', '66']);
    expect(shown(rig.vic.preview())).toEqual(['22', '22', '22']);
    expect(shown(rig.vic.frame)).toEqual(['66', '66', '66']);
    expect(rig.vic.save()).toEqual(before);
    expect([rig.vic.frameCount, rig.finishFrame().vic.frameCount]).toEqual([1, 2]);
  });

  it('a trace hears of writes, interrupts, bad lines and sprite rows, each with its time', () => {
    const rig = newRig().sprite(1, 300, 99, [1, 2, 3]).write(VIC.SPRITE_PRIORITY, 2).at(98, 1);
    const events: unknown[][] = [];
    const hear =
      (kind: string) =>
      (...details: unknown[]) =>
        events.push([kind, ...details]);
    rig.vic.trace = { write: hear('write'), interrupt: hear('irq'), badLine: hear('bad'), spriteFetch: hear('sprite') };
    rig.at(98, 10).write(VIC.RASTER, 99).at(100, 1);
    const time = (line: number, lineCycle: number) => ({ cycle: line * 63 + lineCycle, line, lineCycle });
    const row = { sprite: 1, x: 300, y: 99, pointer: 0x21, offset: 0, address: SPRITE_DATA + 64, data: 0x010203 };
    const look = { color: 2, multicolor: false, expandX: false, expandY: false, behindForeground: true };
    expect(events).toEqual([
      ['write', time(98, 9), VIC.RASTER, 99],
      ['irq', time(99, 0), VIC_INTERRUPT.RASTER, false],
      ['bad', time(99, 11)],
      ['sprite', time(99, 59), { ...row, ...look }],
    ]);
  });
});

describe('a reset', () => {
  it('clears the registers and starts line 0, and the frame count goes on', () => {
    const rig = newRig().finishFrame().at(100, 30);
    rig.vic.reset(rig.now);
    expect([rig.vic.beam(), rig.vic.frameCount]).toEqual([{ line: 0, cycle: 0 }, 1]);
    expect(rig.at(5, 1).read(VIC.BORDER_COLOR)).toBe(0xf0);
  });
});
