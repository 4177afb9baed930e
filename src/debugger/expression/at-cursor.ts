import { crunch } from '../../basic/source/crunch';
import { readKeys } from '../../basic/source/keys';
import { detectLetterCase } from '../../basic/source/letter-case';
import { parseLine } from '../../basic/syntax/parse';
import { MNEMONICS } from '../../c64/mnemonics';

/** Offsets in a line of source; `end` is exclusive. */
export interface TextSpan {
  start: number;
  end: number;
}

/** The symbol, register or hexadecimal address at an offset in a line of ACME. */
export function acmeExpressionAt(line: string, offset: number): TextSpan | undefined {
  for (const { 0: text, index: start } of line.matchAll(
    /;.*|"[^"]*"?|'.'|[!+][a-z_]\w*|#[$%]?[\da-f]+\b|\$[\da-f]+|[.@]?[\p{L}\d_]+/giu,
  )) {
    const isPlusOperand =
      text[0] === '+' && /[\w)]\s*$/.test(line.slice(0, start)) && !/^\S+\s+$/.test(line.slice(0, start));
    if (offset < start || offset > start + text.length) continue;
    if (isPlusOperand) return { start: start + 1, end: start + text.length };
    const isValue = /^[$.@\p{L}_]/u.test(text) && !Object.hasOwn(MNEMONICS, text.toLowerCase());
    if (isValue) return { start, end: start + text.length };
  }
  return undefined;
}

/** The variable at an offset in a line of BASIC, with its subscripts. Keywords need no spaces, so the line is tokenized. */
export function basicExpressionAt(line: string, offset: number): TextSpan | undefined {
  const letterCase = detectLetterCase([line]);
  const body = /^\s*\d*\s*/.exec(line)?.[0].length ?? 0;
  const { bytes, starts, ends } = crunch(readKeys(line, body, letterCase).keys);
  const name = parseLine(bytes).names.find(({ start, end }) => offset >= starts[start] && offset <= ends[end - 1]);
  if (!name || name.key.startsWith('FN ')) return undefined;
  const span = { start: starts[name.start], end: ends[name.end - 1] };
  if (!name.key.endsWith('(')) return span;
  for (let end = line.indexOf(')', span.end) + 1; end > 0; end = line.indexOf(')', end) + 1) {
    const text = line.slice(span.start, end);
    if (text.split('(').length === text.split(')').length) return { ...span, end };
  }
  return span;
}
