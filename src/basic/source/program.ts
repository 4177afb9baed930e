import { normalize } from 'pathe';
import type { SourceLocation } from '../../source/diagnostic';
import { MAX_PROGRAM_CHARACTERS } from '../limits';
import type { Directive } from './directives';
import type { Label } from './labels';
import { numberLines } from './numbering';
import { type ReadOptions, type SourceFile, SourceReader } from './read-files';
import { Report, wholeLine } from './report';
import { type ProgramLine, tokenizeLine } from './tokenize-line';

/** A source and its includes, tokenized. The build and the language server both start from this. */
export interface SourceProgram {
  /** As they will lie in memory. */
  lines: ProgramLine[];
  /** As they are written, with those that a later line replaces or deletes. */
  writtenLines: ProgramLine[];
  /** By name in upper case. */
  labels: Map<string, Label>;
  directives: Directive[];
  /** The main file first. */
  files: SourceFile[];
  report: Report;
}

export function readProgram(path: string, options: ReadOptions): SourceProgram {
  const report = new Report();
  const reader = new SourceReader(options, report);
  reader.read(normalize(path));
  const directives = reader.items.flatMap(({ directive }) => directive ?? []);
  const isVerbatim = directives.some(({ name }) => name === 'verbatim');
  const { lines: numbered, labels } = numberLines(reader.items, isVerbatim, report);
  const writtenLines: ProgramLine[] = [];
  let characters = 0;
  for (const line of numbered) {
    const tokenized = tokenizeLine(line, labels, labels.size > 0 || !line.numberLocation, report);
    characters += tokenized.typedLength;
    if (characters > MAX_PROGRAM_CHARACTERS) {
      report.error(wholeLine(line), 'limit', "by this line the program is many times larger than a C64's memory");
      break;
    }
    writtenLines.push(tokenized);
    if (report.isFull) break;
  }
  const lines = isVerbatim ? writtenLines : enterLines(writtenLines, report);
  return { lines, writtenLines, labels, directives, files: reader.files, report };
}

/** What typing the lines in turn leaves: sorted by number, the last of a number winning, a bare number deleting. */
function enterLines(written: readonly ProgramLine[], report: Report): ProgramLine[] {
  const byNumber = new Map<number, ProgramLine>();
  const placeOf = (line: ProgramLine): SourceLocation => line.numberLocation ?? wholeLine(line);
  written.forEach((line, index) => {
    const { number } = line;
    const earlier = byNumber.get(number);
    const related = earlier && [{ ...placeOf(earlier), message: `the earlier line ${number}` }];
    if (earlier && !(earlier.numberLocation && line.numberLocation)) {
      const message = `two lines get the number ${number}: leave more room for the lines that have none`;
      report.error(placeOf(line), 'repeated-line', message, related);
    } else if (earlier) {
      const message = `line ${number} ${line.bytes.length ? 'replaces' : 'deletes'} the earlier line ${number}`;
      report.warning(placeOf(line), 'repeated-line', message, related);
    } else if (index > 0 && number < written[index - 1].number) {
      const message = `line ${number} comes after line ${written[index - 1].number}; it is sorted into place`;
      report.warning(placeOf(line), 'unordered-line', message);
    }
    if (line.bytes.length) byNumber.set(number, line);
    else byNumber.delete(number);
  });
  return [...byNumber.values()].sort((a, b) => a.number - b.number);
}
