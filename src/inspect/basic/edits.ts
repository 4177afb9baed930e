import { BASIC_ERROR, basicErrorText } from '../../c64/basic-errors';
import type { Peek } from '../../c64/facts';
import { SYSTEM } from '../../c64/system-variables';
import { UserError } from '../../source/errors';
import { numberToFloat } from './float';
import { peekWord, readPointers } from './pointers';
import type { ValuePlace } from './values';

export interface Poke {
  address: number;
  value: number;
}

const MAX_STRING_LENGTH = 255;

function pokesAt(address: number, bytes: ArrayLike<number>): Poke[] {
  return Array.from(bytes, (value, offset) => ({ address: address + offset, value: value & 0xff }));
}

function refuse(error: keyof typeof BASIC_ERROR, cause: string): never {
  throw new UserError(`${basicErrorText(BASIC_ERROR[error])}: ${cause}`);
}

/** The writes to RAM that assign a number, or a string's characters, as LET would. What LET refuses is a UserError. */
export function pokesToAssign(peek: Peek, { type, address }: ValuePlace, value: number | Uint8Array): Poke[] {
  if (typeof value !== 'number') {
    return type === 'string'
      ? pokesForString(peek, address, value)
      : refuse('TYPE MISMATCH', 'this variable holds a number');
  }
  if (type === 'string') refuse('TYPE MISMATCH', 'this variable holds a string');
  if (type === 'float') return pokesAt(address, numberToFloat(value));
  if (!(value >= -32768 && value < 32768)) refuse('ILLEGAL QUANTITY', 'an integer goes from -32768 to 32767');
  return pokesAt(address, [Math.floor(value) >> 8, Math.floor(value)]);
}

function pokesForString(peek: Peek, descriptor: number, characters: Uint8Array): Poke[] {
  const { length } = characters;
  if (length > MAX_STRING_LENGTH) refuse('STRING TOO LONG', `a string holds ${MAX_STRING_LENGTH} characters`);
  const { free = 0, strings = 0, top = 0 } = readPointers(peek) ?? {};
  const old = peekWord(peek, descriptor + 1);
  // A string in the heap belongs to one variable, so its room can be used again. One in the program text cannot.
  const fitsInPlace = old >= strings && old < top && length <= peek(descriptor);
  const address = fitsInPlace ? old : strings - length;
  if (address < free) refuse('OUT OF MEMORY', `the string needs ${length} bytes, and ${strings - free} are free`);
  return [
    ...pokesAt(address, characters),
    ...pokesAt(descriptor, [length, address, address >> 8]),
    ...(fitsInPlace ? [] : pokesAt(SYSTEM.FRETOP, [address, address >> 8])),
  ];
}
