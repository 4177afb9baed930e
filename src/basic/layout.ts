import { hexWord } from '../c64/hex';
import { MEMORY_SIZE } from '../c64/memory-map';
import type { BloadPlan, ParsedProgramLine } from './bload/plan';
import { encodeCall } from './bload/rewrite';
import { BASIC_END, MAX_LINE_BYTES } from './limits';
import { type Report, wholeLine } from './source/report';
import { locate } from './source/tokenize-line';
import type { BasicStatement } from './statement-map';
import { LINE_HEADER_SIZE } from './stored-lines';

export interface Layout {
  /** The linked lines, without the two zeros that end a program. */
  bytes: number[];
  statements: BasicStatement[];
  /** For each line, the address and the length of its text. */
  texts: { line: ParsedProgramLine; address: number; length: number }[];
}

/** Lays lines out in memory from `start`, with a SYS to `entry` in place of each statement that has a call. */
export function layOut(
  lines: readonly ParsedProgramLine[],
  start: number,
  calls: BloadPlan['calls'],
  entry: readonly number[],
): Layout {
  const layout: Layout = { bytes: [], statements: [], texts: [] };
  for (const line of lines) {
    const address = start + layout.bytes.length + LINE_HEADER_SIZE;
    const pieces: number[][] = [];
    let copied = 0;
    let growth = 0;
    for (const statement of line.parsed.statements) {
      const first = address + statement.start + growth;
      const call = calls.get(statement);
      if (call) {
        const replacement = encodeCall(call, line.bytes, entry);
        pieces.push(line.bytes.slice(copied, statement.start), replacement);
        copied = statement.end;
        growth += replacement.length - (statement.end - statement.start);
      }
      const end = address + statement.end + growth;
      layout.statements.push({ address: first, end, lineNumber: line.number, location: locate(line, statement) });
    }
    const text = [...pieces.flat(), ...line.bytes.slice(copied)];
    const link = line.link ?? address + text.length + 1;
    for (const byte of [link, link >> 8, line.number, line.number >> 8, ...text, 0]) layout.bytes.push(byte & 0xff);
    layout.texts.push({ line, address, length: text.length });
  }
  return layout;
}

export function checkLineLengths({ texts }: Layout, report: Report): void {
  for (const { line, length } of texts.filter((text) => text.length > MAX_LINE_BYTES)) {
    const cause = length > line.bytes.length ? ', with its statements compiled to SYS' : '';
    const message = `line ${line.number} takes ${length} bytes${cause}, and BASIC can handle ${MAX_LINE_BYTES}: split it`;
    report.error(wholeLine(line), 'line-too-long', message);
  }
}

/** Lines past BASIC's memory can still be stored, but code there would lie beneath the ROM and could not be called. */
export function checkSize(
  { texts }: Layout,
  { file, start, end, hasRuntime }: { file: string; start: number; end: number; hasRuntime: boolean },
  report: Report,
): void {
  const limit = end > MEMORY_SIZE ? MEMORY_SIZE : BASIC_END;
  if (end <= limit || (start >= limit && !hasRuntime)) return;
  const line = (texts.find(({ address, length }) => address + length >= limit) ?? texts.at(-1))?.line;
  const space = limit === BASIC_END ? `BASIC's memory, which ends at ${hexWord(limit)}` : "the C64's 64K";
  report.add({
    ...(line ? wholeLine(line) : { file, line: 1, column: 1 }),
    severity: limit === MEMORY_SIZE || hasRuntime ? 'error' : 'warning',
    code: 'program-too-long',
    message: `the program is ${end - limit} bytes too long for ${space}`,
  });
}
