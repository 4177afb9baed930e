// Reads a command as a 1541 does. The drive obeys the result, and the editor explains it.
import type { ByteString } from './byte-string';
import type { DosCommandName } from './dos-commands';
import { DOS, type DosCode } from './dos-errors';
import type { FileType } from './dos-geometry';
import {
  type DosFault,
  type DosName,
  type DosNumber,
  driveBefore,
  findLengthFault,
  hasWildcard,
  readNumbers,
  type Span,
  splitAtCommas,
  typeForLetter,
  withoutDrivePrefix,
  withoutLineEnd,
} from './dos-syntax';

export interface DosCommand {
  /** Undefined if the drive knows no such command. */
  name?: DosCommandName;
  /** The command's name as it is written, with its drive number. */
  word: Span;
  /** Of a command that is not given it as a parameter. */
  drive: number;
  /** In the order of the command's `parameters`. The drive takes a missing one as 0. */
  numbers: DosNumber[];
  /** In the order written: for R and C the new name and then the old ones, for N the name and the ID. */
  names: DosName[];
  /** Limits S to one type, as in `S:*=P`. */
  type?: FileType;
  /** What follows the count of M-W, with the final RETURN. */
  data?: DosName;
  fault?: DosFault;
}

type Parts = Partial<DosCommand>;

const MAX_NUMBERS = 4;
const USER_COMMANDS = ['U0', 'U1', 'U2', 'U3', 'U4', 'U5', 'U6', 'U7', 'U8', 'UI', 'UJ'] as const;
const BLOCK_COMMANDS = ['B-A', 'B-F', 'B-R', 'B-W', 'B-E', 'B-P'] as const;

/** Takes all that was sent, with the RETURN that PRINT# adds unless it ends in a semicolon. Never throws. */
export function parseDosCommand(sent: ByteString): DosCommand {
  const text = withoutLineEnd(sent);
  const word = { start: 0, end: text.includes(':') ? text.indexOf(':') : text.length };
  const command = { word, drive: 0, numbers: [], names: [], ...parseParts(text, sent) };
  const tooLong = findLengthFault(text);
  return tooLong ? { ...command, fault: tooLong } : command;
}

function parseParts(text: ByteString, sent: ByteString): Parts {
  const letter = text[0];
  switch (letter) {
    case 'I':
    case 'V':
      return { name: letter, drive: driveBefore(text, text.includes(':') ? text.indexOf(':') : text.length) };
    case 'N':
    case 'S':
    case 'R':
    case 'C':
      return { name: letter, ...parseFileCommand(letter, text) };
    case 'P':
      return { name: letter, word: { start: 0, end: 1 }, numbers: readBytes(sent, 1, [1, 2, 1]) };
    case '&':
      return {
        name: letter,
        word: { start: 0, end: 1 },
        names: splitAtCommas(text, text.indexOf(':') + 1, text.length),
      };
    case 'B':
      return parseBlockCommand(text);
    case 'M':
      return parseMemoryCommand(text, sent);
    case 'U':
      return parseUserCommand(text);
    default:
      return unknown(text, 'A command starts with B, C, I, M, N, P, R, S, U, V or &.');
  }
}

function refuse(code: DosCode, { start, end }: Span, message: string): Parts {
  return { fault: { code, start, end, message } };
}

function unknown(text: ByteString, message: string): Parts {
  return refuse(DOS.UNKNOWN_COMMAND, { start: 0, end: text.length }, message);
}

