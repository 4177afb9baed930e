import { BASIC_KEYWORDS } from '../../c64/basic-keywords';
import { BLOAD_STATEMENTS } from '../../c64/bload-statements';
import type { SourceLocation } from '../../source/diagnostic';

export interface Label {
  name: string;
  location: SourceLocation;
  /** The number of the line that it stands for. */
  lineNumber: number;
}

/** Up to 64 characters. */
export const LABEL_NAME = /^[a-z_]\w{0,63}/i;

/** As `reT` or `nEi`. */
const ABBREVIATED_STATEMENT = /^[a-z]{1,3}[A-Z]\w?$/;
/** Nothing, a variable or a number. */
const SHORT_ARGUMENT = /^(\w{0,2}|\d+)$/;

const STATEMENT_WORDS = [
  ...BASIC_KEYWORDS.filter(({ kind }) => kind === 'statement').map(({ name }) => name),
  ...Object.values(BLOAD_STATEMENTS).map(({ word }) => word),
].sort((a, b) => b.length - a.length);

export function isStatementWord(name: string): boolean {
  return STATEMENT_WORDS.includes(name.toUpperCase());
}

/** The names that stand where a line number could, in upper case. `THEN RETURN` and its like are statements. */
export function jumpedToNames(lines: readonly string[]): Set<string> {
  const names = new Set<string>();
  for (const line of lines) {
    const code = line
      .toUpperCase()
      .replace(/"[^"]*"?/g, '""')
      .replace(/(^|:)[ \d]{0,20}REM\b.*/, '');
    for (const [, list] of code.matchAll(/(?:GO ?TO|GOSUB|RUN)([\w\s,]*)/g)) {
      for (const name of list.split(',')) names.add(name.trim());
    }
    for (const [, name] of code.matchAll(/THEN\s*(\w{1,64})\s*(?::|$)/g)) if (!isStatementWord(name)) names.add(name);
  }
  return names;
}

/**
 * The label at the start of a line that has no number: `name:`, or a name alone. BASIC needs no spaces, so `nexti:`
 * and `printscore:` could be either; such a name is a label if something jumps to it, or if it is alone on its line
 * and too long to be a keyword with a number or a two-letter variable.
 */
export function readLabel(
  text: string,
  jumpedTo: Set<string>,
): { name: string; start: number; next: number } | undefined {
  const start = text.length - text.trimStart().length;
  const name = LABEL_NAME.exec(text.slice(start))?.[0];
  if (name === undefined) return undefined;
  const rest = text.slice(start + name.length);
  const colon = /^\s*:/.exec(rest)?.[0];
  if (colon === undefined && rest.trim()) return undefined;
  const next = start + name.length + (colon?.length ?? 0);
  const hasColon = colon !== undefined;
  const isAlone = hasColon && !text.slice(next).trim();
  return isLabel(name, { hasColon, isAlone, isJumpedTo: jumpedTo.has(name.toUpperCase()) })
    ? { name, start, next }
    : undefined;
}

function isLabel(
  name: string,
  { hasColon, isAlone, isJumpedTo }: Record<'hasColon' | 'isAlone' | 'isJumpedTo', boolean>,
): boolean {
  const folded = name.toUpperCase();
  const keyword = STATEMENT_WORDS.find((word) => folded.startsWith(word));
  if (isJumpedTo) return hasColon || keyword !== folded;
  if (keyword === undefined) return !ABBREVIATED_STATEMENT.test(name);
  return isAlone && !SHORT_ARGUMENT.test(folded.slice(keyword.length));
}
