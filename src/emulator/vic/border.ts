import { CONTROL_1, CONTROL_2, VIC } from '../../c64/vic-registers';
import { fourPixels, registerInk, type Screen } from './screen';
import { Pixel, Visible } from './timing';

/** The cycles in which the window's edges are compared with the beam, and their X coordinates. */
enum Edge {
  LEFT_40_CYCLE = 17,
  LEFT_38_CYCLE = 18,
  RIGHT_38_CYCLE = 56,
  RIGHT_40_CYCLE = 57,
  LEFT_40 = 24,
  LEFT_38 = 31,
  RIGHT_38 = 335,
  RIGHT_40 = 344,
}

/**
 * Two flip-flops, set and cleared only when the beam meets an edge: move the edge away in time, and the
 * border stays open. The main one paints the border; the vertical one keeps it shut and blanks the graphics.
 */
export class Border {
  readonly state = {
    isMainSet: true,
    isVerticalSet: true,
    /** The bottom edge has been met. The vertical flip-flop follows at the line's start or the left edge. */
    isBelowWindow: true,
    /** The pixels of this line that the border leaves free. */
    openFrom: Pixel.NEVER as number,
    openTo: Pixel.NEVER as number,
  };

  constructor(
    private readonly registers: Uint8Array,
    private readonly screen: Screen,
  ) {}

  /** True while the left edge is still to set the vertical flip-flop, in the middle of the graphics fetches. */
  isAboutToShut(cycle: number): boolean {
    return this.state.isBelowWindow && !this.state.isVerticalSet && cycle <= Edge.LEFT_38_CYCLE;
  }

  startLine(raster: number): void {
    const { state } = this;
    this.compareLine(raster);
    state.isVerticalSet = state.isBelowWindow;
    state.openFrom = state.isMainSet ? Pixel.NEVER : 0;
    state.openTo = Pixel.NEVER;
  }

  compareLine(raster: number): void {
    const control = this.registers[VIC.CONTROL_1];
    const isTall = (control & CONTROL_1.ROWS_25) !== 0;
    if (raster === (isTall ? 251 : 247)) {
      this.state.isBelowWindow = true;
    } else if (raster === (isTall ? 51 : 55) && control & CONTROL_1.DISPLAY_ENABLE) {
      this.state.isBelowWindow = false;
      this.state.isVerticalSet = false;
    }
  }

  compareColumns(first: number, last: number): void {
    const { state } = this;
    const isWide = (this.registers[VIC.CONTROL_2] & CONTROL_2.COLUMNS_40) !== 0;
    const left = isWide ? Edge.LEFT_40_CYCLE : Edge.LEFT_38_CYCLE;
    if (first <= left && left <= last) {
      state.isVerticalSet = state.isBelowWindow;
      if (state.isMainSet && !state.isVerticalSet) {
        state.isMainSet = false;
        state.openFrom = Pixel.X_ORIGIN + (isWide ? Edge.LEFT_40 : Edge.LEFT_38);
      }
    }
    const right = isWide ? Edge.RIGHT_40_CYCLE : Edge.RIGHT_38_CYCLE;
    if (first <= right && right <= last && !state.isMainSet) {
      state.isMainSet = true;
      state.openTo = Pixel.X_ORIGIN + (isWide ? Edge.RIGHT_40 : Edge.RIGHT_38);
    }
  }

  draw(first: number, last: number): void {
    if (!this.screen.isLineVisible) return;
    const { openFrom, openTo } = this.state;
    const from = Math.max(first, Visible.FIRST) * 8;
    const to = Math.min(last, Visible.LAST) * 8 + 8;
    if (from < openFrom) this.paint(from, Math.min(to, openFrom));
    if (to > openTo) this.paint(Math.max(from, openTo), to);
  }

  private paint(from: number, to: number): void {
    const { bytes, words, offset } = this.screen;
    const ink = registerInk(this.registers, VIC.BORDER_COLOR);
    const word = fourPixels(ink);
    const end = offset + to;
    let index = offset + from;
    for (; index & 7 && index < end; index++) bytes[index] = ink;
    for (; index + 8 <= end; index += 8) {
      words[index >> 2] = word;
      words[(index >> 2) + 1] = word;
    }
    for (; index < end; index++) bytes[index] = ink;
  }
}
