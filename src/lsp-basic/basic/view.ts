import type { Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Workspace } from '../workspace';
import { Analysis } from './analysis';
import type { Line } from './line';

/** An open file as a part of its program. */
export interface View {
  workspace: Workspace;
  analysis: Analysis;
  document: TextDocument;
  path: string;
}

/** A place in a view. `line` is undefined on a blank line, a comment, a directive or a label alone. */
export interface Cursor extends View {
  position: Position;
  text: string;
  line?: Line;
}

export function textOfLine(document: TextDocument, line: number): string {
  return document
    .getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } })
    .replace(/\r?\n?$/, '');
}

export function cursorAt(view: View, position: Position): Cursor {
  const line = view.analysis.linesIn(view.path).find((each) => each.line === position.line + 1);
  return { ...view, position, line, text: textOfLine(view.document, position.line) };
}
