import type { Peek } from '../../c64/facts';
import { peekWord, readPointers } from './pointers';
import { STORED_SIZE, type StoredType, type ValuePlace } from './values';

/** `key` is what the machine knows it by, as in a build's `names`: `SC$`, `A%(`, `FN SQ`. */
export interface BasicVariable extends ValuePlace {
  key: string;
}

/** `address` is that of the first element. */
export interface BasicArray extends BasicVariable {
  /** Elements in each dimension, in the order of DIM: `DIM A(2,5)` gives 3 and 6. */
  dimensions: number[];
  length: number;
}

/** Two bytes of name and five of value. */
export const VARIABLE_SIZE = 7;
const NAME_SIZE = 2;
const ARRAY_HEADER_SIZE = 5;

/** The top bits of a name's two bytes give its type. */
function readName(peek: Peek, address: number): { key: string; type: StoredType | 'function' } {
  const [first, second] = [peek(address), peek(address + 1)];
  const letters = String.fromCharCode(first & 0x7f) + (second & 0x7f ? String.fromCharCode(second & 0x7f) : '');
  const [isFirstMarked, isSecondMarked] = [first >= 0x80, second >= 0x80];
  if (isFirstMarked && isSecondMarked) return { key: `${letters}%`, type: 'integer' };
  if (isSecondMarked) return { key: `${letters}$`, type: 'string' };
  return isFirstMarked ? { key: `FN ${letters}`, type: 'function' } : { key: letters, type: 'float' };
}

function readTable(peek: Peek): { key: string; type: StoredType | 'function'; address: number }[] {
  const { variables = 0, arrays = 0 } = readPointers(peek) ?? {};
  return Array.from({ length: Math.floor((arrays - variables) / VARIABLE_SIZE) }, (_, index) => {
    const entry = variables + index * VARIABLE_SIZE;
    const { key, type } = readName(peek, entry);
    return { key, type, address: entry + NAME_SIZE };
  });
}

/** In the order in which they were first set. Like all readers here, it wants RAM, whatever is banked in. */
export function readVariables(peek: Peek): BasicVariable[] {
  return readTable(peek).filter((entry): entry is BasicVariable => entry.type !== 'function');
}

/** Only their headers are read. The list ends at one that is damaged or still being made. */
export function readArrays(peek: Peek): BasicArray[] {
  const { arrays: first = 0, free = 0 } = readPointers(peek) ?? {};
  const arrays: BasicArray[] = [];
  for (let header = first; header + ARRAY_HEADER_SIZE <= free;) {
    const { key, type } = readName(peek, header);
    const next = header + peekWord(peek, header + NAME_SIZE);
    const sizes = header + ARRAY_HEADER_SIZE;
    const address = sizes + 2 * peek(sizes - 1);
    if (type === 'function' || next > free || address > next) break;
    // The last dimension comes first, and each has its high byte first.
    const dimensions = Array.from(
      { length: peek(sizes - 1) },
      (_, i) => (peek(sizes + 2 * i) << 8) | peek(sizes + 2 * i + 1),
    );
    const length = dimensions.reduce((product, size) => product * size, 1);
    if (address + length * STORED_SIZE[type] !== next) break;
    arrays.push({ key: `${key}(`, type, address, dimensions: dimensions.reverse(), length });
    header = next;
  }
  return arrays;
}

/** Undefined unless there is one index in range for each dimension. */
export function elementPlace(
  { type, address, dimensions }: BasicArray,
  indexes: readonly number[],
): ValuePlace | undefined {
  const isInRange = (size: number, i: number): boolean =>
    Number.isInteger(indexes[i]) && indexes[i] >= 0 && indexes[i] < size;
  if (indexes.length !== dimensions.length || !dimensions.every(isInRange)) return undefined;
  const position = indexes.reduceRight((sum, index, i) => sum * dimensions[i] + index, 0);
  return { type, address: address + position * STORED_SIZE[type] };
}

/** The indexes of the element at a position from 0 up to `length`, in reading order: (0,0), (0,1), ... (1,0). */
export function indexesAt({ dimensions }: BasicArray, position: number): number[] {
  let rest = position;
  const indexes = dimensions.toReversed().map((size) => {
    const index = rest % size;
    rest = Math.floor(rest / size);
    return index;
  });
  return indexes.reverse();
}
