import type { RomSet } from '../src/emulator/rom-set';

export interface BenchContext {
  /** From the folder that BREADBIN_ROMS names, or else the built-in firmware. */
  roms: RomSet;
}

/** A part of `npm run bench`. It prints its own results. */
export interface Section {
  name: string;
  run(context: BenchContext): void | Promise<void>;
}

/** The CPU time that an action takes, on all threads, in seconds. Other programs disturb it less than they do a clock. */
export function cpuSeconds(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

/** By the clock, for work that another process does. */
export async function milliseconds(action: () => Promise<unknown>): Promise<number> {
  const before = performance.now();
  await action();
  return performance.now() - before;
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The first column to the left, the others to the right. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const [label, ...cells] of rows) {
    console.log([label.padEnd(widths[0]), ...cells.map((cell, index) => cell.padStart(widths[index + 1]))].join('   '));
  }
}
