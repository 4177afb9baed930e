import type { LetterCase } from '../../basic/compile';
import { petsciiToSource } from '../../c64/control-codes';
import type { Peek } from '../../c64/facts';
import { PETSCII } from '../../c64/petscii';
import { FLOAT_SIZE, peekFloat } from './float';
import { numberText } from './number-text';
import { peekWord } from './pointers';

export type StoredType = 'float' | 'integer' | 'string';

export const STORED_SIZE: Readonly<Record<StoredType, number>> = { float: FLOAT_SIZE, integer: 2, string: 3 };

/** Where a variable or an array element keeps its value. For a string, that is its length and address. */
export interface ValuePlace {
  type: StoredType;
  address: number;
}

export type BasicValue =
  { type: 'number'; value: number } | { type: 'string'; bytes: Uint8Array; /** Of the characters. */ address: number };

export function readValue(peek: Peek, { type, address }: ValuePlace): BasicValue {
  if (type === 'float') return { type: 'number', value: peekFloat(peek, address) };
  if (type === 'integer') return { type: 'number', value: ((peek(address) << 24) >> 16) | peek(address + 1) };
  const characters = peekWord(peek, address + 1);
  const bytes = Uint8Array.from({ length: peek(address) }, (_, offset) => peek((characters + offset) & 0xffff));
  return { type, bytes, address: characters };
}

/** A number as PRINT shows it; a string as a source in this letter case would write it, in quotes. */
export function valueText(value: BasicValue, letterCase: LetterCase): string {
  if (value.type === 'number') return numberText(value.value);
  // A literal cannot hold a quote or a zero, so these are joined in.
  const parts = Array.from(value.bytes, (code) =>
    code === PETSCII.QUOTE || code === 0
      ? `"+${letterCase === 'upper' ? 'CHR$' : 'chr$'}(${code})+"`
      : petsciiToSource(code, letterCase),
  );
  const text = `"${parts.join('')}"`;
  return text === '""' ? text : text.replace(/^""\+|\+""(?=\+|$)/g, '');
}

/** As IF judges it. */
export function isTrue(value: BasicValue): boolean {
  return value.type === 'number' ? value.value !== 0 : value.bytes.length > 0;
}
