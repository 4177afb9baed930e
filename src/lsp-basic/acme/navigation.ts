import { type Location, Range } from 'vscode-languageserver';
import { definitionsOf, type Occurrence } from './name-index';
import { covers, statementAt } from './syntax-at';
import type { View } from './view';

function locationsOf({ workspace }: View, occurrences: Occurrence[]): Location[] {
  return occurrences.map(({ file, name }) => workspace.locationOf(file.locate(name)));
}

/** Of a symbol or a macro, or the file that a file name names. */
export function definition(view: View, offset: number): Location[] {
  const { analysis, file, workspace } = view;
  const occurrence = analysis.index.occurrenceAt(file.path, offset);
  if (occurrence) return locationsOf(view, definitionsOf(occurrence.entity));
  const statement = statementAt(file.statements, offset);
  const path =
    statement?.kind === 'directive' &&
    statement.file &&
    covers(statement.file, offset) &&
    analysis.find(statement.file, file);
  return path ? [{ uri: workspace.uriOf(path), range: Range.create(0, 0, 0, 0) }] : [];
}

export function references(view: View, offset: number, withDefinitions: boolean): Location[] {
  const occurrences = view.analysis.index.occurrenceAt(view.file.path, offset)?.entity.occurrences ?? [];
  return locationsOf(
    view,
    occurrences.filter(({ use }) => withDefinitions || use !== 'definition'),
  );
}
