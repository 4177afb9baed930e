import type { BasicStatement } from '../../basic/compile';
import { LINE_HEADER_SIZE, type StoredLine, readStoredLines } from '../../basic/stored-lines';
import type { Peek } from '../../c64/facts';
import { MEMORY_SIZE } from '../../c64/memory-map';
import { SYSTEM } from '../../c64/system-variables';
import { peekWord } from './pointers';

/** The line number stored at an address. BASIC marks a line typed at the prompt by a high byte of $ff. */
export function peekLineNumber(peek: Peek, address: number): number | undefined {
  return peek(address + 1) === 0xff ? undefined : peekWord(peek, address);
}

/** The lines of the program in memory. */
export function readProgramLines(peek: Peek): StoredLine[] {
  return readStoredLines(peek, peekWord(peek, SYSTEM.TXTTAB), MEMORY_SIZE).lines;
}

/** The number of the line whose text, or closing zero, is at this address. */
export function lineNumberAt(peek: Peek, address: number): number | undefined {
  let line = peekWord(peek, SYSTEM.TXTTAB);
  for (let next = peekWord(peek, line); next > line; line = next, next = peekWord(peek, line)) {
    if (address >= line + LINE_HEADER_SIZE && address < next) return peekWord(peek, line + 2);
  }
  return undefined;
}

/** The last statement of a map that starts at or before an address. */
export function statementAt(statements: readonly BasicStatement[], address: number): BasicStatement | undefined {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].address <= address) low = middle + 1;
    else high = middle;
  }
  return statements[low - 1];
}
