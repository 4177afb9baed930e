import { hexWord } from '../c64/hex';
import { BASIC_START } from '../c64/memory-map';
import { MAX_LINE_BYTES, MAX_LINE_NUMBER } from './limits';
import { listLine } from './list-line';
import { detectLetterCase } from './source/letter-case';
import { type BasicNames, type BasicStatement, addName } from './statement-map';
import { LINE_HEADER_SIZE, type StoredLine, readStoredLines } from './stored-lines';
import { parseLine } from './syntax/parse';

export interface BasicListing {
  /** Source that `compileBasic` turns back into the same bytes. */
  text: string;
  /** Their locations are in `text`. */
  statements: BasicStatement[];
  names: BasicNames;
}

const BYTES_PER_ROW = 16;

/** Lists a tokenized program, given without its load address. `file` is the name that the locations get. */
export function listProgram(bytes: Uint8Array, start: number, file = ''): BasicListing {
  const { lines, end } = readStoredLines((address) => bytes[address - start], start, start + bytes.length);
  const listed = lines.map((line) => ({ line, pieces: listLine(line.bytes) }));
  const rows: string[] = [];
  const statements: BasicStatement[] = [];
  const names: BasicNames = new Map();

  if (start !== BASIC_START) rows.push(`#start ${hexWord(start)}`);
  if (detectLetterCase(listed.map(({ pieces }) => pieces.join(''))) !== 'lower') rows.push('#lowercase');
  const parsedLines = lines.map((line) => parseLine(line.bytes));
  const hasBload = parsedLines.some((parsed) => parsed.statements.some(({ kind }) => kind === 'bload'));
  if (hasBload || !lines.every(couldBeTyped)) rows.push('#verbatim');

  listed.forEach(({ line, pieces }, index) => {
    const text = line.address + LINE_HEADER_SIZE;
    if (line.link !== text + line.bytes.length + 1) rows.push(`#link ${hexWord(line.link)}`);
    rows.push(`${line.number} ${pieces.join('')}`.trimEnd());
    const columns = [`${line.number} `.length + 1];
    pieces.forEach((piece, offset) => columns.push(columns[offset] + piece.length));
    for (const { start, end } of parsedLines[index].statements) {
      const location = { file, line: rows.length, column: columns[start], endColumn: columns[end] };
      statements.push({ address: text + start, end: text + end, lineNumber: line.number, location });
    }
    for (const { key, name } of parsedLines[index].names) addName(names, key, name.toLowerCase());
  });

  const rest = bytes.subarray(end - start);
  const isTerminated = rest[0] === 0 && rest[1] === 0;
  if (!isTerminated) rows.push('#unterminated');
  for (let offset = isTerminated ? 2 : 0; offset < rest.length; offset += BYTES_PER_ROW) {
    const row = Array.from(rest.subarray(offset, offset + BYTES_PER_ROW), (byte) => byte.toString(16).padStart(2, '0'));
    rows.push(`#bytes ${row.join(' ')}`);
  }
  return { text: rows.map((row) => `${row}\n`).join(''), statements, names };
}

function couldBeTyped({ number, bytes }: StoredLine, index: number, lines: StoredLine[]): boolean {
  const isInOrder = index === 0 || number > lines[index - 1].number;
  return isInOrder && number <= MAX_LINE_NUMBER && bytes.length > 0 && bytes.length <= MAX_LINE_BYTES;
}
