import type { Hover } from 'vscode-languageserver';
import type { LineEntry } from '../../assembler/assemble';
import type { Span } from '../../assembler/fault';
import { macroUsage } from '../../assembler/passes/macros';
import { DIRECTIVE_SPELLINGS } from '../../assembler/syntax/directives';
import type { Statement } from '../../assembler/syntax/tree';
import { FUNCTIONS, isFunctionName } from '../../assembler/values/unary-operators';
import { hex } from '../../c64/hex';
import { regionAt } from '../../c64/memory-map';
import { MNEMONICS } from '../../c64/mnemonics';
import type { SourceLocation } from '../../source/diagnostic';
import { addressHelp } from '../address-help';
import { codeBlock, paragraphs } from '../markdown';
import { commentOn, directiveHelp, mnemonicHelp, numberForms } from './help-texts';
import { definitionsOf, type Entity, isAnonymous, type Occurrence } from './name-index';
import { covers, expressionAt, statementAt } from './syntax-at';
import { rangeOfSpan, type View } from './view';

const MAX_VALUES_SHOWN = 8;

type Parts = (string | undefined | false)[];

export function hover(view: View, offset: number): Hover | undefined {
  const { analysis, file } = view;
  const show = (at: Span, parts: Parts): Hover | undefined =>
    parts.some(Boolean) ? { contents: paragraphs(...parts), range: rangeOfSpan(file, at) } : undefined;
  const occurrence = analysis.index.occurrenceAt(file.path, offset);
  if (occurrence) return show(occurrence.name, nameHelp(view, occurrence));
  const statement = statementAt(file.statements, offset);
  if (!statement) return undefined;
  const [keyword] = /^!?\w*/.exec(file.text.slice(statement.start, statement.start + 20)) ?? [''];
  const keywordSpan = { start: statement.start, end: statement.start + keyword.length };
  if (keyword && covers(keywordSpan, offset)) {
    if (statement.kind === 'instruction')
      return show(keywordSpan, [mnemonicHelp(statement.mnemonic, entryOf(view, statement)?.opcode)]);
    const directive = keyword[0] === '!' && DIRECTIVE_SPELLINGS.get(keyword.slice(1).toLowerCase());
    return show(keywordSpan, [directive && directiveHelp(directive)]);
  }
  const expression = expressionAt(statement, offset);
  if (expression?.kind === 'number') {
    const { value } = expression.value;
    return show(expression, [codeBlock(numberForms(value), 'acme'), ...meaningOf(view, statement, value)]);
  }
  if (expression?.kind === 'unary' && isFunctionName(expression.operator))
    return show(expression, [FUNCTIONS[expression.operator]]);
  return undefined;
}

function entryOf({ analysis, file }: View, statement: Statement): LineEntry | undefined {
  const { line, column } = file.locate(statement);
  return analysis.assembly.lines.find(
    ({ location }) => location.line === line && location.column === column && location.file === file.path,
  );
}

function nameHelp(view: View, { name, entity, statement }: Occurrence): Parts {
  const [definition] = definitionsOf(entity);
  if (entity.role === 'macro' && definition?.statement.kind === 'macro') {
    return [codeBlock(macroUsage(definition.statement), 'acme'), commentOn(definition)];
  }
  if (definition && isAnonymous(name)) return [`The label on line ${definition.file.locate(definition.name).line}.`];
  const { numbers, texts } = valuesOf(view, entity, name.text);
  const values = [...new Set([...numbers.slice(0, 1000).map(numberForms), ...texts])];
  const lines = values.slice(0, MAX_VALUES_SHOWN).map((value) => `${name.text} = ${value}`);
  if (values.length > MAX_VALUES_SHOWN) lines.push('; and more');
  if (!definition && lines.length === 0) return [];
  return [
    codeBlock(lines.join('\n') || `${name.text} ; no value in this build`, 'acme'),
    entity.role === 'variable' && lines.length > 0 && 'This is its last value.',
    definition && entity.role !== 'parameter' && commentOn(definition),
    ...(values.length === 1 && entity.role !== 'label' ? meaningOf(view, statement, numbers[0]) : []),
  ];
}

/** A symbol in a macro has a value for each call. */
function valuesOf({ analysis }: View, entity: Entity, text: string): { numbers: number[]; texts: string[] } {
  const places = entity.scope === 0 ? [] : definitionsOf(entity).map(({ file, name }) => file.locate(name));
  const isIt = ({ name, scope, location }: { name: string; scope: number; location: SourceLocation }): boolean =>
    name === text &&
    (scope === 0 ||
      places.some(
        ({ file, line, column }) => file === location.file && line === location.line && column === location.column,
      ));
  const { symbols, collections } = analysis.assembly;
  return {
    numbers: symbols.filter(isIt).map((symbol) => symbol.value),
    texts: collections
      .filter(isIt)
      .slice(0, MAX_VALUES_SHOWN + 1)
      .map((symbol) => symbol.text),
  };
}

/** What the C64 has at the address that an instruction uses, or that a constant plainly is. */
function meaningOf(view: View, statement: Statement, value: number | undefined): Parts {
  if (value === undefined) return [];
  if (statement.kind !== 'instruction') return [value >= 0x100 && addressHelp(value)];
  if (statement.shape === '#n') return [];
  const address = entryOf(view, statement)?.operand ?? value;
  const isOurs = view.analysis.assembly.segments.some(({ start, end }) => start <= address && address < end);
  const missesRom = MNEMONICS[statement.mnemonic]?.access === 'write' && regionAt(address)?.kind === 'rom';
  return [
    address !== value && address >= 0 && `The operand is ${hex(address)}.`,
    !isOurs && !missesRom && addressHelp(address),
  ];
}
