import { VIC } from '../../c64/vic-registers';
import { Cell } from './fetcher';
import { Mode, takesMulticolor } from './graphics-modes';
import { blend, fourPixels, PIXEL_MASKS, registerInk, type Screen } from './screen';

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
    if (scroll === 0) return this.paintCells(first, first, last, mode, 0, cell);
    // The cell in the sequencer is drawn whole, and the finished pixels that it lands on are put back.
    const { words, offset } = this.screen;
    const finished = (offset >> 2) + (first - 1) * 2;
    const left = words[finished];
    const right = words[finished + 1];
    cell = this.paintCells(first - 1, first, last, mode, scroll, cell);
    words[finished] = left;
    words[finished + 1] = right;
    return cell;
  }

  private paintCells(from: number, first: number, last: number, mode: number, scroll: number, cell: number): number {
    const { cells, foreground, registers } = this;
    const { view, offset } = this.screen;
    const masks = PIXEL_MASKS;
    const background = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_0));
    let foregroundBits = 0;
    for (let cycle = from, index = offset + from * 8 + scroll; cycle <= last; cycle++, index += 8) {
      if (cycle >= first) cell = cells[cycle] === Cell.NONE ? cell & ~0xff : cells[cycle];
      let high = cell & 0xff;
      // The inks of the bit pairs 00 to 11; high resolution uses the first and the last.
      let ink0 = background;
      let ink3 = fourPixels(cell >> 16);
      if (mode > Mode.EXTENDED_TEXT) ink0 = ink3 = 0;
      if (mode & Mode.MULTICOLOR && takesMulticolor(mode, cell)) {
        let ink1 = 0;
        let ink2 = 0;
        if (mode === Mode.MULTICOLOR) {
          ink1 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_1));
          ink2 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_2));
          ink3 &= 0x07070707;
        } else if (mode === Mode.MULTICOLOR_BITMAP) {
          ink1 = fourPixels((cell >> 12) & 0x0f);
          ink2 = fourPixels((cell >> 8) & 0x0f);
        }
        high = ((cell & 0xaa) >> 1) * 3;
        const low = (cell & 0x55) * 3;
        const left = masks[low >> 4];
        const right = masks[low & 0x0f];
        view.setInt32(index, blend(blend(ink0, ink1, left), blend(ink2, ink3, left), masks[high >> 4]), true);
        view.setInt32(index + 4, blend(blend(ink0, ink1, right), blend(ink2, ink3, right), masks[high & 0x0f]), true);
      } else {
        if (mode === Mode.BITMAP) {
          ink0 = fourPixels((cell >> 8) & 0x0f);
          ink3 = fourPixels((cell >> 12) & 0x0f);
        } else if (mode === Mode.EXTENDED_TEXT) {
          ink0 = fourPixels(registerInk(registers, VIC.BACKGROUND_COLOR_0 + ((cell >> 14) & 3)));
        }
        view.setInt32(index, blend(ink0, ink3, masks[high >> 4]), true);
        view.setInt32(index + 4, blend(ink0, ink3, masks[high & 0x0f]), true);
      }
      foregroundBits = ((foregroundBits & 0xff) << 8) | high;
      if (cycle >= first) foreground[cycle] = foregroundBits >> scroll;
    }
    return cell;
  }
}
