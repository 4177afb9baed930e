/** A stretch of the address space, as a program sees it after reset. */
export interface MemoryRegion {
  start: number;
  /** Exclusive. */
  end: number;
  name: string;
  kind: 'ram' | 'rom' | 'io';
  description: string;
}

export const MEMORY_SIZE = 0x10000;
export const STACK_PAGE = 0x0100;
const DEFAULT_SCREEN = 0x0400;
export const BASIC_START = 0x0801;
export const BASIC_ROM = { start: 0xa000, end: 0xc000 } as const;
export const COLOR_RAM = { start: 0xd800, end: 0xdc00 } as const;
export const KERNAL_ROM = { start: 0xe000, end: 0x10000 } as const;

/** VICE's test programs end by writing their exit code here. On a real C64 it is an unused SID register. */
export const DEBUG_CART = 0xd7ff;

type Row = readonly [start: number, name: string, kind: MemoryRegion['kind'], description: string];

// prettier-ignore
const ROWS: readonly Row[] = [
  [0x0000, 'Processor port', 'io', 'Chooses between ROM, I/O and the RAM under them.'],
  [0x0002, 'Zero page', 'ram', 'Variables of BASIC and the KERNAL; $02 and $FB-$FE are free.'],
  [STACK_PAGE, 'Stack', 'ram', "The processor's stack, which grows down from $01FF."],
  [0x0200, 'System variables', 'ram', 'Buffers, file tables and vectors of BASIC and the KERNAL.'],
  [DEFAULT_SCREEN, 'Screen', 'ram', '25 rows of 40 screen codes.'],
  [0x07e8, 'After the screen', 'ram', 'Free.'],
  [0x07f8, 'Sprite pointers', 'ram', "For each sprite, its picture's place in the VIC's bank, divided by 64."],
  [0x0800, 'BASIC memory', 'ram', 'Program, variables, arrays and strings. A cartridge takes $8000-$9FFF.'],
  [BASIC_ROM.start, 'BASIC ROM', 'rom', 'The BASIC interpreter. Writes go to the RAM under it.'],
  [BASIC_ROM.end, 'Free RAM', 'ram', 'Used by neither BASIC nor the KERNAL.'],
  [0xd000, 'VIC-II', 'io', 'Video registers, repeated every 64 bytes. The character ROM lies under $D000-$DFFF.'],
  [0xd400, 'SID', 'io', 'Sound registers, repeated every 32 bytes.'],
  [COLOR_RAM.start, 'Colour RAM', 'io', 'Four bits of colour for each place on the screen.'],
  [0xdc00, 'CIA 1', 'io', 'Keyboard, joysticks and IRQ timers, repeated every 16 bytes.'],
  [0xdd00, 'CIA 2', 'io', 'Serial bus, video bank, user port and NMI timers, repeated every 16 bytes.'],
  [0xde00, 'I/O 1', 'io', "A cartridge's registers."],
  [0xdf00, 'I/O 2', 'io', "A cartridge's registers or RAM."],
  [KERNAL_ROM.start, 'KERNAL ROM', 'rom', 'The rest of BASIC, and the KERNAL. Writes go to the RAM under it.'],
];

/** The whole address space in order, with no gap. */
export const MEMORY_MAP: readonly MemoryRegion[] = ROWS.map(([start, name, kind, description], index) => ({
  start,
  end: ROWS[index + 1]?.[0] ?? KERNAL_ROM.end,
  name,
  kind,
  description,
}));

export function regionAt(address: number): MemoryRegion | undefined {
  return MEMORY_MAP.find(({ start, end }) => start <= address && address < end);
}
