import type { Label } from '../../basic/source/labels';
import { locate } from '../../basic/source/tokenize-line';
import type { LineTarget, Span, Statement } from '../../basic/syntax/tree';
import { lineTargetsOf } from '../../basic/syntax/walk';
import type { SourceLocation } from '../../source/diagnostic';
import type { Line } from './line';

/** One place where a line number, label, variable or function is written. */
export interface Mention {
  kind: 'line' | 'label' | 'variable' | 'function';
  /** The same for all mentions of one thing. For a variable or function, it is what the machine knows it by. */
  key: string;
  /** In upper case. */
  name: string;
  location: SourceLocation;
  /** It is defined, dimensioned or given a value here. */
  defines: boolean;
  /** None for a label's definition. */
  line?: Line;
  span?: Span;
}

export function lineKey(number: number): string {
  return `line ${number}`;
}

/** The lines of this program that a statement may name. APPEND goes on at one, old or new. */
export function targetsOf(statement: Statement): LineTarget[] {
  const resume = statement.kind === 'bload' && statement.form === 'append' ? statement.arguments[1] : undefined;
  if (resume?.kind === 'number') return [{ ...resume, number: resume.value }];
  // A number that is left out means line 0, but not in a faulty statement.
  return lineTargetsOf(statement).filter(({ start, end }) => end > start || !statement.syntaxError);
}

/** The variables and functions that a statement sets. */
export function definedBy(statement: Statement): (Span & { key: string })[] {
  const all = (...found: ((Span & { key: string }) | undefined)[]): (Span & { key: string })[] =>
    found.filter((each) => each !== undefined);
  if (statement.kind === 'assign') return all(statement.target);
  if (statement.kind === 'for') return all(statement.variable);
  if (statement.kind === 'def') return all(statement.function, statement.parameter);
  if (statement.kind === 'variables' && statement.keyword !== 'NEXT') return statement.variables;
  const isRead = statement.kind === 'bload' && statement.form === 'bget';
  return isRead ? statement.arguments.filter((argument) => argument.kind === 'variable') : [];
}

export function labelMention(label: Label, location = label.location): Mention {
  const name = label.name.toUpperCase();
  return { kind: 'label', key: `label ${name}`, name, location, defines: location === label.location };
}

export function mentionsIn(line: Line): Mention[] {
  const { statements, names } = line.parsed;
  const defined = new Set(statements.flatMap(definedBy).map(({ start }) => start));
  const labelled = new Set(line.labelUses.map(({ offset }) => offset));
  const ofLine = (number: number, location: SourceLocation, span?: Span): Mention => ({
    ...{ kind: 'line', key: lineKey(number), name: String(number) },
    ...{ location, defines: !span, line, span },
  });
  return [
    ...(line.numberLocation ? [ofLine(line.number, line.numberLocation)] : []),
    ...line.labelUses.map(({ label, location }) => ({ ...labelMention(label, location), line })),
    ...statements
      .flatMap(targetsOf)
      .filter(({ start }) => !labelled.has(start))
      .map((target) => ofLine(target.number, locate(line, target), target)),
    ...names.map((span): Mention => ({
      ...{ kind: span.key.startsWith('FN ') ? 'function' : 'variable', key: span.key, name: span.name },
      ...{ location: locate(line, span), defines: defined.has(span.start), line, span },
    })),
  ];
}
