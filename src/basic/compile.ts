import { hexWord } from '../c64/hex';
import type { Diagnostic } from '../source/diagnostic';
import { BASIC_END, BASIC_START, MAX_LINE_BYTES } from './limits';
import type { LetterCase } from './source/letter-case';
import { readProgram } from './source/program';
import type { ReadOptions } from './source/read-files';
import { wholeLine } from './source/report';
import { locate, spellingOf } from './source/tokenize-line';
import { type BasicNames, type BasicStatement, addName } from './statement-map';
import { LINE_HEADER_SIZE } from './stored-lines';
import { parseLine } from './syntax/parse';

export type { BasicNames, BasicStatement, LetterCase };

export interface CompileOptions extends ReadOptions {
  /** Overrules `#start`. With neither, it is $0801. */
  start?: number;
}

export interface BasicBuild {
  start: number;
  /** Without a load address. BASIC's end-of-program pointer belongs right behind them. */
  bytes: Uint8Array;
  /** In order of address. */
  statements: BasicStatement[];
  names: BasicNames;
  /** That of the main file. */
  letterCase: LetterCase;
  diagnostics: Diagnostic[];
  /** Every file read. */
  sources: string[];
  /** The linked code of the BLOAD family; `end` is exclusive. */
  runtime?: { start: number; end: number };
}

/** Builds a BASIC source. Faults come back as diagnostics; a syntax error is none, since a C64 stores such a line too. */
export function compileBasic(path: string, options: CompileOptions): BasicBuild {
  const { lines, directives, files, report } = readProgram(path, options);
  const has = (name: string): boolean => directives.some((directive) => directive.name === name);
  const start = options.start ?? directives.flatMap((d) => (d.name === 'start' ? [d.value] : [])).at(-1) ?? BASIC_START;
  const bytes: number[] = [];
  const statements: BasicStatement[] = [];
  const names: BasicNames = new Map();
  for (const line of lines) {
    const parsed = parseLine(line.bytes);
    const text = start + bytes.length + LINE_HEADER_SIZE;
    const link = line.link ?? text + line.bytes.length + 1;
    if (line.bytes.length > MAX_LINE_BYTES && !has('verbatim')) {
      const message = `line ${line.number} takes ${line.bytes.length} bytes, and BASIC can handle ${MAX_LINE_BYTES}: split it`;
      report.error(wholeLine(line), 'line-too-long', message);
    }
    if (text <= BASIC_END && link > BASIC_END) {
      report.warning(wholeLine(line), 'program-too-long', `BASIC's memory ends in this line, at ${hexWord(BASIC_END)}`);
    }
    for (const byte of [link, link >> 8, line.number, line.number >> 8, ...line.bytes, 0]) bytes.push(byte);
    for (const statement of parsed.statements) {
      const location = locate(line, statement);
      statements.push({
        address: text + statement.start,
        end: text + statement.end,
        lineNumber: line.number,
        location,
      });
    }
    for (const name of parsed.names) addName(names, name.key, spellingOf(line, name).replace(/\s/g, ''));
  }
  if (!has('unterminated')) bytes.push(0, 0);
  return {
    start,
    bytes: Uint8Array.from([...bytes, ...directives.flatMap((d) => (d.name === 'bytes' ? d.bytes : []))]),
    statements,
    names,
    letterCase: files[0].letterCase,
    diagnostics: report.diagnostics,
    sources: [...new Set(files.map((file) => file.path))],
  };
}
