import { parseSymbolFile } from '../assembler/symbol-files';
import { FileError } from '../source/errors';
import { type Files, findPath, readRequired, withExtension } from '../source/files';
import { decodeText } from '../source/text';
import type { Program } from './program';

const USUAL_EXTENSIONS = ['.lbl', '.labels', '.vs', '.sym'];

/** Adds the labels of a VICE label file or ACME symbol list. A program with no source finds one of its own name. */
export function addSymbolFile(program: Program, files: Files, named: string | undefined): void {
  const path = named ?? (program.sources.length ? undefined : findBeside(program.path, files));
  if (path === undefined) return;
  const { symbols, otherLines } = parseSymbolFile(decodeText(readRequired(files, path)).text);
  if (named !== undefined && !symbols.length && otherLines.length) {
    const message = 'expected a VICE label such as "al C:0810 .start", or an ACME symbol such as "start = $0810"';
    throw new FileError([{ file: path, line: otherLines[0], column: 1, severity: 'error', message }]);
  }
  const isLoaded = (value: number): boolean =>
    program.blocks.some(({ start, bytes }) => value >= start && value < start + bytes.length);
  program.symbols = program.symbols.concat(
    symbols.map(({ name, value, line }) => ({
      name,
      value,
      kind: isLoaded(value) ? 'label' : 'constant',
      scope: 0,
      location: { file: path, line, column: 1 },
    })),
  );
}

function findBeside(path: string, files: Files): string | undefined {
  return USUAL_EXTENSIONS.map((extension) => findPath(files, withExtension(path, extension), path)).find(
    (found) => found !== undefined,
  );
}
