import { hexWord } from '../c64/hex';
import { FileError } from '../source/errors';
import { concatenate } from './binary';

export interface Prg {
  start: number;
  /** Without the load address. */
  bytes: Uint8Array;
}

export function parsePrg(bytes: Uint8Array, path: string): Prg {
  if (bytes.length < 3) {
    throw FileError.about(path, `a program needs a load address and some code, but this has ${bytes.length} bytes`);
  }
  const start = bytes[0] | (bytes[1] << 8);
  const length = bytes.length - 2;
  if (start + length > 0x10000) {
    throw FileError.about(path, `${length} bytes loaded at ${hexWord(start)} would run past the end of memory`);
  }
  return { start, bytes: bytes.slice(2) };
}

export function encodePrg({ start, bytes }: Prg): Uint8Array {
  return concatenate([Uint8Array.of(start & 0xff, start >> 8), bytes]);
}
