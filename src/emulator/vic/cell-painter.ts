import { VIC } from '../../c64/vic-registers';
import { Cell } from './fetcher';
import { inkOf, Mode, takesMulticolor } from './graphics-modes';
import { fourPixels, PIXEL_MASKS, registerInk, type Screen } from './screen';

/** The sequencer's fast path: whole cells, four pixels to a store, while mode and scroll stand still. */
export class CellPainter {
  constructor(
    private readonly registers: Uint8Array,
    private readonly cells: Int32Array,
    private readonly foreground: Uint8Array,
    private readonly screen: Screen,
  ) {}

  /**
   * Draws cycles `first` to `last`, starting with the last `scroll` pixels of `cell`, and returns the cell then in
   * the sequencer. It also draws up to seven pixels of the cycle after, which that cycle draws again.
   */
  paint(first: number, last: number, mode: number, scroll: number, cell: number): number {
    const { cells, foreground } = this;
    const { words, view, offset } = this.screen;
    const masks = PIXEL_MASKS;
    let bits = 0;
    if (scroll !== 0) {
      const finished = (offset >> 2) + (first - 1) * 2;
      const left = words[finished];
      const right = words[finished + 1];
      bits = this.paintCell(offset + (first - 1) * 8 + scroll, mode, cell);
      words[finished] = left;
      words[finished + 1] = right;
    }
    const background = fourPixels(registerInk(this.registers, VIC.BACKGROUND_COLOR_0));
    let index = offset + first * 8 + scroll;
    for (let cycle = first; cycle <= last; cycle++, index += 8) {
      const fetched = cells[cycle];
      cell = fetched === Cell.NONE ? cell & ~0xff : fetched;
      if (mode === Mode.TEXT) {
        const contrast = background ^ fourPixels(cell >> 16);
        view.setInt32(index, background ^ (contrast & masks[(cell >> 4) & 0x0f]), true);
        view.setInt32(index + 4, background ^ (contrast & masks[cell & 0x0f]), true);
        bits = ((bits & 0xff) << 8) | (cell & 0xff);
      } else {
        bits = ((bits & 0xff) << 8) | this.paintCell(index, mode, cell);
      }
      foreground[cycle] = bits >> scroll;
    }
    return cell;
  }

  /** Returns the cell's foreground pixels. */
  private paintCell(index: number, mode: number, cell: number): number {
    const { registers } = this;
    const { view } = this.screen;
    const masks = PIXEL_MASKS;
    if (mode & Mode.MULTICOLOR && takesMulticolor(mode, cell)) {
      let ink0 = 0;
      let ink1 = 0;
      let ink2 = 0;
      let ink3 = 0;
      if (mode === Mode.MULTICOLOR) {
        ink0 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_0));
        ink1 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_1));
        ink2 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_2));
        ink3 = fourPixels((cell >> 16) & 7);
      } else if (mode === Mode.MULTICOLOR_BITMAP) {
        ink0 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_0));
        ink1 = fourPixels((cell >> 12) & 0x0f);
        ink2 = fourPixels((cell >> 8) & 0x0f);
        ink3 = fourPixels(cell >> 16);
      }
      const high = (cell & 0xaa) | ((cell & 0xaa) >> 1);
      const low = (cell & 0x55) | ((cell & 0x55) << 1);
      for (let shift = 4; shift >= 0; shift -= 4, index += 4) {
        const lowMask = masks[(low >> shift) & 0x0f];
        const back = ink0 ^ ((ink0 ^ ink1) & lowMask);
        const front = ink2 ^ ((ink2 ^ ink3) & lowMask);
        view.setInt32(index, back ^ ((back ^ front) & masks[(high >> shift) & 0x0f]), true);
      }
      return high;
    }
    const background = fourPixels(inkOf(registers, mode, cell, 0));
    const contrast = background ^ fourPixels(inkOf(registers, mode, cell, 3));
    view.setInt32(index, background ^ (contrast & masks[(cell >> 4) & 0x0f]), true);
    view.setInt32(index + 4, background ^ (contrast & masks[cell & 0x0f]), true);
    return cell & 0xff;
  }
}
