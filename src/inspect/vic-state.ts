import { COLOR_RAM } from '../c64/memory-map';
import { CONTROL_1, CONTROL_2, VIC, VIC_BASE, VIC_INTERRUPT } from '../c64/vic-registers';
import { type ChipMemory, SCREEN_COLUMNS, screenAddress, vicBankAddress } from './screen-text';

export type GraphicsMode =
  | 'standard text'
  | 'multicolor text'
  | 'extended background color'
  | 'standard bitmap'
  | 'multicolor bitmap'
  | 'invalid (ECM + other modes)';

export interface VicMemory extends ChipMemory {
  roms: { chargen: Uint8Array };
}

/** The VIC's registers as what they mean. Addresses are the CPU's, and colours are palette indices. */
export interface VicState {
  mode: GraphicsMode;
  isDisplayOn: boolean;
  isBitmap: boolean;
  isMulticolor: boolean;
  isExtendedColor: boolean;
  rows: 24 | 25;
  columns: 38 | 40;
  scrollX: number;
  scrollY: number;
  bank: number;
  bankAddress: number;
  screenAddress: number;
  charactersAddress: number;
  bitmapAddress: number;
  border: number;
  backgrounds: number[];
  spriteMulticolors: number[];
  /** The names of the interrupt sources that are enabled, and of those that have fired and are not acknowledged. */
  interruptsEnabled: string[];
  interruptsPending: string[];
}

/** What the graphics give at one place, before sprites and border. */
export interface GraphicsPixel {
  color: number;
  /** Sprites collide with it, and can go behind it. */
  isForeground: boolean;
}

export const INTERRUPT_NAMES: Record<VIC_INTERRUPT, string> = {
  [VIC_INTERRUPT.RASTER]: 'raster',
  [VIC_INTERRUPT.SPRITE_BACKGROUND]: 'sprite-background collision',
  [VIC_INTERRUPT.SPRITE_SPRITE]: 'sprite-sprite collision',
  [VIC_INTERRUPT.LIGHT_PEN]: 'light pen',
};

export function vicRegister(memory: ChipMemory, register: number): number {
  return memory.peekIo(VIC_BASE + register);
}

export function readVicState(memory: ChipMemory): VicState {
  const read = (register: number): number => vicRegister(memory, register);
  const colors = (first: number, count: number): number[] =>
    Array.from({ length: count }, (_, index) => read(first + index) & 15);
  const sources = (bits: number): string[] =>
    Object.entries(INTERRUPT_NAMES).flatMap(([bit, name]) => (bits & Number(bit) ? [name] : []));
  const [control1, control2, pointers] = [VIC.CONTROL_1, VIC.CONTROL_2, VIC.MEMORY_POINTERS].map(read);
  const isBitmap = (control1 & CONTROL_1.BITMAP) !== 0;
  const isMulticolor = (control2 & CONTROL_2.MULTICOLOR) !== 0;
  const isExtendedColor = (control1 & CONTROL_1.EXTENDED_COLOR) !== 0;
  const plainMode = `${isMulticolor ? 'multicolor' : 'standard'} ${isBitmap ? 'bitmap' : 'text'}` as const;
  const extendedMode = isBitmap || isMulticolor ? 'invalid (ECM + other modes)' : 'extended background color';
  const bankAddress = vicBankAddress(memory);
  return {
    mode: isExtendedColor ? extendedMode : plainMode,
    isDisplayOn: (control1 & CONTROL_1.DISPLAY_ENABLE) !== 0,
    isBitmap,
    isMulticolor,
    isExtendedColor,
    rows: control1 & CONTROL_1.ROWS_25 ? 25 : 24,
    columns: control2 & CONTROL_2.COLUMNS_40 ? 40 : 38,
    scrollX: control2 & CONTROL_2.X_SCROLL,
    scrollY: control1 & CONTROL_1.Y_SCROLL,
    bank: bankAddress >> 14,
    bankAddress,
    screenAddress: screenAddress(memory),
    charactersAddress: bankAddress + (pointers & 0x0e) * 0x400,
    bitmapAddress: bankAddress + (pointers & 0x08) * 0x400,
    border: read(VIC.BORDER_COLOR) & 15,
    backgrounds: colors(VIC.BACKGROUND_COLOR_0, 4),
    spriteMulticolors: colors(VIC.SPRITE_MULTICOLOR_0, 2),
    interruptsEnabled: sources(read(VIC.INTERRUPT_ENABLE)),
    interruptsPending: sources(read(VIC.INTERRUPT_FLAGS)),
  };
}

/** In banks 0 and 2 the VIC sees the character ROM at $1000-$1FFF, whatever RAM holds there. */
export function seesCharacterRom(address: number): boolean {
  return (address & 0x7000) === 0x1000;
}

export function vicPeek(memory: VicMemory, address: number): number {
  return seesCharacterRom(address) ? memory.roms.chargen[address & 0xfff] : memory.peekRam(address);
}

/** The pixel at a place in the 320 x 200 graphics. */
export function graphicsPixel(memory: VicMemory, vic: VicState, x: number, y: number): GraphicsPixel {
  const cell = (y >> 3) * SCREEN_COLUMNS + (x >> 3);
  const code = vicPeek(memory, vic.screenAddress + cell);
  const cellColor = memory.peekIo(COLOR_RAM.start + cell) & 15;
  const row = vic.isBitmap ? vic.bitmapAddress + cell * 8 : vic.charactersAddress + code * 8;
  const bits = vicPeek(memory, (vic.isExtendedColor ? row & ~0x600 : row) + (y & 7));
  const [background, second, third] = vic.backgrounds;
  const isWide = vic.isMulticolor && (vic.isBitmap || cellColor >= 8);
  const value = isWide ? (bits >> (6 - (x & 6))) & 3 : (bits >> (7 - (x & 7))) & 1;
  const inks: Record<GraphicsMode, number[]> = {
    'standard text': [background, cellColor],
    'multicolor text': isWide ? [background, second, third, cellColor & 7] : [background, cellColor],
    'extended background color': [vic.backgrounds[code >> 6], cellColor],
    'standard bitmap': [code & 15, code >> 4],
    'multicolor bitmap': [background, code >> 4, code & 15, cellColor],
    'invalid (ECM + other modes)': [0, 0, 0, 0],
  };
  return { color: inks[vic.mode][value], isForeground: value >= (isWide ? 2 : 1) };
}
