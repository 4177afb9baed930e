import { locate, spellingOf } from '../../../basic/source/tokenize-line';
import { shortName } from '../../../basic/syntax/expression';
import type { Span, Statement } from '../../../basic/syntax/tree';
import { BASIC_KEYWORDS, keywordOf, TOKEN } from '../../../c64/basic-keywords';
import { toByteString } from '../../../c64/byte-string';
import type { Analysis } from '../analysis';
import { type Finding, finding } from '../finding';
import { foreignWord } from '../foreign';
import { holds, inCaseOf, type Placed, tokensIn } from '../line';
import { freeName, keywordIn } from '../names';

const WORD_TOKENS = toByteString(
  BASIC_KEYWORDS.filter(({ name }) => /^[A-Z]+\$?$/.test(name)).map(({ token }) => token),
);
const WORD = new RegExp(`[A-Z${WORD_TOKENS}][A-Z\\d${WORD_TOKENS}]*[$%]?`, 'g');
const JOINERS = ['THEN', 'GOTO', 'GOSUB', 'TO', 'STEP'];

/** Letters with no space between them, of which some are a keyword and some a name. */
interface Word extends Span, Placed {
  name: string;
  keyword: string;
}

function wordsIn(placed: Placed, from: number): Word[] {
  const { line, statement } = placed;
  const code = [...toByteString(line.bytes.slice(0, statement.end))].fill(' ', 0, from);
  for (const { kind, start, end } of tokensIn(line, statement))
    if (['string', 'data', 'comment', 'extension'].includes(kind)) code.fill(' ', start, end);
  return [...code.join('').matchAll(WORD)].flatMap(({ 0: text, index: start }) => {
    const span = { start, end: start + text.length };
    const keywords = line.bytes.slice(start, span.end).flatMap((byte) => keywordOf(byte) ?? []);
    const name = spellingOf(line, span).toUpperCase();
    const isName = keywords.length > 0 && /[A-Z]/.test(text) && /^[A-Z][A-Z\d]*[$%]?$/.test(name);
    return isName ? { ...placed, ...span, name, keyword: keywords[0].name } : [];
  });
}

/** `SCORE=1` and `FORMAT=1`, but not a `FORI=1` that is still being typed. */
function assignedWord(placed: Placed): Word | undefined {
  const { line, statement } = placed;
  const word = wordsIn(placed, statement.start).find(({ start }) => start === statement.start);
  const rest = word ? tokensIn(line, { start: word.end, end: statement.end }).map(({ text }) => text) : [];
  if (!word || !(rest[0] === '=' || (rest[0] === '(' && statement.kind === 'assign'))) return undefined;
  if (statement.kind === 'if' || statement.kind === 'def' || rest.some((text) => JOINERS.includes(text)))
    return undefined;
  return statement.kind === 'for' && word.name.length <= 'FORI'.length ? undefined : word;
}

/** The word that a syntax error lies in, as in `PRINT TOTAL`. */
function faultyWord(placed: Placed, words: Word[]): Word | undefined {
  const { line, statement } = placed;
  const at = statement.syntaxError?.start ?? -1;
  const word = words.find((each) => holds(each, at));
  const isJoiner = JOINERS.includes(keywordOf(line.bytes[at])?.name ?? '');
  // In a line without spaces, a THEN that comes too early is only a THEN.
  const isCrunched = word !== undefined && /\S/.test(line.text[line.starts[word.start] - 1] ?? ' ');
  return isJoiner && isCrunched && statement.kind !== 'assign' && statement.kind !== 'print' ? undefined : word;
}

/** `REMAINDER=1` is a comment, and `DATABASE=1` is data. */
function swallowedWord(placed: Placed): Word | undefined {
  const { line, statement } = placed;
  const [, name, keyword, rest] =
    /^((REM|DATA)([A-Z]{3}[A-Z\d]*)[$%]?) *=/.exec(spellingOf(line, statement).toUpperCase()) ?? [];
  if (!name || BASIC_KEYWORDS.some((each) => rest.startsWith(each.name))) return undefined;
  return { ...placed, start: statement.start, end: statement.start + 1 + name.length - keyword.length, name, keyword };
}

/** Names that BASIC cuts up at a keyword. They are listed by statement, since they explain its syntax error. */
export function hiddenKeywords(analysis: Analysis): Map<Statement, Finding[]> {
  const isSet = (key: string): boolean => analysis.mentionsOf(key).some(({ defines }) => defines);
  /** `PRINT SCORE` is valid, as SC OR E; it is suspect if nothing sets either. */
  const isUnsetPair = ({ line, keyword, ...span }: Word): boolean => {
    const parts = line.parsed.names.filter(({ start }) => holds(span, start));
    return (
      ['OR', 'AND'].includes(keyword) && parts.length === 2 && !parts.some(({ key }) => isSet(key) || key === 'ST')
    );
  };
  const statements = analysis.statements
    .filter((placed) => !foreignWord(placed))
    .map((placed) => {
      const { line, statement } = placed;
      const words = wordsIn(placed, statement.start + Number(line.bytes[statement.start] >= TOKEN.END));
      const cause = statement.syntaxError ? (assignedWord(placed) ?? faultyWord(placed, words)) : undefined;
      return { statement, words, cause, swallowed: swallowedWord(placed) };
    });
  const known = new Set(statements.flatMap(({ cause }) => cause?.name ?? []));
  const suspects = statements.map(({ statement, words, cause, swallowed }) => {
    const first = cause ?? swallowed;
    const others = words.filter((word) => word.start >= (first?.end ?? 0) || word.end <= (first?.start ?? 0));
    return {
      statement,
      cause,
      words: [...(first ? [first] : []), ...others.filter((word) => known.has(word.name) || isUnsetPair(word))],
    };
  });

  function describe(word: Word, isCause: boolean): Finding {
    const { line, name, keyword } = word;
    const message = `${name} holds the keyword ${keywordIn(name) ?? keyword}, so BASIC does not read it as a name`;
    return finding(isCause ? 'error' : 'warning', locate(line, word), 'hidden-keyword', message, () => {
      const all = suspects.flatMap(({ words }) => words).filter((other) => other.name === name);
      const isInside = ({ line: at, span }: (typeof analysis.mentions)[number]): boolean =>
        all.some((other) => other.line === at && holds(other, span?.start ?? -1));
      const newName = freeName(
        analysis,
        name,
        analysis.mentionsOf(shortName(name)).every(isInside) ? [shortName(name)] : [],
      );
      if (!newName) return undefined;
      const edits = all.map((other) => ({
        location: locate(other.line, other),
        newText: inCaseOf(other.line, newName),
      }));
      return { title: `Rename to ${inCaseOf(line, newName)}`, edits };
    });
  }

  return new Map(
    suspects
      .filter(({ words }) => words.length > 0)
      .map(({ statement, words, cause }) => [statement, words.map((word) => describe(word, word === cause))]),
  );
}
