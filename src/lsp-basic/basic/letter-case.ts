import { Range, TextEdit } from 'vscode-languageserver';
import { readDirective } from '../../basic/source/directives';
import { Report } from '../../basic/source/report';
import type { LetterCaseDecision } from '../custom-requests';
import { textOfLine, type View } from './view';

/** The case in force at the end of the file, and the edit that turns it. */
export function letterCaseDecision({ analysis, document, path }: View): LetterCaseDecision | undefined {
  const file = analysis.program.files.find((each) => each.path === path);
  if (!file) return undefined;
  const { letterCase, decidedBy } = file;
  const directive = letterCase === 'lower' ? '#uppercase' : '#lowercase';
  const texts = Array.from({ length: document.lineCount }, (_, row) => textOfLine(document, row));
  const row = texts.findLastIndex(
    (text) => readDirective({ file: path, line: 1, text }, new Report())?.name === 'case',
  );
  const overrule =
    row < 0
      ? TextEdit.insert({ line: 0, character: 0 }, `${directive}\n`)
      : TextEdit.replace(Range.create(row, 0, row, texts[row].length), directive);
  return { letterCase, decidedBy, overrule };
}
