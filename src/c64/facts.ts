/** An address with a conventional name: a ROM routine, a vector or a system variable. */
export interface NamedAddress {
  address: number;
  /** Upper case, and unique across all the tables: `CHROUT`, `TXTPTR`. */
  name: string;
  /** Bytes, for a variable or table. A routine has none. */
  size?: number;
  /** A sentence or two; for a routine, what it takes, returns and clobbers. */
  description: string;
}

export interface RegisterField {
  mask: number;
  name: string;
  description: string;
}

export function field(mask: number, name: string, description: string): RegisterField {
  return { mask, name, description };
}

export interface IoRegister extends NamedAddress {
  fields?: readonly RegisterField[];
}

/** Reads one byte of a machine's memory, with no side effect. */
export type Peek = (address: number) => number;
