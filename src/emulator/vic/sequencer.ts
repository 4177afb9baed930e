import { CONTROL_2, VIC } from '../../c64/vic-registers';
import { CellPainter } from './cell-painter';
import { Cell } from './fetcher';
import { inkOf, Mode, modeOf, takesMulticolor } from './graphics-modes';
import type { Registers } from './registers';
import type { Screen } from './screen';
import { CYCLE_SLOTS, Visible } from './timing';

/** The pixel, in the cycle after a write, at which a mode bit arrives. */
enum Arrival {
  /** ECM and BMM when they rise, and MCM in the choice of colour. */
  EARLY = 4,
  /** ECM and BMM when both fall at once. */
  TOGETHER = 5,
  /** ECM or BMM when it falls alone. */
  LATE = 6,
  /** MCM in the pairing of bits. */
  PAIRING = 7,
}

/** The graphics data sequencer: a shift register, loaded at the pixel that XSCROLL names. */
export class Sequencer {
  readonly state = {
    cell: 0,
    /** How many of the cell's pixels are out. */
    shifted: 8,
    /** XSCROLL, which gets through only along with fetched data. */
    scroll: 0,
    /** The two-bit value of the last pixel, and whether the next repeats it as the second half of a pair. */
    value: 0,
    repeatsValue: false,
    /** The mode changed in the middle of this cell, so the pairs still to come may be out of step. */
    isDisturbed: false,
  };

  /** By cycle: the pixels that sprites collide with and can hide behind, leftmost highest. */
  readonly foreground = new Uint8Array(CYCLE_SLOTS);

  private readonly painter: CellPainter;
  private isForegroundClear = true;

  constructor(
    private readonly registers: Registers,
    private readonly cells: Int32Array,
    private readonly screen: Screen,
  ) {
    this.painter = new CellPainter(registers.current, cells, this.foreground, screen);
  }

  /** `isCovered` says that nothing was fetched in these cycles and that the border will hide them. */
  draw(first: number, last: number, isCovered: boolean): void {
    const { state, cells } = this;
    const mode = modeOf(this.registers.current);
    const scroll = this.registers.previous[VIC.CONTROL_2] & CONTROL_2.X_SCROLL;
    const isChanging = this.registers.state.unsettled !== 0 && mode !== modeOf(this.registers.previous);
    let cycle = first;
    while (cycle <= last) {
      let end = last;
      if (scroll !== state.scroll) {
        for (end = cycle - 1; end < last && cells[end + 2] === Cell.NONE;) end++;
      }
      if (isChanging || state.isDisturbed || end < cycle) {
        this.drawPixels(cycle++);
      } else {
        this.drawSteady(cycle, end, mode, isCovered);
        cycle = end + 1;
      }
    }
  }

  /** One cycle, pixel by pixel. */
  drawPixels(cycle: number): void {
    const { state, cells } = this;
    const { current, previous } = this.registers;
    const { bytes, offset } = this.screen;
    if (cells[cycle + 1] !== Cell.NONE) state.scroll = previous[VIC.CONTROL_2] & CONTROL_2.X_SCROLL;
    const oldMode = modeOf(previous);
    const newMode = modeOf(current);
    let { cell, shifted, value, repeatsValue } = state;
    let mode = oldMode;
    let pairsBits = (oldMode & Mode.MULTICOLOR) !== 0;
    const fallPixel = (oldMode & ~newMode) >= (Mode.EXTENDED_TEXT | Mode.BITMAP) ? Arrival.TOGETHER : Arrival.LATE;
    let foreground = 0;
    for (let pixel = 0; pixel < 8; pixel++) {
      if (pixel === Arrival.EARLY) {
        mode = newMode | (oldMode & ~Mode.MULTICOLOR);
      } else if (pixel === fallPixel) {
        mode = newMode;
      } else if (pixel === Arrival.PAIRING && (oldMode ^ newMode) & Mode.MULTICOLOR) {
        pairsBits = !pairsBits;
        if (pairsBits) repeatsValue = true;
      }
      if (pixel === state.scroll) {
        cell = cells[cycle] === Cell.NONE ? cell & ~0xff : cells[cycle];
        shifted = 0;
        repeatsValue = false;
      }
      const bits = ((cell << shifted++) >> 6) & 3;
      if (!takesMulticolor(mode, cell)) value = bits & 2 ? 3 : 0;
      else if (!pairsBits) value = bits & 2;
      else if (!repeatsValue) value = bits;
      repeatsValue = !repeatsValue;
      foreground = (foreground << 1) | (value >> 1);
      bytes[offset + cycle * 8 + pixel] = inkOf(current, mode, cell, value);
    }
    state.cell = cell;
    state.shifted = shifted;
    state.value = value;
    state.repeatsValue = repeatsValue;
    state.isDisturbed = oldMode !== newMode && pairsBits && state.scroll !== 0;
    this.foreground[cycle] = foreground;
    if (foreground !== 0) this.isForegroundClear = false;
  }

  private drawSteady(first: number, last: number, mode: number, isCovered: boolean): void {
    const { state, cells } = this;
    const from = Math.max(first, Visible.FIRST);
    const to = Math.min(last, Visible.LAST);
    if (isCovered && (state.cell & 0xff) === 0 && cells[first] === Cell.NONE && cells[first + 1] === Cell.NONE) {
      if (!this.isForegroundClear) this.foreground.fill(0);
      this.isForegroundClear = true;
    } else if (from <= to) {
      state.cell = this.painter.paint(from, to, mode, state.scroll, state.cell);
      this.isForegroundClear = false;
    }
    const { cell, scroll } = state;
    const lastBit = (cell >> scroll) & 1;
    state.shifted = 8 - scroll;
    state.repeatsValue = (scroll & 1) !== 0;
    if (!takesMulticolor(mode, cell)) state.value = lastBit * 3;
    else state.value = mode & Mode.MULTICOLOR ? (cell >> (scroll & 6)) & 3 : lastBit * 2;
  }
}
