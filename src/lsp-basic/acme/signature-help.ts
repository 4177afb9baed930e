import type { SignatureHelp, SignatureInformation } from 'vscode-languageserver';
import { macroUsage } from '../../assembler/passes/macros';
import { DIRECTIVE_SPELLINGS, DIRECTIVES } from '../../assembler/syntax/directives';
import { paragraphs } from '../markdown';
import { commentOn } from './help-texts';
import { definitionsOf } from './name-index';
import { typingContext } from './typing-context';
import type { View } from './view';

export function signatureHelp(view: View, offset: number): SignatureHelp | undefined {
  const { command, rest = '' } = typingContext(view.file, offset) ?? {};
  const signatures = command ? signaturesOf(view, offset, command) : [];
  if (signatures.length === 0) return undefined;
  const argument = commasOutsideBrackets(rest);
  const activeSignature = Math.max(
    0,
    signatures.findIndex(({ parameters = [] }) => parameters.length > argument),
  );
  const { label, parameters = [] } = signatures[activeSignature];
  return {
    signatures,
    activeSignature,
    activeParameter: label.endsWith('...') ? Math.min(argument, parameters.length - 2) : argument,
  };
}

function signaturesOf({ analysis, file }: View, offset: number, command: string): SignatureInformation[] {
  const directive = command[0] === '!' && DIRECTIVE_SPELLINGS.get(command.slice(1).toLowerCase());
  if (directive) {
    const { usage, description } = DIRECTIVES[directive];
    return usage ? [signature(`${command} ${usage}`, description)] : [];
  }
  if (command[0] !== '+') return [];
  return analysis.index.visibleAt(file.path, offset).flatMap((entity) => {
    if (entity.role !== 'macro' || entity.occurrences[0].name.text !== command.slice(1)) return [];
    const [definition] = definitionsOf(entity);
    return definition.statement.kind === 'macro'
      ? signature(macroUsage(definition.statement), commentOn(definition))
      : [];
  });
}

/** The label is a command, a space, and parameters separated by commas. */
function signature(label: string, documentation: string | undefined): SignatureInformation {
  const parameters = [...label.matchAll(/(?<=^\S+ |, )[^,]+/g)].map(({ 0: text, index }) => ({
    label: [index, index + text.length] as [number, number],
  }));
  return { label, parameters, documentation: paragraphs(documentation) };
}

function commasOutsideBrackets(text: string): number {
  let depth = 0;
  let commas = 0;
  for (const [token] of text.matchAll(/(["'])(?:\\.|(?!\1).)*\1?|[,()[\]]/g)) {
    if (token === '(' || token === '[') depth++;
    else if (token === ')' || token === ']') depth--;
    else if (token === ',' && depth === 0) commas++;
  }
  return commas;
}
