import { keywordOf } from '../../c64/basic-keywords';
import { PETSCII } from '../../c64/petscii';
import type { Name, Problem, Span, Token } from './tree';

// BASIC skips spaces everywhere outside strings, so `A B` is the name AB. An exponent's sign is an operator token.
const NAME = /[A-Z](?: *[A-Z\d])*(?: *[$%])?/y;
const NUMBER = /(?:\d(?: *\d)*(?: *\.(?: *\d)*)?|\.(?: *\d)*)(?: *E(?: *[\xaa\xab+-])?(?: *\d)*)?/y;
const DIGITS = /\d(?: *\d)*/y;
const STRING = /"[^"]*"?/y;

/** Reads a tokenized line token by token, and gathers what the parser finds in it. */
export class Cursor {
  readonly tokens: Token[] = [];
  readonly names: Name[] = [];
  readonly problems: Problem[] = [];
  /** Set by a statement's first syntax error; later ones would only follow from it. */
  hasFailed = false;
  depth = 0;
  /** The offset after the last token taken. */
  end = 0;
  /** One character for each byte. */
  private readonly line: string;

  constructor(bytes: ArrayLike<number>) {
    this.line = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  }

  /** The offset of the next byte that is not a space. */
  get start(): number {
    let offset = this.end;
    while (this.line[offset] === ' ') offset++;
    return offset;
  }

  get isAtLineEnd(): boolean {
    return this.start >= this.line.length;
  }

  get isAtStatementEnd(): boolean {
    return this.isAtLineEnd || this.line[this.start] === ':';
  }

  peek(): Token {
    const { start } = this;
    if (this.isAtStatementEnd) return { kind: 'end', text: '', start, end: start };
    const code = this.line.charCodeAt(start);
    const keyword = keywordOf(code);
    if (keyword) return { kind: 'keyword', text: keyword.name, start, end: start + 1 };
    if (code === PETSCII.PI) return { kind: 'number', text: String(Math.PI), start, end: start + 1 };
    const token = this.match('name', NAME) ?? this.match('number', NUMBER) ?? this.match('string', STRING);
    return token ?? { kind: 'symbol', text: this.line[start], start, end: start + 1 };
  }

  /** The token that a sticky pattern makes of the next bytes, not yet taken. */
  match(kind: Token['kind'], pattern: RegExp): Token | undefined {
    const { start } = this;
    pattern.lastIndex = start;
    const found = pattern.exec(this.line)?.[0];
    if (!found) return undefined;
    const isVerbatim = kind === 'string' || kind === 'data' || kind === 'comment';
    const text = isVerbatim ? found : found.replace(/ /g, '').replace('\xaa', '+').replace('\xab', '-');
    return { kind, text, start, end: start + found.length };
  }

  peekLineNumber(): Token | undefined {
    return this.match('line', DIGITS);
  }

  /** A word that is no keyword of BASIC V2, but may have some inside it: APPEND is stored as APP and END. */
  peekWord(word: string): Token | undefined {
    const { start } = this;
    let spelled = '';
    let end = start;
    for (; spelled.length < word.length && end < this.line.length; end++) {
      spelled += keywordOf(this.line.charCodeAt(end))?.name ?? this.line[end];
    }
    return spelled === word ? { kind: 'extension', text: word, start, end } : undefined;
  }

  take(token = this.peek()): Token {
    if (token.kind !== 'end') {
      this.tokens.push(token);
      this.end = token.end;
    }
    return token;
  }

  /** Whether the next token is this keyword or symbol. */
  sees(text: string): boolean {
    const token = this.peek();
    return token.text === text && (token.kind === 'keyword' || token.kind === 'symbol');
  }

  accept(text: string): boolean {
    const isThere = this.sees(text);
    if (isThere) this.take();
    return isThere;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(/\w/.test(text) ? text : `"${text}"`);
  }

  expected(what: string): void {
    const token = this.peek();
    const found = token.kind === 'keyword' ? `, not ${token.text}` : '';
    this.fail(token, `expected ${what}${found}`);
  }

  fail({ start, end }: Span, message: string, code: Problem['code'] = 'syntax'): void {
    if (!this.hasFailed) this.problems.push({ code, message, start, end });
    if (code !== 'type-mismatch') this.hasFailed = true;
  }

  /** Takes tokens up to the end of the statement, or up to one of these keywords. */
  skipTo(...keywords: string[]): void {
    while (!this.isAtStatementEnd && !keywords.some((keyword) => this.sees(keyword))) this.take();
  }

  takeColon(): void {
    this.tokens.push({ kind: 'end', text: ':', start: this.start, end: this.start + 1 });
    this.end = this.start + 1;
  }

  /** Runs a parser for its answer alone, and goes back to where it began. */
  lookAhead<T>(parse: () => T): T {
    const { end, hasFailed } = this;
    const lengths = [this.tokens.length, this.names.length, this.problems.length];
    const answer = parse();
    [this.tokens.length, this.names.length, this.problems.length] = lengths;
    Object.assign(this, { end, hasFailed });
    return answer;
  }

  spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.end) };
  }
}
