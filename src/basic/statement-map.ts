import type { SourceLocation } from '../source/diagnostic';

export interface BasicStatement {
  /** Of its first byte, which is where the interpreter's text pointer stands when the statement starts. */
  address: number;
  /** Exclusive. */
  end: number;
  lineNumber: number;
  location: SourceLocation;
}

/** From a variable's key in the machine (`SC$`, `A(`, `FN SQ`) to its spellings in the source (`screen$`, `a`, `square`). */
export type BasicNames = Map<string, string[]>;

/** More names than this for one variable tell a reader nothing new. */
const MAX_SPELLINGS = 16;

export function addName(names: BasicNames, key: string, spelling: string): void {
  const known = names.get(key) ?? [];
  if (known.length < MAX_SPELLINGS && !known.some((other) => other.toUpperCase() === spelling.toUpperCase()))
    known.push(spelling);
  names.set(key, known);
}
