import { hex } from '../c64/hex';

/** `$d020 (53280)`: the one format of every machine number that the debugger shows. */
export function formatNumber(value: number, bytes?: 1 | 2): string {
  if (!Number.isInteger(value) || value < 0 || value > 0xffff) return String(value);
  return `${hex(value, bytes && bytes * 2)} (${value})`;
}

/** `a9 00 8d`. */
export function formatBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

export const FLAGS = { n: 0x80, v: 0x40, b: 0x10, d: 0x08, i: 0x04, z: 0x02, c: 0x01 } as const;

/** `Nv-bdIzC`: a capital is a flag that is set. */
export function formatFlags(status: number): string {
  const letters = Object.entries(FLAGS).map(([name, mask]) => (status & mask ? name.toUpperCase() : name));
  return letters.toSpliced(2, 0, '-').join('');
}
