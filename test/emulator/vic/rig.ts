import { type Model, MODELS } from '../../../src/c64/model';
import { VIC } from '../../../src/c64/vic-registers';
import { Vic } from '../../../src/emulator/vic/vic';

export const SCREEN = 0x0400;
export const GRAPHICS = 0x2000;
export const SPRITE_DATA = 0x0800;

/**
 * A VIC with its memory, showing a blank text screen: border 14, background 6. Cycles count from 1, as in
 * Christian Bauer's article, and pixels are named by sprite X coordinate and raster line.
 */
export class Rig {
  readonly ram = new Uint8Array(0x10000);
  readonly colorRam = new Uint8Array(0x400);
  readonly chargen = new Uint8Array(0x1000);
  readonly vic: Vic;
  /** The cycle of the access being made. */
  now = 0;

  constructor(readonly model: Model = MODELS.pal) {
    this.vic = new Vic(model, this);
    this.vic.clock = () => this.now;
    this.write(VIC.CONTROL_1, 0x1b).write(VIC.CONTROL_2, 0x08).write(VIC.MEMORY_POINTERS, 0x18);
    this.write(VIC.BORDER_COLOR, 14).write(VIC.BACKGROUND_COLOR_0, 6).write(VIC.RASTER, 0xff);
  }

  /** Lets time pass until the beam is next there. */
  at(line: number, cycle: number): this {
    this.now += 1 + this.vic.cyclesUntil(line, cycle - 1);
    this.vic.pollIrq(this.now);
    return this;
  }

  write(register: number, value: number): this {
    this.vic.write(this.now, register, value);
    return this;
  }

  read(register: number): number {
    return this.vic.read(this.now, register);
  }

  /** Enables a sprite whose rows are all alike. Its colour is its number plus 1. */
  sprite(sprite: number, x: number, y: number, row = [0xff, 0xff, 0xff]): this {
    const address = SPRITE_DATA + sprite * 64;
    for (let offset = 0; offset < 63; offset += 3) this.ram.set(row, address + offset);
    this.ram[SCREEN + 0x3f8 + sprite] = address >> 6;
    this.write(VIC.SPRITE_X + 2 * sprite, x & 0xff).write(VIC.SPRITE_Y + 2 * sprite, y);
    this.write(VIC.SPRITE_X_HIGH, this.read(VIC.SPRITE_X_HIGH) | ((x >> 8) << sprite));
    this.write(VIC.SPRITE_ENABLE, this.read(VIC.SPRITE_ENABLE) | (1 << sprite));
    return this.write(VIC.SPRITE_COLOR + sprite, sprite + 1);
  }

  /** Fills the screen with one character whose rows are all alike. */
  fill(row: number, color: number, code = 0): this {
    this.ram.fill(code, SCREEN, SCREEN + 1000).fill(row, GRAPHICS, GRAPHICS + 8000);
    this.colorRam.fill(color);
    return this;
  }

  finishFrame(): this {
    return this.at(13, 1);
  }

  /** Colours of the last frame, a hexadecimal digit each. */
  pixels(x: number, line: number, count: number, frame = this.vic.frame): string {
    const start = (line - (this.model.name === 'pal' ? 16 : 28)) * this.model.screenWidth + x + 8;
    return [...frame.subarray(start, start + count)].map((color) => color.toString(16)).join('');
  }

  /** The first and last line on which the last frame has this colour at this X. */
  linesWith(color: number, x: number): [number, number] {
    const lines = Array.from({ length: 230 }, (_, index) => index + 30);
    const found = lines.filter((line) => this.pixels(x, line, 1) === color.toString(16));
    return [found[0], found[found.length - 1]];
  }

  /** For a read made now: how many cycles it waits. */
  stall(cpuBus = 0xff): number {
    const before = this.now;
    if (this.now >= this.vic.nextBusRequest) this.now = this.vic.waitForBus(this.now, cpuBus);
    return this.now - before;
  }
}

/** A rig whose beam is below line 13, so that `finishFrame` ends the frame that follows. */
export function newRig(model?: Model): Rig {
  return new Rig(model).at(14, 1);
}