function parseFileCommand(name: 'N' | 'S' | 'R' | 'C', text: ByteString): Parts {
  const whole = { start: 0, end: text.length };
  const colon = text.indexOf(':');
  if (colon < 0) {
    return refuse(name === 'C' ? DOS.UNKNOWN_COMMAND : DOS.NO_FILE_NAME, whole, 'A colon must come before the name.');
  }
  const [left, right] = text.slice(colon + 1).split('=') as [string, string?];
  const leftEnd = colon + 1 + left.length;
  const targets = splitAtCommas(text, colon + 1, leftEnd);
  const sources = right === undefined ? [] : splitAtCommas(text, leftEnd + 1, leftEnd + 1 + right.length);
  const drive = driveBefore(text, colon);
  if (name === 'S') return { drive, names: targets.map(withoutDrivePrefix), type: typeForLetter(right?.[0]) };
  const names = name === 'N' ? targets : [...targets, ...sources].map(withoutDrivePrefix);
  const bad = (at: Span, message: string): Parts => ({ drive, names, ...refuse(DOS.BAD_PARAMETERS, at, message) });
  const pattern = (name === 'N' ? names.slice(0, 1) : names).find((each) => hasWildcard(each.text));
  if (pattern) return bad(pattern, 'This command takes no * or ? in a name.');
  if (name === 'N') return right === undefined ? { drive, names } : bad(sources[0], 'N takes a name and an ID, no =.');
  if (right === undefined) return bad(whole, 'The new name needs = and the old name after it.');
  if (targets.length > 1) return bad(targets[1], 'Only one new name may come before the =.');
  if (name === 'R' && sources.length > 1) return bad(sources[1], 'R renames one file at a time.');
  return { drive, names };
}

function parseBlockCommand(text: ByteString): Parts {
  const dash = text.indexOf('-');
  const name = BLOCK_COMMANDS.find((each) => dash > 0 && each[2] === text[dash + 1]);
  if (!name) return unknown(text, `The block commands are ${BLOCK_COMMANDS.join(', ')}.`);
  return { name, ...parseNumbers(text, 3) };
}

/** The parameters follow the first colon; with none they start at the fourth character, however long the name is. */
function parseNumbers(text: ByteString, nameLength: number): Parts {
  const colon = text.indexOf(':');
  const numbers = readNumbers(text, colon < 0 ? 3 : colon + 1);
  const parts = { word: { start: 0, end: colon < 0 ? nameLength : colon }, numbers };
  if (numbers.length <= MAX_NUMBERS) return parts;
  const stray = numbers.find((number) => number.isStray);
  let message = `The drive takes at most ${MAX_NUMBERS} numbers.`;
  if (stray?.start === 3 && colon < 0) message = 'A long command name needs a colon after it.';
  else if (stray) message += ' It counts each letter as a 0: variables belong outside the quotes.';
  return { ...parts, ...refuse(DOS.BAD_PARAMETERS, stray ?? numbers[MAX_NUMBERS], message) };
}

function parseMemoryCommand(text: ByteString, sent: ByteString): Parts {
  const word = { start: 0, end: 3 };
  const name = text.slice(0, 3);
  if (name === 'M-E') return { name, word, numbers: readBytes(sent, 3, [2]) };
  if (name === 'M-R') return { name, word, numbers: readBytes(sent, 3, text.length > 5 ? [2, 1] : [2]) };
  if (name !== 'M-W') return unknown(text, 'The memory commands are M-R, M-W and M-E, and have no long names.');
  const data = { text: sent.slice(6), start: Math.min(6, sent.length), end: sent.length };
  return { name, word, numbers: readBytes(sent, 3, [2, 1]), data };
}

/** Only the low four bits of the second character count, so U1, UA and UQ are one command. */
function parseUserCommand(text: ByteString): Parts {
  const name = text.length > 1 ? USER_COMMANDS.at(text.charCodeAt(1) & 0x0f) : undefined;
  if (!name) return unknown(text, 'The user commands are U0 to U9, or UA to UJ.');
  if (name === 'U1' || name === 'U2') return { name, ...parseNumbers(text, 2) };
  const sign = text[2];
  if (name === 'UI' && (sign === '+' || sign === '-')) return { name: `UI${sign}`, word: { start: 0, end: 3 } };
  return { name, word: { start: 0, end: 2 } };
}

/** Binary parameters of these widths, low byte first, as far as the text goes. */
function readBytes(text: ByteString, from: number, widths: number[]): DosNumber[] {
  const numbers: DosNumber[] = [];
  let start = from;
  for (const width of widths) {
    if (start >= text.length) break;
    const end = Math.min(start + width, text.length);
    numbers.push({
      value: text.charCodeAt(start) | (end - start > 1 ? text.charCodeAt(start + 1) << 8 : 0),
      start,
      end,
    });
    start = end;
  }
  return numbers;
}
