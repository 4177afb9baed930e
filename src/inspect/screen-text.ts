import { CIA, CIA2_BASE, CIA2_PORT_A } from '../c64/cia-registers';
import type { Peek } from '../c64/facts';
import { screenCodeToUnicode } from '../c64/petscii';
import { VIC, VIC_BASE } from '../c64/vic-registers';

export const SCREEN_COLUMNS = 40;
export const SCREEN_ROWS = 25;

const VIC_MEMORY_POINTERS = VIC_BASE + VIC.MEMORY_POINTERS;

/** Memory as the chips see it, whatever the processor port has banked in. */
export interface ChipMemory {
  peekRam: Peek;
  /** $D000-$DFFF: the chips' registers and colour RAM. */
  peekIo: Peek;
}

export function vicBankAddress({ peekIo }: ChipMemory): number {
  return (~peekIo(CIA2_BASE + CIA.PORT_A) & CIA2_PORT_A.VIC_BANK) * 0x4000;
}

export function screenAddress(memory: ChipMemory): number {
  return vicBankAddress(memory) + (memory.peekIo(VIC_MEMORY_POINTERS) >> 4) * 0x400;
}

export function isLowerCase({ peekIo }: ChipMemory): boolean {
  return (peekIo(VIC_MEMORY_POINTERS) & 0x0e) === 0x06;
}

/** The 25 rows that the VIC shows, as Unicode: trailing spaces trimmed, reverse video ignored. */
export function screenText(memory: ChipMemory): string[] {
  const start = screenAddress(memory);
  const lowerCase = isLowerCase(memory);
  return Array.from({ length: SCREEN_ROWS }, (_, row) =>
    Array.from({ length: SCREEN_COLUMNS }, (_, column) =>
      screenCodeToUnicode(memory.peekRam(start + row * SCREEN_COLUMNS + column) & 0x7f, lowerCase),
    )
      .join('')
      .trimEnd(),
  );
}

/** In any letter case. A newline in the text stands for the end of a row. */
export function screenShows(memory: ChipMemory, text: string): boolean {
  return screenText(memory).join('\n').toUpperCase().includes(text.toUpperCase());
}
