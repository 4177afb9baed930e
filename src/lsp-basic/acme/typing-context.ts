import { MNEMONIC_SYNTAX } from '../../assembler/cpus/cpus';
import type { SourceFile } from '../../assembler/syntax/source-file';

/** Statements are short; this bounds the search in a line that is not. */
const MAX_LOOK_BACK = 2000;

/** The statement being typed, up to the cursor. It is seldom complete, so it is read more loosely than the parser would. */
export interface TypingContext {
  /** The mnemonic, `!pseudo-op` or `+macro` that has been typed, or `=`. Undefined while one could still come. */
  command?: string;
  /** What follows the command. */
  rest: string;
  /** The name or number under the cursor, with its `!`, `+`, `.`, `@` or `$`. */
  word: string;
  isInQuotes: boolean;
}

/** Undefined in a comment. */
export function typingContext(file: SourceFile, offset: number): TypingContext | undefined {
  const line = file.text.slice(Math.max(file.lineStarts[file.lineIndexAt(offset)], offset - MAX_LOOK_BACK), offset);
  let start = 0;
  let isInQuotes = false;
  for (const match of line.matchAll(/(["'])(?:\\.|(?!\1).)*(\1)?|;|\/\/|[:{}]/g)) {
    if (match[0] === ';' || match[0] === '//') return undefined;
    if (match[1]) isInQuotes = !match[2];
    else start = match.index + 1;
  }
  const statement = line.slice(start);
  const word = /[.@$]?[\w\u0080-\uffff]*$/.exec(statement)?.[0] ?? '';
  for (const { 0: token, index } of statement.matchAll(/[!+]?[.@]?[\w\u0080-\uffff]+|[!+]$|=/g)) {
    const rest = statement.slice(index + token.length);
    if (!rest && token !== '=') return { rest, word: token, isInQuotes };
    if (/^[!+=]/.test(token) || MNEMONIC_SYNTAX.has(token.toLowerCase()))
      return { command: token, rest, word, isInQuotes };
  }
  return { rest: '', word, isInQuotes };
}
