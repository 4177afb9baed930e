import type { Model } from '../../c64/model';
import { VIC } from '../../c64/vic-registers';
import { type Timing, Visible } from './timing';

/** By four pixels' bits, leftmost highest: a word with $ff in the byte of each set pixel. */
export const PIXEL_MASKS = Int32Array.from({ length: 16 }, (_, bits) =>
  [8, 4, 2, 1].reduce((mask, bit, index) => (bits & bit ? mask | (0xff << (index * 8)) : mask), 0),
);

/** A word of four like pixels. */
export function fourPixels(ink: number): number {
  return Math.imul(ink, 0x01010101);
}

/** The pixels of `over` where the mask is set, and of `under` elsewhere. */
export function blend(under: number, over: number, mask: number): number {
  return under ^ ((under ^ over) & mask);
}

/** The pixels that a colour register gives: its colour, and in the high nibble which register it is. */
export function registerInk(registers: Uint8Array, register: number): number {
  return ((register - VIC.BORDER_COLOR + 1) << 4) | registers[register];
}

/** Two whole rasters, blanking included: the one being drawn and the last one finished. */
export class Screen {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
  readonly view: DataView;
  /** Of pixel 0 of the line being drawn. */
  offset = 0;
  isLineVisible = false;

  private readonly stride: number;
  private drawnRaster = 0;
  private readonly finished: Uint8Array;
  private isFinishedCurrent = true;

  constructor(
    private readonly model: Model,
    private readonly timing: Timing,
  ) {
    this.stride = (model.cyclesPerLine + 2) * 8;
    this.bytes = new Uint8Array(2 * model.linesPerFrame * this.stride);
    this.words = new Int32Array(this.bytes.buffer);
    this.view = new DataView(this.bytes.buffer);
    this.finished = new Uint8Array(model.screenWidth * model.screenHeight);
  }

  moveTo(line: number): void {
    const row = this.rowOf(line);
    this.offset = this.offsetOf(this.drawnRaster, row);
    this.isLineVisible = row < this.model.screenHeight;
  }

  finishFrame(): void {
    this.drawnRaster ^= 1;
    this.isFinishedCurrent = false;
  }

  /** A new colour arrives a pixel late: if this cycle's first pixel came from that register, it keeps the old ink. */
  delayColor(cycle: number, oldInk: number): void {
    const index = this.offset + cycle * 8;
    if ((this.bytes[index] ^ oldInk) < 0x10) this.bytes[index] = oldInk;
  }

  get frame(): Uint8Array {
    if (!this.isFinishedCurrent) this.copyPixels(this.drawnRaster ^ 1, this.finished, this.finished.length);
    this.isFinishedCurrent = true;
    return this.finished;
  }

  /** The frame being drawn up to and including a cycle of a line, and the last one from there on. */
  pictureAt(line: number, cycle: number): Uint8Array {
    const { screenWidth, screenHeight } = this.model;
    const picture = this.frame.slice();
    const row = this.rowOf(line);
    if (row < screenHeight) {
      const columns = Math.min(Math.max(0, (cycle + 1 - Visible.FIRST) * 8), screenWidth);
      this.copyPixels(this.drawnRaster, picture, row * screenWidth + columns);
    } else if (line >= this.timing.firstVisibleLine) {
      this.copyPixels(this.drawnRaster, picture, picture.length);
    }
    return picture;
  }

  private rowOf(line: number): number {
    const row = line - this.timing.firstVisibleLine;
    return row < 0 ? row + this.timing.linesPerFrame : row;
  }

  private offsetOf(raster: number, row: number): number {
    return (raster * this.timing.linesPerFrame + row) * this.stride;
  }

  private copyPixels(raster: number, picture: Uint8Array, count: number): void {
    const { words } = this;
    const target = new Int32Array(picture.buffer, 0, count >> 2);
    const rowWords = this.model.screenWidth >> 2;
    for (let row = 0, to = 0; to < target.length; row++) {
      let from = (this.offsetOf(raster, row) >> 2) + Visible.FIRST * 2;
      const end = Math.min(to + rowWords, target.length);
      while (to < end) target[to++] = words[from++] & 0x0f0f0f0f;
    }
  }
}
