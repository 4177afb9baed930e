import type { Peek } from '../c64/facts';

/** The link to the next line, and the line number. */
export const LINE_HEADER_SIZE = 4;

export interface StoredLine {
  /** Of its link. The text starts `LINE_HEADER_SIZE` bytes later. */
  address: number;
  link: number;
  number: number;
  /** The text, without the zero that ends it. */
  bytes: Uint8Array;
}

/**
 * The whole lines of a tokenized program that lie before `limit`, and the address after them. Like the running
 * interpreter, it finds the next line behind the zero byte and not by the link, so wrong links do no harm.
 */
export function readStoredLines(peek: Peek, start: number, limit: number): { lines: StoredLine[]; end: number } {
  const lines: StoredLine[] = [];
  const word = (address: number): number => peek(address) | (peek(address + 1) << 8);
  let address = start;
  while (address + LINE_HEADER_SIZE < limit && peek(address + 1) !== 0) {
    const text = address + LINE_HEADER_SIZE;
    let end = text;
    while (end < limit && peek(end) !== 0) end++;
    if (end === limit) break;
    const bytes = Uint8Array.from({ length: end - text }, (_, offset) => peek(text + offset));
    lines.push({ address, link: word(address), number: word(address + 2), bytes });
    address = end + 1;
  }
  return { lines, end: address };
}
