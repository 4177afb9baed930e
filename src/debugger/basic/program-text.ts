import type { BasicNames, BasicStatement } from '../../basic/compile';
import { LINE_HEADER_SIZE } from '../../basic/stored-lines';
import type { SourceLocation } from '../../source/diagnostic';

/** A statement, by its line and its offset in that line's text. That holds wherever the line is moved to. */
export interface BasicPlace {
  lineNumber: number;
  offset: number;
  location: SourceLocation;
}

/** A tokenized program, with the statements of each line. */
export class ProgramText {
  readonly lines = new Map<number, { bytes: Uint8Array; places: BasicPlace[] }>();

  constructor(
    readonly bytes: Uint8Array,
    start: number,
    statements: readonly BasicStatement[],
    readonly names: BasicNames,
  ) {
    let [lineStart, lineEnd] = [0, -1];
    for (const { address, lineNumber, location } of statements) {
      while (address - start > lineEnd && lineEnd < bytes.length) {
        lineStart = lineEnd + 1 + LINE_HEADER_SIZE;
        const zero = bytes.indexOf(0, lineStart);
        lineEnd = zero < 0 ? bytes.length : zero;
      }
      const line = this.lines.get(lineNumber) ?? { bytes: bytes.subarray(lineStart, lineEnd), places: [] };
      line.places.push({ lineNumber, offset: address - start - lineStart, location });
      this.lines.set(lineNumber, line);
    }
  }
}

/** Up to and including the zero link that ends a program. */
export function programLength(bytes: Uint8Array): number {
  let line = 0;
  while (bytes[line + 1]) {
    line = bytes.indexOf(0, line + LINE_HEADER_SIZE) + 1;
    if (line === 0) return bytes.length;
  }
  return Math.min(line + 2, bytes.length);
}
