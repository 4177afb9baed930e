// The pieces that DOS commands and file names are made of.
import type { ByteString } from './byte-string';
import { MAX_COMMAND_LENGTH } from './dos-commands';
import { DOS, type DosCode } from './dos-errors';
import { FILE_TYPES, type FileType, MAX_NAME_LENGTH } from './dos-geometry';

/** Offsets into the command; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface DosNumber extends Span {
  value: number;
  /** The drive takes a stray character, such as a variable's name inside the quotes, for a parameter of 0. */
  isStray?: boolean;
}

export interface DosName extends Span {
  text: ByteString;
}

/** Why the drive refuses a command before looking at the disk. */
export interface DosFault extends Span {
  code: DosCode;
  message: string;
}

/** What a drive takes as syntax, and so never as part of a name. */
export const NAME_SYNTAX = /[,:=*?"]|^[#$]/g;

const SEPARATORS = ' ,\x1d';

/** Drops the RETURN, or RETURN and line feed, that PRINT# adds. It does so even if that 13 was meant as data. */
export function withoutLineEnd(text: ByteString): ByteString {
  if (text.length > 1 && text.endsWith('\r')) return text.slice(0, -1);
  return text.length > 2 && text.at(-2) === '\r' ? text.slice(0, -2) : text;
}

export function findLengthFault(text: ByteString): DosFault | undefined {
  if (text.length <= MAX_COMMAND_LENGTH) return undefined;
  const message = `The drive takes ${MAX_COMMAND_LENGTH} characters, and this has ${text.length}.`;
  return { code: DOS.COMMAND_TOO_LONG, start: MAX_COMMAND_LENGTH, end: text.length, message };
}

/** Decimal parameters. The six characters after 9 count as digits, only the last three digits count, and 256 is 0. */
export function readNumbers(text: ByteString, from: number): DosNumber[] {
  const numbers: DosNumber[] = [];
  for (let start = from; start < text.length; start++) {
    if (SEPARATORS.includes(text[start])) continue;
    let end = start;
    while (text[end] >= '0' && text[end] <= '?') end++;
    const digits = [...text.slice(start, end).slice(-3)];
    const value = digits.reduce((sum, digit) => sum * 10 + (digit.charCodeAt(0) & 0x0f), 0) & 0xff;
    numbers.push(end > start ? { value, start, end } : { value, start, end: end + 1, isStray: true });
    // Whatever ends a number is skipped with it.
    start = end;
  }
  return numbers;
}

/** The parts of a stretch of text between commas. */
export function splitAtCommas(text: ByteString, start: number, end: number): DosName[] {
  let at = start;
  return text
    .slice(start, end)
    .split(',')
    .map((part) => {
      at += part.length + 1;
      return { text: part, start: at - part.length - 1, end: at - 1 };
    });
}

export function withoutDrivePrefix(name: DosName): DosName {
  const length = /^[01]?:/.exec(name.text)?.[0].length ?? 0;
  return { ...name, text: name.text.slice(length), start: name.start + length };
}

/** The drive number that stands just before this offset. */
export function driveBefore(text: ByteString, offset: number): number {
  return text[offset - 1] === '1' ? 1 : 0;
}

export function typeForLetter(letter: string | undefined): FileType | undefined {
  return letter === 'L' ? 'REL' : FILE_TYPES.find((type) => type[0] === letter);
}

export function hasWildcard(pattern: ByteString): boolean {
  return /[*?]/.test(pattern);
}

/** `?` stands for one character and `*` for all the rest. A drive compares only the first 16 characters. */
export function matchesPattern(pattern: ByteString, name: ByteString, compared = MAX_NAME_LENGTH): boolean {
  for (let index = 0; index < compared; index++) {
    const wanted: string | undefined = pattern[index] === '\xa0' ? undefined : pattern[index];
    if (wanted === '*') return true;
    if (wanted === undefined || index >= name.length) return wanted === undefined && index >= name.length;
    if (wanted !== '?' && wanted !== name[index]) return false;
  }
  return true;
}
