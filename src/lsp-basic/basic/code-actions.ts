import { type CodeAction, CodeActionKind } from 'vscode-languageserver';
import { UserError } from '../../source/errors';
import type { QuickFixRequest } from '../language';
import { findingsOf } from './diagnostics';
import { type Edit, workspaceEdit } from './edits';
import { placeKey } from './line';
import { renumber } from './renumber';
import type { View } from './view';

const RENUMBER = `${CodeActionKind.RefactorRewrite}.renumber`;

export function codeActions(view: View, { range, diagnostics }: QuickFixRequest): CodeAction[] {
  const { analysis, workspace, path } = view;
  const findings = new Map(findingsOf(analysis).map((each) => [`${each.code} ${placeKey(each)}`, each]));
  const fixes = diagnostics.flatMap((diagnostic): CodeAction[] => {
    const { line, character } = diagnostic.range.start;
    const fix = findings
      .get(`${diagnostic.code} ${placeKey({ file: path, line: line + 1, column: character + 1 })}`)
      ?.fix?.();
    if (!fix) return [];
    return [
      {
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        isPreferred: true,
        edit: workspaceEdit(workspace, fix.edits),
      },
    ];
  });
  // Offered only on a line's number, or the light bulb would never go out.
  const line = analysis.linesIn(path).find((each) => each.line === range.start.line + 1);
  const edits = line?.numberLocation && range.start.character <= line.bodyStart ? inTens(view) : [];
  const renumbering = { title: 'Renumber the program in tens', kind: RENUMBER, edit: workspaceEdit(workspace, edits) };
  return [...fixes, ...(edits.length ? [renumbering] : [])];
}

/** Nothing if that is refused, or would change nothing. */
function inTens(view: View): Edit[] {
  const numbers = view.analysis.lines.filter(({ numberLocation }) => numberLocation).map(({ number }) => number);
  try {
    return numbers.every((number, index) => number === 10 * (index + 1)) ? [] : renumber(view, { first: 10, step: 10 });
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}
