import { field, type IoRegister, type RegisterField } from './facts';

export const VIC_BASE = 0xd000;

/** Offsets from $d000. Sprite n has its position at `SPRITE_X + 2n` and its colour at `SPRITE_COLOR + n`. */
export enum VIC {
  SPRITE_X = 0x00,
  SPRITE_Y = 0x01,
  SPRITE_X_HIGH = 0x10,
  CONTROL_1 = 0x11,
  RASTER = 0x12,
  LIGHT_PEN_X = 0x13,
  LIGHT_PEN_Y = 0x14,
  SPRITE_ENABLE = 0x15,
  CONTROL_2 = 0x16,
  SPRITE_EXPAND_Y = 0x17,
  MEMORY_POINTERS = 0x18,
  INTERRUPT_FLAGS = 0x19,
  INTERRUPT_ENABLE = 0x1a,
  SPRITE_PRIORITY = 0x1b,
  SPRITE_MULTICOLOR = 0x1c,
  SPRITE_EXPAND_X = 0x1d,
  SPRITE_SPRITE_COLLISION = 0x1e,
  SPRITE_BACKGROUND_COLLISION = 0x1f,
  BORDER_COLOR = 0x20,
  BACKGROUND_COLOR_0 = 0x21,
  BACKGROUND_COLOR_1 = 0x22,
  BACKGROUND_COLOR_2 = 0x23,
  BACKGROUND_COLOR_3 = 0x24,
  SPRITE_MULTICOLOR_0 = 0x25,
  SPRITE_MULTICOLOR_1 = 0x26,
  SPRITE_COLOR = 0x27,
}

/** The registers that exist. The rest of each 64-byte mirror reads as $ff. */
export const VIC_REGISTER_COUNT = 0x2f;

export enum CONTROL_1 {
  Y_SCROLL = 0x07,
  ROWS_25 = 0x08,
  DISPLAY_ENABLE = 0x10,
  BITMAP = 0x20,
  EXTENDED_COLOR = 0x40,
  RASTER_HIGH = 0x80,
}

export enum CONTROL_2 {
  X_SCROLL = 0x07,
  COLUMNS_40 = 0x08,
  MULTICOLOR = 0x10,
}

export enum VIC_INTERRUPT {
  RASTER = 0x01,
  SPRITE_BACKGROUND = 0x02,
  SPRITE_SPRITE = 0x04,
  LIGHT_PEN = 0x08,
}

const SPRITES = [0, 1, 2, 3, 4, 5, 6, 7];

function register(offset: number, name: string, description: string, fields?: RegisterField[]): IoRegister {
  return { address: VIC_BASE + offset, name, size: 1, description, ...(fields && { fields }) };
}

const INTERRUPT_SOURCES = [
  field(VIC_INTERRUPT.LIGHT_PEN, 'LP', 'The light pen input fell.'),
  field(VIC_INTERRUPT.SPRITE_SPRITE, 'MMC', 'The first collision between sprites since $d01e was read.'),
  field(VIC_INTERRUPT.SPRITE_BACKGROUND, 'MBC', 'The first collision with the foreground since $d01f was read.'),
  field(VIC_INTERRUPT.RASTER, 'RST', 'The beam reached the line written to $d012.'),
];

