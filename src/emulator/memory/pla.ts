export type Region = 'ram' | 'basic' | 'kernal' | 'chargen' | 'io' | 'romLow' | 'romHigh' | 'open';

/** The PLA's inputs. The cartridge's two are set when asserted, that is, low. */
export const LINE = { LORAM: 1, HIRAM: 2, CHAREN: 4, GAME: 8, EXROM: 16 } as const;

export function isUltimax(lines: number): boolean {
  return (lines & (LINE.GAME | LINE.EXROM)) === LINE.GAME;
}

/** What the CPU reads in one of the sixteen 4 KB blocks. */
export function regionAt(lines: number, block: number): Region {
  if (isUltimax(lines)) return ultimaxRegionAt(block);
  const loram = (lines & LINE.LORAM) !== 0;
  const hiram = (lines & LINE.HIRAM) !== 0;
  const game = (lines & LINE.GAME) !== 0;
  switch (block) {
    case 0x8:
    case 0x9:
      return lines & LINE.EXROM && loram && hiram ? 'romLow' : 'ram';
    case 0xa:
    case 0xb:
      if (game) return hiram ? 'romHigh' : 'ram';
      return loram && hiram ? 'basic' : 'ram';
    case 0xd:
      if (lines & LINE.CHAREN) return loram || hiram ? 'io' : 'ram';
      return hiram || (loram && !game) ? 'chargen' : 'ram';
    case 0xe:
    case 0xf:
      return hiram ? 'kernal' : 'ram';
    default:
      return 'ram';
  }
}

function ultimaxRegionAt(block: number): Region {
  if (block === 0x0) return 'ram';
  if (block === 0x8 || block === 0x9) return 'romLow';
  if (block === 0xd) return 'io';
  return block >= 0xe ? 'romHigh' : 'open';
}
