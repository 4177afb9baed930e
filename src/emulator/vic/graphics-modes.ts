import { CONTROL_1, CONTROL_2, VIC } from '../../c64/vic-registers';
import { registerInk } from './screen';

/** ECM, BMM and MCM as one number. Those above `EXTENDED_TEXT` are the invalid modes, which show black. */
export enum Mode {
  TEXT = 0,
  MULTICOLOR = 1,
  BITMAP = 2,
  MULTICOLOR_BITMAP = 3,
  EXTENDED_TEXT = 4,
}

export function modeOf(registers: Uint8Array): number {
  const control = registers[VIC.CONTROL_1] & (CONTROL_1.EXTENDED_COLOR | CONTROL_1.BITMAP);
  return (control | (registers[VIC.CONTROL_2] & CONTROL_2.MULTICOLOR)) >> 4;
}

/** Whether MCM would pair this cell's bits: always in a bitmap, and in text when bit 3 of its colour is set. */
export function takesMulticolor(mode: number, cell: number): boolean {
  return (mode & Mode.BITMAP) !== 0 || (cell & 0x80000) !== 0;
}

/** The ink of a pixel with a two-bit value; a high-resolution pixel has 0, or 2 or 3. */
export function inkOf(registers: Uint8Array, mode: number, cell: number, value: number): number {
  const color = cell >> 16;
  switch (mode) {
    case Mode.TEXT:
      return value & 2 ? color : registerInk(registers, VIC.BACKGROUND_COLOR_0);
    case Mode.MULTICOLOR:
      if (color < 8) return value & 2 ? color : registerInk(registers, VIC.BACKGROUND_COLOR_0);
      return value === 3 ? color & 7 : registerInk(registers, VIC.BACKGROUND_COLOR_0 + value);
    case Mode.BITMAP:
      return (cell >> (value & 2 ? 12 : 8)) & 0x0f;
    case Mode.MULTICOLOR_BITMAP:
      if (value === 0) return registerInk(registers, VIC.BACKGROUND_COLOR_0);
      return value === 3 ? color : (cell >> (value === 1 ? 12 : 8)) & 0x0f;
    case Mode.EXTENDED_TEXT:
      return value & 2 ? color : registerInk(registers, VIC.BACKGROUND_COLOR_0 + ((cell >> 14) & 3));
    default:
      return 0;
  }
}
