import { locate, spellingOf } from '../../../basic/source/tokenize-line';
import type { Span } from '../../../basic/syntax/tree';
import { expressionsOf, walk } from '../../../basic/syntax/walk';
import type { Fix } from '../finding';
import { holds, inCaseOf } from '../line';
import type { DosUse } from './uses';

const PARAMETER = /^(\d+|[a-z][a-z\d]*%?(\([a-z\d]+\))?)([-+*]\w+)*$/i;

/** Turns `"B-R:CH,DR,T,S"` into `"B-R:";CH;DR;T;S`. `from` is the first sent character that may be a parameter. */
export function moveParametersOut({ line, statement, sent }: DosUse, from: number): Fix | undefined {
  const first = sent.origins.at(from);
  const literal = [...walk(expressionsOf(statement))].find(
    (each) => each.kind === 'string' && holds(each, first?.start ?? -1),
  );
  if (literal?.kind !== 'string' || first?.kind !== 'quoted') return undefined;
  const inside = spellingOf(line, { start: first.start, end: literal.end - Number(literal.isClosed) });
  const parameters = inside.split(/[ ,;]+/).filter(Boolean);
  if (!parameters.length || !parameters.every((parameter) => PARAMETER.test(parameter))) return undefined;
  // PRINT# can list numbers. Inside one string, as in OPEN, they must be made text.
  const isListed = statement.kind === 'print' && sent.items.includes(literal);
  const moved = isListed
    ? `;${parameters.join(';')}${sent.items.at(-1) === literal ? '' : separatorAfter(literal, sent.items)}`
    : parameters.map((parameter) => `+str$(${parameter})`).join('');
  const location = locate(line, { start: first.start, end: literal.end });
  return {
    title: 'Move the parameters out of the quotes',
    edits: [{ location, newText: `"${inCaseOf(line, moved)}` }],
  };
}

function separatorAfter(literal: Span, items: DosUse['sent']['items']): string {
  return items.find(({ start }) => start >= literal.end)?.kind === 'separator' ? '' : ';';
}

export function useSemicolons({ line, sent }: DosUse): Fix {
  const commas = sent.items.filter((item) => item.kind === 'separator' && item.separator === ',');
  return { title: 'Use semicolons', edits: commas.map((comma) => ({ location: locate(line, comma), newText: ';' })) };
}

/** Replaces sent characters, if they are written in quotes. */
export function rewrite({ line, sent }: DosUse, span: Span, title: string, text: string): Fix | undefined {
  const origins = sent.origins.slice(span.start, span.end);
  const isOneLiteral = origins.every(
    ({ kind, start }, index) => kind === 'quoted' && start === origins[0].start + index,
  );
  if (!origins.length || !isOneLiteral) return undefined;
  return { title, edits: [{ location: locate(line, sent.sourceOf(span)), newText: inCaseOf(line, text) }] };
}
