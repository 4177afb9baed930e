import type { Hover, SignatureHelp } from 'vscode-languageserver';
import { locate, spellingOf } from '../../../basic/source/tokenize-line';
import type { Span } from '../../../basic/syntax/tree';
import { type DosCommand, parseDosCommand } from '../../../c64/dos-command-parser';
import { DOS_COMMANDS, type DosCommandHelp, FILE_NAME_OPTIONS } from '../../../c64/dos-commands';
import { parseDosFileName } from '../../../c64/dos-name-parser';
import { LANGUAGE_ID } from '../../../source/languages';
import { codeBlock, paragraphs, plain } from '../../markdown';
import { rangeOf } from '../../workspace';
import type { Analysis } from '../analysis';
import type { Line } from '../line';
import { ANY_DATA_CHANNEL } from './name-checks';
import { type DosUse, dosUses } from './uses';

export const NAME_PREFIXES = {
  '@0:': 'Replaces the file if it exists.',
  '0:': 'Drive 0, the only one of a 1541.',
  '#': "Opens a buffer of the drive's memory, for U1, U2 and the block commands.",
  $: 'The directory. A pattern may follow, as in $:A*.',
};

const MODES = { read: 'Reads', write: 'Writes', append: 'Appends to', recover: 'Reads the unclosed' };

/** The command or file name whose text holds this offset, or ends at it. */
export function useAt(analysis: Analysis, line: Line, offset: number): DosUse | undefined {
  return dosUses(analysis).find((use) => {
    const end = use.statement.kind === 'print' ? use.statement.end : use.sent.items[0].end;
    return use.line === line && use.sent.items[0].start <= offset && offset <= end;
  });
}

export function commandHelp(name: string, { title, description, example }: DosCommandHelp): string[] {
  return [
    `**${plain(name)}**: ${title} (1541)`,
    plain(description),
    codeBlock(`PRINT#15,${example}`, LANGUAGE_ID.basic),
  ];
}

function commandOf({ kind, sent }: DosUse): DosCommand | undefined {
  const command = kind === 'command' ? parseDosCommand(sent.text) : undefined;
  return command?.name && sent.isKnown({ start: 0, end: command.name.length }) ? command : undefined;
}

function argumentsOf({ numbers, names, data }: DosCommand, { sent }: DosUse): Span[] {
  return [...numbers, ...names, ...(data ? [data] : [])].filter(({ start }) => start < sent.length);
}

function written(use: DosUse, span: Span): string {
  return span.end > span.start ? plain(spellingOf(use.line, use.sent.sourceOf(span))) : '';
}

function explainCommand(use: DosUse): string[] {
  const command = commandOf(use);
  if (!command?.name) return [];
  const help: DosCommandHelp = DOS_COMMANDS[command.name];
  const given = argumentsOf(command, use);
  const isMisread = command.numbers.some(({ isStray }) => isStray);
  const parameters = help.parameters.map(({ name, description }, index) => {
    const last = index === help.parameters.length - 1 && help.form === 'names' ? given.at(-1) : given[index];
    const value =
      given[index] && last && !isMisread ? ` = ${written(use, { start: given[index].start, end: last.end })}` : '';
    return `- **${name}**${value}: ${plain(description)}`;
  });
  return [...commandHelp(command.name, help), parameters.join('\n')];
}

function explainName(use: DosUse): string[] {
  const request = parseDosFileName(use.sent.text, use.channel ?? ANY_DATA_CHANNEL);
  if (request.kind !== 'file') return [plain(NAME_PREFIXES[request.kind === 'buffer' ? '#' : '$'])];
  const { mode, type, name, replaces, options } = request;
  const verb = type === 'REL' ? 'Reads and writes' : MODES[mode];
  const summary =
    use.channel === undefined ? 'The file' : `${verb} ${mode === 'recover' ? '' : 'the '}${type ? `${type} ` : ''}file`;
  const parts = options.flatMap(({ letter }) =>
    letter ? `- **,${letter}**: ${plain(FILE_NAME_OPTIONS[letter])}` : [],
  );
  return [
    `${summary} ${written(use, name)}`,
    [...(replaces ? [`- **@0:** ${NAME_PREFIXES['@0:']}`] : []), ...parts].join('\n'),
  ];
}

export function dosHover(use: DosUse): Hover | undefined {
  const parts = use.kind === 'command' ? explainCommand(use) : explainName(use);
  const range = rangeOf(locate(use.line, use.sent.sourceOf({ start: 0, end: 0 })));
  return parts.length ? { contents: paragraphs(...parts), range } : undefined;
}

export function dosSignature(use: DosUse, offset: number): SignatureHelp | undefined {
  const command = commandOf(use);
  if (!command?.name) return undefined;
  const { title, description, parameters }: DosCommandHelp = DOS_COMMANDS[command.name];
  if (!parameters.length) return undefined;
  const typed = use.sent.lengthBefore(offset);
  const begun = argumentsOf(command, use).filter(({ start }) => start < typed).length;
  const isAfterSeparator = /[;,= ]/.test(use.line.text[use.line.ends[offset - 1] - 1] ?? '');
  let label = `${command.name} (${title})`;
  const described = parameters.map(({ name, description: documentation }, index) => {
    label += `${index ? ', ' : ' '}${name}`;
    return { label: [label.length - name.length, label.length] as [number, number], documentation };
  });
  const activeParameter = Math.min(Math.max(0, begun - Number(!isAfterSeparator)), parameters.length - 1);
  return {
    signatures: [{ label, documentation: description, parameters: described }],
    activeSignature: 0,
    activeParameter,
  };
}
