import { type Location, Range } from 'vscode-languageserver';
import { wholeLine } from '../../basic/source/report';
import type { Analysis } from './analysis';
import { lineKey, type Mention } from './mentions';
import type { Cursor } from './view';

/** A caret right behind a name is on it; a pointer there is not. */
export function mentionAt({ analysis, path, position }: Cursor, isCaret = true): Mention | undefined {
  const onLine = analysis.mentions.filter(
    ({ location }) => location.line === position.line + 1 && location.file === path,
  );
  const at = (character: number): Mention | undefined =>
    onLine.find(({ location: { column, endColumn = column } }) => column <= character + 1 && character + 1 < endColumn);
  return at(position.character) ?? (isCaret ? at(position.character - 1) : undefined);
}

/** Of a line's or a label's mention. */
export function lineNumberOf({ kind, name }: Mention, { program }: Analysis): number {
  return kind === 'label' ? (program.labels.get(name)?.lineNumber ?? -1) : Number(name);
}

export function definition(cursor: Cursor): Location[] {
  const { analysis, workspace, path, position } = cursor;
  const included = analysis.program.files.find(
    ({ includedAt }) => includedAt?.file === path && includedAt.line === position.line + 1,
  );
  if (included) return [{ uri: workspace.uriOf(included.path), range: Range.create(0, 0, 0, 0) }];
  const mention = mentionAt(cursor);
  if (mention?.kind === 'line') {
    const target = analysis.byNumber.get(Number(mention.name));
    return target ? [workspace.locationOf(target.numberLocation ?? wholeLine(target))] : [];
  }
  const definitions = analysis.mentionsOf(mention?.key ?? '').filter(({ defines }) => defines);
  return definitions.map(({ location }) => workspace.locationOf(location));
}

export function references(cursor: Cursor, withDefinitions: boolean): Location[] {
  const { analysis, workspace } = cursor;
  const mention = mentionAt(cursor);
  if (!mention) return [];
  const keys = [mention.key, ...(mention.kind === 'label' ? [lineKey(lineNumberOf(mention, analysis))] : [])];
  return keys
    .flatMap((key) => analysis.mentionsOf(key))
    .filter(({ defines }) => withDefinitions || !defines)
    .map(({ location }) => workspace.locationOf(location));
}
