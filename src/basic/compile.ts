import type { Diagnostic } from '../source/diagnostic';
import { linkRuntime } from './bload/link';
import { planBload } from './bload/plan';
import { entryExpression } from './bload/rewrite';
import { checkLineLengths, checkSize, layOut } from './layout';
import { BASIC_START } from '../c64/memory-map';
import { BASIC_END } from './limits';
import type { LetterCase } from './source/letter-case';
import { readProgram } from './source/program';
import type { ReadOptions } from './source/read-files';
import { spellingOf } from './source/tokenize-line';
import { type BasicNames, type BasicStatement, addName } from './statement-map';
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
  const { lines: tokenized, directives, files, report } = readProgram(path, options);
  const has = (name: string): boolean => directives.some((directive) => directive.name === name);
  const starts = directives.flatMap((directive) => (directive.name === 'start' ? [directive.value] : []));
  const start = options.start ?? starts.at(-1) ?? BASIC_START;
  const lines = tokenized.map((line) => ({ ...line, parsed: parseLine(line.bytes) }));
  const { calls, operations, isFixed } = planBload(has('verbatim') ? [] : lines, has('fixedruntime'), report);

  let layout = layOut(lines, start, calls, entryExpression(isFixed ? 0xffff : undefined));
  const tail = [
    ...(has('unterminated') ? [] : [0, 0]),
    ...directives.flatMap((directive) => (directive.name === 'bytes' ? directive.bytes : [])),
  ];
  const codeStart = start + layout.bytes.length + tail.length;
  const code = operations.size ? linkRuntime(operations, Math.min(codeStart, BASIC_END)) : [];
  const end = codeStart + code.length;
  if (isFixed) layout = layOut(lines, start, calls, entryExpression(end));
  if (!has('verbatim')) checkLineLengths(layout, report);
  checkSize(layout, { file: files[0].path, start, end, hasRuntime: code.length > 0 }, report);

  const names: BasicNames = new Map();
  for (const line of lines) {
    for (const name of line.parsed.names) addName(names, name.key, spellingOf(line, name).replace(/\s/g, ''));
  }
  return {
    start,
    bytes: Uint8Array.from([...layout.bytes, ...tail, ...code]),
    statements: layout.statements,
    names,
    letterCase: files[0].letterCase,
    diagnostics: report.diagnostics,
    sources: [...new Set(files.map((file) => file.path))],
    runtime: code.length ? { start: codeStart, end } : undefined,
  };
}
