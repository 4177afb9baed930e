import type { Model } from '../../c64/model';

/**
 * The fixed points of a raster line. Cycles count from 1, as in Christian Bauer's article on the chip.
 * The eight pixels that leave the chip in cycle n are pixels 8n to 8n + 7 of the line.
 */
export enum Cycle {
  FIRST_REFRESH = 11,
  BAD_LINE_REQUEST = 12,
  LOAD_VIDEO_COUNTER = 14,
  FIRST_MATRIX_FETCH = 15,
  FIRST_GRAPHICS_FETCH = 16,
  LAST_MATRIX_FETCH = 54,
  LAST_GRAPHICS_FETCH = 55,
  ADVANCE_ROW_COUNTER = 58,
}

/** The cycles whose pixels are in the picture. */
export enum Visible {
  FIRST = 14,
  LAST = 61,
}

export enum Delay {
  /** BA falls this many cycles before the chip takes the bus, so that the CPU can finish its writes. */
  BUS_TAKEOVER = 3,
  /** From a graphics fetch to the cycle that shows it. */
  GRAPHICS = 2,
}

export enum Pixel {
  /** Where sprite coordinate 0 lies. */
  X_ORIGIN = 120,
  /** Beyond the end of any line. */
  NEVER = 0x400,
}

/** Tables indexed by cycle have room for the longest line and what is fetched ahead of it. */
export const CYCLE_SLOTS = 72;

/** What differs between the 6569 and the 6567R8. */
export class Timing {
  readonly cyclesPerLine: number;
  readonly linesPerFrame: number;
  readonly firstVisibleLine: number;
  /** The line whose start completes a picture. An NTSC picture runs on past line 0. */
  readonly retraceLine: number;
  /** Sprites are compared with the raster line in this cycle and the next. */
  readonly spriteStartCycle: number;
  readonly spriteDisplayCycle: number;
  /** By sprite: the cycle in which its pointer is fetched. Its data follows in that cycle and the next. */
  readonly pointerCycle = new Uint8Array(8);
  /** By cycle: the sprites that hold BA low if their DMA is on. */
  readonly spritesOnBus = new Uint8Array(CYCLE_SLOTS);
  /** By cycle: the sprites whose data has arrived in that cycle or earlier in the line. */
  readonly spritesFetchedBy = new Uint8Array(CYCLE_SLOTS);
  /** By cycle: the sprites whose shift register has been loaded in that cycle or earlier in the line. */
  readonly spritesLoadedBy = new Uint8Array(CYCLE_SLOTS);
  /** By pixel: the X coordinate. */
  readonly xAtPixel = new Uint16Array(CYCLE_SLOTS * 8);
  /** By X coordinate: its first pixel. The 6569 never reaches the last eight. */
  readonly firstPixelAtX = new Uint16Array(512).fill(Pixel.NEVER);
  /** The 6567R8 counts the X coordinates of this cycle again in the next. */
  readonly repeatedCycle: number;
  readonly lightPenXAtFrameStart: number;

  constructor(model: Model) {
    const isPal = model.vic === '6569';
    this.cyclesPerLine = model.cyclesPerLine;
    this.linesPerFrame = model.linesPerFrame;
    this.firstVisibleLine = isPal ? 16 : 28;
    this.retraceLine = Math.max(0, this.firstVisibleLine + model.screenHeight - model.linesPerFrame);
    this.spriteStartCycle = isPal ? 55 : 56;
    this.spriteDisplayCycle = isPal ? 58 : 59;
    this.lightPenXAtFrameStart = isPal ? 0xd1 : 0xd5;
    this.repeatedCycle = isPal ? CYCLE_SLOTS : 63;
    for (let sprite = 0; sprite < 8; sprite++) this.placeSprite(sprite);
    for (let pixel = 8; pixel < (this.cyclesPerLine + 1) * 8; pixel++) {
      let x = pixel - Pixel.X_ORIGIN;
      if (x < 0) x += isPal ? 504 : 512;
      else if (pixel >> 3 > this.repeatedCycle) x -= 8;
      this.xAtPixel[pixel] = x;
      this.firstPixelAtX[x] = Math.min(this.firstPixelAtX[x], pixel);
    }
  }

  /** Brings a cycle of the line before or after into 1..cyclesPerLine. */
  wrap(cycle: number): number {
    if (cycle > this.cyclesPerLine) return cycle - this.cyclesPerLine;
    return cycle < 1 ? cycle + this.cyclesPerLine : cycle;
  }

  private placeSprite(sprite: number): void {
    const bit = 1 << sprite;
    const pointer = this.wrap(this.spriteStartCycle + Delay.BUS_TAKEOVER + 2 * sprite);
    this.pointerCycle[sprite] = pointer;
    for (let offset = -Delay.BUS_TAKEOVER; offset <= 1; offset++) this.spritesOnBus[this.wrap(pointer + offset)] |= bit;
    for (let cycle = 1; cycle <= this.cyclesPerLine; cycle++) {
      if (cycle >= this.wrap(pointer + 1)) this.spritesFetchedBy[cycle] |= bit;
      if (cycle >= this.wrap(pointer + 2)) this.spritesLoadedBy[cycle] |= bit;
    }
  }
}

/** The number of the lowest set bit: the first sprite of a mask. */
export function firstSprite(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}
