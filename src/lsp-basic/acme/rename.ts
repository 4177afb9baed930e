import type { Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { assemble, type Assembly } from '../../assembler/assemble';
import { MNEMONIC_SYNTAX } from '../../assembler/cpus/cpus';
import type { SourceFile } from '../../assembler/syntax/source-file';
import { UserError } from '../../source/errors';
import { decodeText } from '../../source/text';
import type { Analysis } from './analysis';
import { definitionsOf, isAnonymous, type Occurrence } from './name-index';
import { rangeOfSpan, type View } from './view';

function renamable({ analysis, file }: View, offset: number): Occurrence | undefined {
  const occurrence = analysis.index.occurrenceAt(file.path, offset);
  if (!occurrence) return undefined;
  if (isAnonymous(occurrence.name)) throw new UserError('An anonymous label has no name to change.');
  const { library } = analysis.options;
  const [definition] = definitionsOf(occurrence.entity);
  if (!definition) throw new UserError(`'${occurrence.name.text}' is not defined in this program.`);
  const isInLibrary = (path: string): boolean => library !== undefined && path.startsWith(`${library}/`);
  if (isInLibrary(definition.file.path) && !isInLibrary(file.path))
    throw new UserError("This is defined in ACME's library.");
  return occurrence;
}

export function prepareRename(view: View, offset: number): Range | undefined {
  const occurrence = renamable(view, offset);
  return occurrence && rangeOfSpan(view.file, occurrence.name);
}

/** A local name keeps its `.` or `@` if the new name has none. */
export function rename(view: View, offset: number, given: string): WorkspaceEdit | undefined {
  const occurrence = renamable(view, offset);
  if (!occurrence) return undefined;
  const { name, entity } = occurrence;
  const newText = name.reach === 'global' || /^[.@]/.test(given) ? given : name.text[0] + given;
  if (!/^[.@]?[a-z_\u00c0-\u1fff][\w\u00c0-\u1fff]*$/i.test(newText) || /^not$/i.test(newText)) {
    throw new UserError(`'${given}' cannot be a name: use letters, digits and _, and start with a letter.`);
  }
  const isMacro = entity.role === 'macro';
  if (!isMacro && MNEMONIC_SYNTAX.get(newText.toLowerCase())?.isUniversal)
    throw new UserError(`'${newText}' is an instruction.`);
  const isTaken = view.analysis.index.entities.some(
    (other) =>
      other !== entity &&
      other.role &&
      other.scope === entity.scope &&
      (other.role === 'macro') === isMacro &&
      other.occurrences[0].name.text === newText,
  );
  if (isTaken) throw new UserError(`'${newText}' is already in use here.`);

  const texts = new Map<string, string>();
  const changes: Record<string, TextEdit[]> = {};
  for (const { file, occurrences } of view.analysis.index.files.values()) {
    const own = occurrences.filter((each) => each.entity === entity);
    if (own.length === 0) continue;
    changes[view.workspace.uriOf(file.path)] = own.map((each) => ({ range: rangeOfSpan(file, each.name), newText }));
    texts.set(file.path, replaced(file, own, newText));
  }
  if (!buildsAlike(view.analysis, texts))
    throw new UserError(`Renaming this to '${newText}' would change what is assembled.`);
  return { changes };
}

function replaced({ text }: SourceFile, occurrences: Occurrence[], newText: string): string {
  const gaps = occurrences.map(({ name }, index) => text.slice(occurrences[index - 1]?.name.end ?? 0, name.start));
  return [...gaps, text.slice(occurrences[occurrences.length - 1].name.end)].join(newText);
}

/** Scopes can depend on conditions and on the processor, so only assembling shows that a rename is safe. */
function buildsAlike({ root, options, assembly }: Analysis, texts: Map<string, string>): boolean {
  const read = (path: string): Uint8Array | undefined => {
    const [bytes, text] = [options.files.read(path), texts.get(path)];
    if (!bytes || text === undefined) return bytes;
    const isLatin1 = decodeText(bytes).encoding === 'latin1';
    return isLatin1 ? Uint8Array.from(text, (character) => character.charCodeAt(0)) : new TextEncoder().encode(text);
  };
  const after = assemble(root, { ...options, files: { ...options.files, read }, cache: undefined });
  const errorCount = ({ diagnostics }: Assembly): number =>
    diagnostics.filter(({ severity }) => severity === 'error').length;
  if (errorCount(assembly) > 0) return errorCount(after) <= errorCount(assembly);
  return (
    errorCount(after) === 0 &&
    after.bytes.length === assembly.bytes.length &&
    after.bytes.every((byte, index) => byte === assembly.bytes[index])
  );
}
