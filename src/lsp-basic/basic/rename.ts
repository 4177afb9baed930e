import type { Range } from 'vscode-languageserver';
import { LABEL_NAME } from '../../basic/source/labels';
import { shortName } from '../../basic/syntax/expression';
import { RESERVED_VARIABLES } from '../../c64/basic-keywords';
import { UserError } from '../../source/errors';
import { rangeOf } from '../workspace';
import type { Analysis } from './analysis';
import { afterEdits, type Edit } from './edits';
import { inCaseOf } from './line';
import type { Mention } from './mentions';
import { keywordIn } from './names';
import { mentionAt } from './navigation';
import { renumber } from './renumber';
import type { Cursor } from './view';

export function prepareRename(cursor: Cursor): Range | undefined {
  const mention = mentionAt(cursor);
  if (mention && mention.key in RESERVED_VARIABLES) throw new UserError(`${mention.key} is BASIC's own variable.`);
  return mention && rangeOf(mention.location);
}

export function rename(cursor: Cursor, given: string): Edit[] {
  const { analysis } = cursor;
  const mention = prepareRename(cursor) && mentionAt(cursor);
  if (!mention) return [];
  const newName = given.trim();
  if (mention.kind === 'line') return renameLine(cursor, mention, newName);
  const name =
    mention.kind === 'label' ? checkedLabel(analysis, mention, newName) : checkedName(analysis, mention, newName);
  const edits = analysis.mentionsOf(mention.key).map(({ location, line }) => ({
    location,
    newText: line && mention.kind !== 'label' ? inCaseOf(line, name) : name,
  }));
  const [before, after] = [analysis, afterEdits(analysis, edits)].map(shapes);
  const changed = analysis.lines.find((_, index) => before[index] !== after[index]);
  if (changed) throw new UserError(`With that name, BASIC would read line ${changed.number} differently.`);
  return edits;
}

/** Each line's tokens, with all names alike. Without spaces, a new name can join its neighbours into a keyword. */
function shapes({ lines }: Analysis): string[] {
  return lines.map(({ parsed }) => parsed.tokens.map(({ kind, text }) => (kind === 'name' ? kind : text)).join(' '));
}

function renameLine(cursor: Cursor, { name }: Mention, newNumber: string): Edit[] {
  const target = cursor.analysis.byNumber.get(Number(name));
  if (!target?.numberLocation) throw new UserError(`No line is numbered ${name}.`);
  if (!/^\d+$/.test(newNumber)) throw new UserError('A line number is all digits.');
  return renumber(
    { ...cursor, path: target.file },
    { first: Number(newNumber), step: 1, range: rangeOf(target.numberLocation) },
  );
}

function checkedLabel({ program }: Analysis, { name }: Mention, newName: string): string {
  if (LABEL_NAME.exec(newName)?.[0] !== newName)
    throw new UserError('A label is a letter, then letters, digits and _.');
  if (newName.toUpperCase() !== name && program.labels.has(newName.toUpperCase()))
    throw new UserError(`There is a label ${newName} already.`);
  return newName;
}

function checkedName(analysis: Analysis, { key, name }: Mention, given: string): string {
  const suffix = /[$%]$/.exec(name)?.[0] ?? '';
  const [, stem, givenSuffix] = /^([A-Z][A-Z\d]*)([$%]?)$/.exec(given.toUpperCase()) ?? [];
  if (!stem) throw new UserError('A name is a letter, then letters and digits.');
  if (givenSuffix && givenSuffix !== suffix) throw new UserError(`${givenSuffix} would change the type of ${name}.`);
  const newName = stem + suffix;
  const keyword = keywordIn(newName);
  if (keyword) throw new UserError(`${newName} holds the keyword ${keyword}.`);
  const newKey = `${key.startsWith('FN ') ? 'FN ' : ''}${shortName(newName)}${key.endsWith('(') ? '(' : ''}`;
  const other = newKey in RESERVED_VARIABLES ? newKey : analysis.mentionsOf(newKey).at(0)?.name;
  if (other && newKey !== key)
    throw new UserError(`${newName} would be the same as ${other}: only two characters count.`);
  return newName;
}
