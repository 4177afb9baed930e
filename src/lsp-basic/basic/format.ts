import { Range, type TextEdit } from 'vscode-languageserver';
import { Report } from '../../basic/source/report';
import { tokenizeLine } from '../../basic/source/tokenize-line';
import type { Analysis } from './analysis';
import { inCaseOf, type Line } from './line';
import { textOfLine, type View } from './view';

/** Changes only what is not stored, since a space inside a line costs the program a byte and time. */
export function format({ analysis, document, path }: View): TextEdit[] {
  const lines = new Map(analysis.linesIn(path).map((line) => [line.line - 1, line]));
  return Array.from({ length: document.lineCount }, (_, row) => row).flatMap((row) => {
    const text = textOfLine(document, row);
    const line = lines.get(row);
    const newText = (line?.numberLocation && line.text === text ? tidied(line, analysis) : text).trimEnd();
    return newText === text ? [] : { range: Range.create(row, 0, row, text.length), newText };
  });
}

/** A space after the number, and keywords in full and in the file's case. */
function tidied(line: Line, { program }: Analysis): string {
  let body = '';
  let copied = line.bodyStart;
  for (const { kind, text, start, end } of line.parsed.tokens) {
    if ((kind !== 'keyword' && kind !== 'extension') || !/^\w/.test(text)) continue;
    body += line.text.slice(copied, line.starts[start]) + inCaseOf(line, text);
    copied = line.ends[end - 1];
  }
  body += line.text.slice(copied);
  const text = line.text.slice(0, line.bodyStart) + body.replace(/^(?=\S)/, ' ');
  const { bytes } = tokenizeLine({ ...line, text }, program.labels, program.labels.size > 0, new Report());
  return bytes.join() === line.bytes.join() ? text : line.text;
}
