import { type FormattingOptions, Range, type TextEdit } from 'vscode-languageserver';
import type { DirectiveName } from '../../assembler/syntax/directives';
import type { SourceFile } from '../../assembler/syntax/source-file';
import type { Statement } from '../../assembler/syntax/tree';
import { blocksOf, likelyReading } from '../../assembler/syntax/walk';

const DEFAULT_CODE_COLUMN = 8;
const DATA: readonly DirectiveName[] = [
  'byte',
  'word',
  'le24',
  'le32',
  'be16',
  'be24',
  'be32',
  'hex',
  'fill',
  'skip',
  'align',
  'text',
  'pet',
  'scr',
  'raw',
  'scrxor',
  'binary',
];

interface Line {
  /** The statements that start on it. */
  statements: Statement[];
  /** How many blocks are open around its first statement or brace. */
  depth: number;
  /** Where its first statement or brace starts, and where its last one ends. */
  start: number;
  end: number;
  hasError: boolean;
}

/**
 * Puts labels in the first column and code in the column that most of the file's code has, indents blocks, and keeps
 * each comment in its column. Only blanks between tokens change, and lines with a syntax error stay as they are.
 */
export function format(file: SourceFile, { tabSize, insertSpaces }: FormattingOptions): TextEdit[] {
  const tab = Math.min(Math.max(1, tabSize), 16);
  const lines = linesOf(file);
  const widthOf = (text: string): number =>
    [...text].reduce((width, character) => (character === '\t' ? width - (width % tab) + tab : width + 1), 0);
  const padTo = (text: string, wanted: number): string => {
    const width = widthOf(text);
    const column = text ? Math.max(wanted, width + 1) : wanted;
    const tabs = insertSpaces ? 0 : Math.floor(column / tab) - Math.floor(width / tab);
    return text + '\t'.repeat(tabs) + ' '.repeat(tabs ? column % tab : column - width);
  };
  const columnOf = (offset: number): number =>
    widthOf(file.text.slice(file.lineStarts[file.lineIndexAt(offset)], offset));
  const indents = [...lines.values()].flatMap(({ statements: [first], depth, start }) =>
    first?.kind === 'instruction' && first.start === start ? columnOf(first.start) - depth * tab : [],
  );
  const codeColumn = commonest(indents.filter((column) => column > 0)) ?? DEFAULT_CODE_COLUMN;

  const edits: TextEdit[] = [];
  for (const [index, { statements, depth, start, end, hasError }] of lines) {
    const old = file.text.slice(file.lineStarts[index], file.lineEnd(index));
    const tail = /^([ \t:]*:)?[ \t]*((?:;|\/\/).*)?$/s.exec(file.text.slice(end, file.lineEnd(index)).trimEnd());
    if (hasError || !tail || file.text.slice(file.lineStarts[index], start).trim()) continue;
    const [first, second] = statements[0]?.start === start ? statements : [];
    const label = first?.kind === 'label' ? file.text.slice(start, second?.start ?? end).trimEnd() : '';
    const command = label ? second : first;
    const column = depth * tab + (label || isCode(command) ? codeColumn : 0);
    const code = label && !command ? label : padTo(label, column) + tidy(file, command, command?.start ?? start, end);
    const [, colons = '', comment] = tail;
    const commentStart = file.lineStarts[index] + old.trimEnd().length - (comment?.length ?? 0);
    const newText = comment ? padTo(code + colons, columnOf(commentStart)) + comment : code + colons;
    if (newText !== old) edits.push({ range: Range.create(index, 0, index, old.length), newText });
  }
  return edits;
}

function isCode(statement: Statement | undefined): boolean {
  return (
    statement?.kind === 'instruction' ||
    statement?.kind === 'call' ||
    (statement?.kind === 'directive' && DATA.includes(statement.name))
  );
}

/** One space between a mnemonic and its operand. */
function tidy({ text }: SourceFile, command: Statement | undefined, start: number, end: number): string {
  const code = text.slice(start, end);
  return command?.kind === 'instruction' && command.shape ? code.replace(/^([\w+]+)[ \t]+/, '$1 ') : code;
}

function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The lines that hold code, by index. */
function linesOf(file: SourceFile): Map<number, Line> {
  const lines = new Map<number, Line>();
  const lineAt = (start: number, end: number, depth: number): Line => {
    const index = file.lineIndexAt(start);
    const line = lines.get(index) ?? { statements: [], depth, start, end, hasError: false };
    line.end = Math.max(line.end, end);
    lines.set(index, line);
    return line;
  };
  const visit = (statements: readonly Statement[], depth: number): void => {
    for (const statement of statements.flatMap((each) => (each.kind === 'cpuDependent' ? likelyReading(each) : each))) {
      if (statement.kind === 'problem' && statement.severity === 'warning') continue;
      const line = lineAt(statement.start, statement.start, depth);
      line.statements.push(statement);
      for (const block of blocksOf(statement)) {
        if (block.hasBraces) lineAt(block.start, block.start + 1, depth);
        visit(block.statements, depth + 1);
        if (block.hasBraces && file.text[block.end - 1] === '}') lineAt(block.end - 1, block.end, depth);
      }
      const last = lineAt(statement.end, statement.end, depth);
      if (statement.kind === 'problem') line.hasError = last.hasError = true;
    }
  };
  visit(file.statements, 0);
  return lines;
}
