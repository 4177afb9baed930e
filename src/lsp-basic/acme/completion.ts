import { join } from 'pathe';
import { type CompletionItem, CompletionItemKind as Kind, type CompletionList } from 'vscode-languageserver';
import { CPUS, DEFAULT_CPU } from '../../assembler/cpus/cpus';
import { searchFolders } from '../../assembler/include-paths';
import { OUTPUT_FORMATS } from '../../assembler/output-formats';
import { macroUsage } from '../../assembler/passes/macros';
import { DIRECTIVE_SPELLINGS, type DirectiveName, DIRECTIVES } from '../../assembler/syntax/directives';
import { walkStatements } from '../../assembler/syntax/walk';
import { ENCODINGS } from '../../assembler/values/encodings';
import { FUNCTIONS } from '../../assembler/values/unary-operators';
import { hex, hexWord } from '../../c64/hex';
import { KERNAL_JUMP_TABLE } from '../../c64/kernal-entries';
import { IO_REGISTERS } from '../../c64/known-addresses';
import { paragraphs } from '../markdown';
import { directiveHelp, mnemonicSummary } from './help-texts';
import { definitionsOf, isAnonymous } from './name-index';
import { typingContext } from './typing-context';
import { rangeOfSpan, type View } from './view';

const MAX_ITEMS = 1500;

const KEYWORDS: Partial<Record<DirectiveName, readonly string[]>> = {
  cpu: [...CPUS.keys()],
  convtab: Object.keys(ENCODINGS),
  to: OUTPUT_FORMATS,
};

export function completion(view: View, offset: number): CompletionList {
  const [typed, candidates] = candidatesAt(view, offset);
  const isIncomplete = candidates.length > MAX_ITEMS;
  const fitting = isIncomplete
    ? candidates.filter(({ label }) => label.toLowerCase().includes(typed.toLowerCase()))
    : candidates;
  const range = rangeOfSpan(view.file, { start: offset - typed.length, end: offset });
  const items = fitting
    .slice(0, MAX_ITEMS)
    .map(({ insertText, ...item }) => ({ ...item, textEdit: { range, newText: insertText ?? item.label } }));
  return { isIncomplete, items };
}

/** The text that an item replaces, and the items. */
function candidatesAt(view: View, offset: number): [typed: string, items: CompletionItem[]] {
  const context = typingContext(view.file, offset);
  if (!context) return ['', []];
  const { command, rest, word, isInQuotes } = context;
  const directive = command?.[0] === '!' ? DIRECTIVE_SPELLINGS.get(command.slice(1).toLowerCase()) : undefined;
  const path = /^\s*(["<])([^">]*[/\\])?([^">/\\]*)$/.exec(rest);
  if (path && (directive === 'source' || directive === 'binary' || directive === 'convtab')) {
    return [path[3], fileNames(view, path[1] === '<', path[2] ?? '')];
  }
  // After these, a value is as likely to follow as a name, and Enter must not take a suggestion.
  if (isInQuotes || /^\d/.test(word) || (command && !word && /[-+/<"!]$/.test(rest))) return ['', []];
  if (!command) {
    if (word[0] === '!') return [word, directives()];
    if (word[0] === '+') return [word, macros(view, offset)];
    return [word, /^[.@$]/.test(word) || (!word && view.file.text[offset - 1] === '{') ? [] : mnemonics(view, word)];
  }
  const keywords = directive && KEYWORDS[directive];
  if (keywords) return [word, keywords.map((label) => ({ label, kind: Kind.EnumMember }))];
  if (/,\s*[xy]$/i.test(rest) && !/^[!+=]/.test(command)) return ['', []];
  return [word, word[0] === '$' ? addresses() : [...symbols(view, offset), ...functions()]];
}

function directives(): CompletionItem[] {
  return [...DIRECTIVE_SPELLINGS]
    .filter(([, name]) => !DIRECTIVES[name].isObsolete)
    .map(([spelling, name]) => ({
      label: `!${spelling}`,
      kind: Kind.Keyword,
      documentation: paragraphs(directiveHelp(name)),
    }));
}

/** Those of every processor that the program names, in the letter case being typed. */
function mnemonics({ analysis }: View, typed: string): CompletionItem[] {
  const cpus = new Set([DEFAULT_CPU]);
  for (const { file } of analysis.index.files.values()) {
    walkStatements(file.statements, (statement) => {
      const cpu =
        statement.kind === 'directive' &&
        statement.name === 'cpu' &&
        CPUS.get(statement.word?.text.toLowerCase() ?? '');
      if (cpu) cpus.add(cpu);
    });
  }
  return [...new Set([...cpus].flatMap((cpu) => [...cpu.instructions.keys()]))].map((mnemonic) => ({
    label: /^[A-Z]/.test(typed) ? mnemonic.toUpperCase() : mnemonic,
    kind: Kind.Keyword,
    documentation: paragraphs(mnemonicSummary(mnemonic)),
  }));
}

function macros({ analysis, file }: View, offset: number): CompletionItem[] {
  return analysis.index.visibleAt(file.path, offset).flatMap((entity) => {
    const statement = entity.role === 'macro' && definitionsOf(entity)[0].statement;
    if (!statement || statement.kind !== 'macro') return [];
    return { label: `+${statement.name.text}`, kind: Kind.Method, detail: macroUsage(statement) };
  });
}

function symbols({ analysis, file }: View, offset: number): CompletionItem[] {
  const values = new Map(
    analysis.assembly.symbols.filter(({ scope }) => scope === 0).map(({ name, value }) => [name, value]),
  );
  return analysis.index.visibleAt(file.path, offset).flatMap(({ role, occurrences: [{ name }] }) => {
    if (role === 'macro' || isAnonymous(name)) return [];
    const value = values.get(name.text);
    const kind = role === 'label' ? Kind.Function : role === 'constant' ? Kind.Constant : Kind.Variable;
    return {
      label: name.text,
      kind,
      detail: value !== undefined && value === value >>> 0 ? hex(value) : value?.toString(),
    };
  });
}

function functions(): CompletionItem[] {
  return Object.entries(FUNCTIONS).map(([label, documentation]) => ({
    label,
    kind: Kind.Operator,
    documentation,
    sortText: `~${label}`,
  }));
}

/** Typing `$d02` or `$border` finds the register. */
function addresses(): CompletionItem[] {
  return [...IO_REGISTERS, ...KERNAL_JUMP_TABLE].map(({ address, name, description }) => ({
    label: `${hexWord(address)} ${name}`,
    insertText: hexWord(address),
    kind: Kind.Value,
    documentation: description,
  }));
}

function fileNames({ analysis: { root, options }, file }: View, inLibrary: boolean, folder: string): CompletionItem[] {
  const items = new Map<string, CompletionItem>();
  const isAboveMainFolder = (base: string): boolean => root.startsWith(join(base, '/')) && base !== join(root, '..');
  for (const base of searchFolders(inLibrary, root, file.path, options).filter((each) => !isAboveMainFolder(each))) {
    for (const label of options.files.list(join(base, folder)) ?? []) {
      if (label[0] !== '.')
        items.set(label, { label, kind: options.files.list(join(base, folder, label)) ? Kind.Folder : Kind.File });
    }
  }
  return [...items.values()];
}
