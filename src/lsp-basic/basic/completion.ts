import { type CompletionItem, CompletionItemKind, Range } from 'vscode-languageserver';
import { DIRECTIVES } from '../../basic/source/directives';
import { BASIC_KEYWORDS, RESERVED_VARIABLES } from '../../c64/basic-keywords';
import { BLOAD_PREFIXES } from '../../c64/bload-statements';
import { CONTROL_CODES } from '../../c64/control-codes';
import { KERNAL_JUMP_TABLE } from '../../c64/kernal-entries';
import { IO_REGISTERS } from '../../c64/known-addresses';
import { PALETTE } from '../../c64/palette';
import { SYSTEM_VARIABLES } from '../../c64/system-variables';
import { paragraphs } from '../markdown';
import { ADDRESS_KEYWORDS } from './addresses';
import { dosCompletion } from './dos/completion';
import { useAt } from './dos/help';
import { BLOAD_FORMS, bloadHelp, keywordHelp } from './help-texts';
import { inCaseOf, offsetBefore, statementBefore } from './line';
import type { Cursor } from './view';

export const COMPLETION_TRIGGERS = ['{', '"', ',', '#', '@'];
const MAX_PREVIEW = 60;

export function completion(cursor: Cursor): CompletionItem[] {
  const { analysis, line, position, text } = cursor;
  const before = text.slice(0, position.character).slice(-200);
  const replace = (items: CompletionItem[], typed: number, ahead = 0): CompletionItem[] => {
    const range = Range.create(position.line, position.character - typed, position.line, position.character + ahead);
    return items.map(({ insertText, ...item }) => ({
      ...item,
      textEdit: { range, newText: insertText ?? item.label },
    }));
  };
  const directive = /^\s*(#\w*)$/.exec(before)?.[1];
  if (directive) return replace(directives(), directive.length);
  if (/^\s*([#;]|!-)/.test(text)) return [];
  const code = /\{(?:\d+ ?)?([^{}"]*)$/.exec(before)?.[1];
  if (code !== undefined)
    return replace(controlCodes(), code.length, /^[\w -]*\}/.exec(text.slice(position.character))?.[0].length);

  const offset = line ? offsetBefore(line, position.character) : 0;
  const last = line?.parsed.tokens.findLast(({ start }) => start < offset);
  if (line && last?.kind === 'string' && (offset < last.end || !/."$/s.test(last.text))) {
    const use = useAt(analysis, line, offset);
    return use ? replace(...dosCompletion(use, offset)) : [];
  }
  const statement = line && statementBefore(line, offset);
  if (statement?.kind === 'rem' || statement?.kind === 'data' || COMPLETION_TRIGGERS.includes(before.slice(-1)))
    return [];

  // Without spaces, the word being typed may start behind any keyword in it.
  const word = /[a-z_]\w*$/i.exec(before)?.[0] ?? '';
  const wordStart = position.character - word.length;
  const keywordEnds = (line?.parsed.tokens ?? []).flatMap(({ kind, end }) =>
    kind === 'keyword' ? (line?.ends[end - 1] ?? []) : [],
  );
  for (const start of [wordStart, ...keywordEnds.filter((end) => end > wordStart && end < position.character)]) {
    const typed = text.slice(start, position.character).toLowerCase();
    const items = wordsAt(cursor, start);
    if (items.some(({ label, filterText = label }) => filterText.toLowerCase().startsWith(typed)))
      return replace(items, typed.length);
  }
  return replace(wordsAt(cursor, wordStart), word.length);
}

function directives(): CompletionItem[] {
  return DIRECTIVES.map(({ name, signature, help }) => ({
    label: name,
    detail: signature,
    documentation: help,
    kind: CompletionItemKind.Keyword,
  }));
}

function controlCodes(): CompletionItem[] {
  return CONTROL_CODES.flatMap(({ name, aliases, description, color }) => {
    const rgb = color === undefined ? undefined : `#${PALETTE[color].rgb.toString(16).padStart(6, '0')}`;
    const spelledOut =
      color === undefined ? aliases.slice(0, 1).filter((alias) => alias.length > name.length) : [PALETTE[color].name];
    return [...new Set([name, ...spelledOut])].map((label) => ({
      ...{ label, insertText: `${label}}`, detail: description, documentation: rgb },
      kind: rgb ? CompletionItemKind.Color : CompletionItemKind.Constant,
    }));
  });
}

/** What can stand at this index of the line. */
function wordsAt(cursor: Cursor, start: number): CompletionItem[] {
  const { analysis, line, path } = cursor;
  const letterCase =
    line?.letterCase ?? analysis.program.files.find((file) => file.path === path)?.letterCase ?? 'lower';
  const cased = (items: CompletionItem[]): CompletionItem[] =>
    items.map((item) => ({ ...item, label: inCaseOf({ letterCase }, item.label) }));
  const offset = line ? offsetBefore(line, start) : 0;
  const [earlier, previous] = [
    '',
    '',
    ...(line?.parsed.tokens ?? []).filter(({ end }) => end <= offset).map(({ text }) => text),
  ].slice(-2);
  const statement = line && statementBefore(line, offset);
  const isAfterJump =
    ['GOTO', 'GOSUB', 'RUN', 'TO', ','].includes(previous) &&
    statement?.kind === 'jump' &&
    offset > (statement.selector?.end ?? 0);
  if (isAfterJump) return destinations(cursor, true);
  if (previous === 'FN') return cased(names(cursor, 'function'));
  const variables = names(cursor, 'variable');
  if (!statement || previous === 'THEN') {
    const keywords = BASIC_KEYWORDS.filter(({ kind }) => kind === 'statement').map(keywordItem);
    return [...cased([...keywords, ...bloadWords(), ...variables]), ...(statement ? destinations(cursor, false) : [])];
  }
  const keywords = BASIC_KEYWORDS.filter(
    ({ kind, name }) => (kind !== 'statement' || /^GO./.test(name)) && /^\w/.test(name),
  );
  const prefixes = statement.kind === 'bload' ? Object.entries(BLOAD_PREFIXES) : [];
  const taker = previous === '(' ? earlier : previous;
  return [
    ...cased([...keywords.map(keywordItem), ...variables]),
    ...cased(prefixes.map(([label, { help }]) => ({ label, documentation: help, kind: CompletionItemKind.Keyword }))),
    ...(ADDRESS_KEYWORDS.includes(taker) ? addresses(taker) : []),
  ];
}

function keywordItem(keyword: (typeof BASIC_KEYWORDS)[number]): CompletionItem {
  const kind = keyword.kind === 'function' ? CompletionItemKind.Function : CompletionItemKind.Keyword;
  return { label: keyword.name, kind, documentation: paragraphs(...keywordHelp(keyword)) };
}

function bloadWords(): CompletionItem[] {
  return [...new Set(BLOAD_FORMS.map(({ word }) => word))]
    .filter((word) => word !== 'LOAD')
    .map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
      documentation: paragraphs(...BLOAD_FORMS.filter(({ word }) => word === label).flatMap(bloadHelp)),
    }));
}

/** All but the one that is being typed. */
function names({ analysis, line, position }: Cursor, kind: 'variable' | 'function'): CompletionItem[] {
  const mentions = analysis.mentions.filter(
    (each) => each.kind === kind && !(each.line === line && each.location.endColumn === position.character + 1),
  );
  const labels = new Set([
    ...mentions.map(({ name }) => name),
    ...(kind === 'variable' ? Object.keys(RESERVED_VARIABLES) : []),
  ]);
  return [...labels].map((label) => ({
    label,
    kind: kind === 'variable' ? CompletionItemKind.Variable : CompletionItemKind.Function,
  }));
}

function destinations({ analysis }: Cursor, withNumbers: boolean): CompletionItem[] {
  const labels = Array.from(analysis.program.labels.values(), ({ name }) => ({
    label: name,
    kind: CompletionItemKind.Reference,
  }));
  const numbered = [...analysis.byNumber.values()].filter(({ numberLocation }) => withNumbers && numberLocation);
  return [
    ...labels,
    ...numbered.map(({ number, text, bodyStart }) => ({
      label: String(number),
      labelDetails: { description: text.slice(bodyStart, bodyStart + MAX_PREVIEW).trim() },
      sortText: `~${String(number).padStart(5, '0')}`,
      kind: CompletionItemKind.Reference,
    })),
  ];
}

/** Found by name, and inserted as the number that BASIC needs. */
function addresses(keyword: string): CompletionItem[] {
  return (keyword === 'SYS' ? KERNAL_JUMP_TABLE : [...IO_REGISTERS, ...SYSTEM_VARIABLES]).map(
    ({ address, name, description }) => ({
      label: String(address),
      labelDetails: { detail: ` ${name}`, description },
      filterText: `${name} ${address} ${description}`,
      sortText: `~${String(address).padStart(5, '0')}`,
      documentation: description,
      kind: CompletionItemKind.Constant,
    }),
  );
}