export const VIC_REGISTERS: readonly IoRegister[] = [
  ...SPRITES.flatMap((n) => [
    register(VIC.SPRITE_X + 2 * n, `SP${n}X`, `Sprite ${n}: X position, low 8 bits. The window's left edge is 24.`),
    register(VIC.SPRITE_Y + 2 * n, `SP${n}Y`, `Sprite ${n}: Y position. The window's top edge is 50.`),
  ]),
  register(VIC.SPRITE_X_HIGH, 'MSIGX', 'Bit 8 of each X position, one bit per sprite.'),
  register(VIC.CONTROL_1, 'SCROLY', 'Control register 1: graphics mode, rows and vertical scroll.', [
    field(CONTROL_1.RASTER_HIGH, 'RST8', 'Bit 8 of the raster line (read) or of the interrupt line (write).'),
    field(CONTROL_1.EXTENDED_COLOR, 'ECM', 'Extended background colour mode.'),
    field(CONTROL_1.BITMAP, 'BMM', 'Bitmap mode.'),
    field(CONTROL_1.DISPLAY_ENABLE, 'DEN', 'Display enable; when clear, the border covers the screen.'),
    field(CONTROL_1.ROWS_25, 'RSEL', '25 rows when set, 24 when clear.'),
    field(CONTROL_1.Y_SCROLL, 'YSCROLL', 'Vertical scroll in pixels; 3 is the usual value.'),
  ]),
  register(VIC.RASTER, 'RASTER', 'Read: the raster line, low 8 bits. Write: the line of the raster interrupt.'),
  register(VIC.LIGHT_PEN_X, 'LPENX', "Half the beam's X position when the light pen fired. Read only."),
  register(VIC.LIGHT_PEN_Y, 'LPENY', 'The raster line when the light pen fired. Read only.'),
  register(VIC.SPRITE_ENABLE, 'SPENA', 'Sprite enable, one bit per sprite.'),
  register(VIC.CONTROL_2, 'SCROLX', 'Control register 2: multicolour, columns and horizontal scroll.', [
    field(CONTROL_2.MULTICOLOR, 'MCM', 'Multicolour mode.'),
    field(CONTROL_2.COLUMNS_40, 'CSEL', '40 columns when set, 38 when clear.'),
    field(CONTROL_2.X_SCROLL, 'XSCROLL', 'Horizontal scroll in pixels.'),
  ]),
  register(VIC.SPRITE_EXPAND_Y, 'YXPAND', 'Double height, one bit per sprite.'),
  register(VIC.MEMORY_POINTERS, 'VMCSB', 'Where the screen and the characters or bitmap lie in the 16K bank.', [
    field(0xf0, 'VM', 'Screen address, in steps of $0400.'),
    field(0x0e, 'CB', 'Character set address, in steps of $0800. A bitmap uses only the top bit: $0000 or $2000.'),
  ]),
  register(VIC.INTERRUPT_FLAGS, 'VICIRQ', 'Interrupt flags. Writing a 1 to a flag clears it.', [
    field(0x80, 'IRQ', 'A flag is set whose interrupt is enabled.'),
    ...INTERRUPT_SOURCES,
  ]),
  register(VIC.INTERRUPT_ENABLE, 'IRQMSK', 'Which flags of $d019 interrupt the CPU.', INTERRUPT_SOURCES),
  register(VIC.SPRITE_PRIORITY, 'SPBGPR', 'Behind the foreground when set, one bit per sprite.'),
  register(VIC.SPRITE_MULTICOLOR, 'SPMC', 'Multicolour, one bit per sprite.'),
  register(VIC.SPRITE_EXPAND_X, 'XXPAND', 'Double width, one bit per sprite.'),
  register(VIC.SPRITE_SPRITE_COLLISION, 'SPSPCL', 'Sprites that touched another sprite. Reading clears it.'),
  register(VIC.SPRITE_BACKGROUND_COLLISION, 'SPBGCL', 'Sprites that touched the foreground. Reading clears it.'),
  register(VIC.BORDER_COLOR, 'EXTCOL', 'Border colour.'),
  register(VIC.BACKGROUND_COLOR_0, 'BGCOL0', 'Background colour.'),
  register(VIC.BACKGROUND_COLOR_1, 'BGCOL1', 'Background colour 1: bit pair 01 in multicolour text, or ECM.'),
  register(VIC.BACKGROUND_COLOR_2, 'BGCOL2', 'Background colour 2: bit pair 10 in multicolour text, or ECM.'),
  register(VIC.BACKGROUND_COLOR_3, 'BGCOL3', 'Background colour 3, for ECM.'),
  register(VIC.SPRITE_MULTICOLOR_0, 'SPMC0', 'The colour of bit pair 01 in all multicolour sprites.'),
  register(VIC.SPRITE_MULTICOLOR_1, 'SPMC1', 'The colour of bit pair 11 in all multicolour sprites.'),
  ...SPRITES.map((n) => register(VIC.SPRITE_COLOR + n, `SP${n}COL`, `Sprite ${n}: colour.`)),
];
