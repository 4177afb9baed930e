import type { Peek } from '../../c64/facts';
import { SYSTEM } from '../../c64/system-variables';

/** BASIC's memory from low to high. Each part ends where the next begins. */
export interface BasicPointers {
  program: number;
  variables: number;
  arrays: number;
  free: number;
  /** The heap grows down towards `free`. */
  strings: number;
  top: number;
}

export function peekWord(peek: Peek, address: number): number {
  return peek(address) | (peek(address + 1) << 8);
}

/** Undefined if the pointers cannot be BASIC's: before it has started, or once machine code has reused them. */
export function readPointers(peek: Peek): BasicPointers | undefined {
  const [program, variables, arrays, free, strings, top] = (
    ['TXTTAB', 'VARTAB', 'ARYTAB', 'STREND', 'FRETOP', 'MEMSIZ'] as const
  ).map((name) => peekWord(peek, SYSTEM[name]));
  // A program may lower the top of memory under its strings, or move its own text above its variables.
  const isInOrder =
    Math.min(program, variables) > SYSTEM.BUF && variables <= arrays && arrays <= free && free <= strings;
  return isInOrder ? { program, variables, arrays, free, strings, top } : undefined;
}
