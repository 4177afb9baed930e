import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver';
import { DOS_COMMANDS, type DosCommandHelp, FILE_NAME_OPTIONS } from '../../../c64/dos-commands';
import { paragraphs } from '../../markdown';
import { inCaseOf } from '../line';
import { commandHelp, NAME_PREFIXES } from './help';
import type { DosUse } from './uses';

const ENDINGS = { decimal: ':', names: '0:', bytes: '', none: '' };

/** What may be typed in the quotes at this offset, and how many characters before it are replaced. */
export function dosCompletion({ kind, line, sent }: DosUse, offset: number): [CompletionItem[], typed: number] {
  const before = sent.text.slice(0, sent.lengthBefore(offset));
  if (kind === 'command') {
    if (!/^[A-Z\d&+-]{0,3}$/.test(before)) return [[], 0];
    const commands = Object.entries<DosCommandHelp>(DOS_COMMANDS).map(([name, help]) => ({
      label: inCaseOf(line, name === '&' ? name : name + ENDINGS[help.form]),
      labelDetails: { description: help.title },
      kind: CompletionItemKind.Function,
      documentation: paragraphs(...commandHelp(name, help)),
    }));
    return [commands, before.length];
  }
  const option = /,([A-Z]?)$/.exec(before)?.[1];
  const choices = option !== undefined ? FILE_NAME_OPTIONS : /^@?0?$/.test(before) ? NAME_PREFIXES : {};
  const items = Object.entries<string>(choices).map(([label, description]) => ({
    label: inCaseOf(line, label),
    labelDetails: { description },
    kind: CompletionItemKind.EnumMember,
  }));
  return [items, (option ?? before).length];
}
