import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceLocation } from '../../source/diagnostic';
import { decodeText } from '../../source/text';
import { rangeOf, type Workspace } from '../workspace';
import { Analysis } from './analysis';
import { groupBy } from './group-by';
import { placeKey } from './line';

export interface Edit {
  location: SourceLocation;
  newText: string;
}

function byFile(edits: readonly Edit[]): [string, TextEdit[]][] {
  const unique = new Map(edits.map((edit) => [placeKey(edit.location), edit]));
  return Array.from(
    groupBy(unique.values(), ({ location }) => location.file),
    ([file, own]) => [file, own.map(({ location, newText }) => ({ range: rangeOf(location), newText }))],
  );
}

export function workspaceEdit(workspace: Workspace, edits: readonly Edit[]): WorkspaceEdit {
  return { changes: Object.fromEntries(byFile(edits).map(([file, own]) => [workspace.uriOf(file), own])) };
}

/** The program as it would be after the edits. */
export function afterEdits({ root, options }: Analysis, edits: readonly Edit[]): Analysis {
  const { files } = options;
  const edited = new Map(
    byFile(edits).map(([file, own]) => {
      const { text } = decodeText(files.read(file) ?? new Uint8Array());
      return [file, new TextEncoder().encode(TextDocument.applyEdits(TextDocument.create('', '', 0, text), own))];
    }),
  );
  const read = (path: string): Uint8Array | undefined => edited.get(path) ?? files.read(path);
  return new Analysis(root, { ...options, files: { read, list: (folder) => files.list(folder) } });
}
