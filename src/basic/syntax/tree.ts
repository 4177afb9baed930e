import type { BasicType, KeywordName } from '../../c64/basic-keywords';
import type { BloadForm, BloadPrefix, BloadWord } from '../../c64/bload-statements';

/** Offsets in the bytes of a tokenized line; `end` is exclusive. `locate` turns one into a place in the source. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  /** An `extension` is a word of the BLOAD family; `data` is the text of one DATA item; `end` is a colon or nothing. */
  kind: 'keyword' | 'extension' | 'name' | 'number' | 'line' | 'string' | 'symbol' | 'data' | 'comment' | 'end';
  /** In upper case and without spaces; for a string, data or comment, one character for each PETSCII code. */
  text: string;
}

/** What BASIC would stop at, if it got there. */
export interface Problem extends Span {
  code: 'syntax' | 'type-mismatch' | 'argument-count' | 'limit';
  message: string;
}

export interface Name extends Span {
  /** In upper case, with its `$` or `%`. */
  name: string;
  /** What the machine knows it by: `SC$`, `A%(` for an array, `FN SQ` for a function. */
  key: string;
}

export interface Variable extends Name {
  kind: 'variable';
  type: BasicType;
  subscripts?: Expression[];
}

export type BinaryOperator = '+' | '-' | '*' | '/' | '^' | 'AND' | 'OR' | '=' | '<>' | '<' | '>' | '<=' | '>=' | '<=>';

export type Expression =
  | Variable
  | (Span & { type: BasicType | 'unknown' } & (
        | { kind: 'number'; value: number }
        | { kind: 'string'; value: string; isClosed: boolean }
        | { kind: 'group'; inner: Expression }
        | { kind: 'unary'; operator: '+' | '-' | 'NOT'; operand: Expression }
        | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
        | { kind: 'call'; keyword: KeywordName; arguments: Expression[] }
        | { kind: 'fn'; function?: Name; argument: Expression }
        | { kind: 'missing' }
      ));

/** A line number after GOTO and its like. One left out is empty, and means line 0. */
export interface LineTarget extends Span {
  number: number;
}

/** TAB( and SPC( are calls. */
export type PrintItem = Expression | (Span & { kind: 'separator'; separator: ',' | ';' });

export type StatementBody =
  | { kind: 'assign'; target?: Variable; value: Expression }
  /** Up to THEN, or to its line number. What it guards are the statements after it on the line. */
  | { kind: 'if'; condition: Expression; target?: LineTarget }
  | { kind: 'for'; variable?: Variable; first: Expression; last: Expression; step?: Expression }
  /** `selector` is the index of ON. */
  | { kind: 'jump'; keyword: 'GOTO' | 'GOSUB' | 'RUN'; selector?: Expression; targets: LineTarget[] }
  | { kind: 'list'; targets: LineTarget[] }
  | { kind: 'print'; keyword: 'PRINT' | 'PRINT#' | 'CMD'; file?: Expression; items: PrintItem[] }
  /** READ, INPUT, INPUT#, GET, DIM and NEXT. */
  | { kind: 'variables'; keyword: KeywordName; file?: Expression; prompt?: Expression; variables: Variable[] }
  | { kind: 'def'; function?: Name; parameter?: Variable; body: Expression }
  /** POKE, OPEN, END and the others whose arguments are a plain list. */
  | { kind: 'command'; keyword: KeywordName; arguments: Expression[] }
  | { kind: 'data'; items: Token[] }
  | { kind: 'rem' }
  | BloadBody
  | { kind: 'unknown' };

export interface BloadBody {
  kind: 'bload';
  word: BloadWord;
  /** Undefined if the arguments fit no form of the word. */
  form?: BloadForm;
  prefixes: { prefix: BloadPrefix; value: Expression }[];
  arguments: Expression[];
}

/** It starts where the interpreter starts it, and ends after its last character that is not a space. */
export type Statement = StatementBody & Span & { syntaxError?: Problem };

export interface ParsedLine {
  statements: Statement[];
  /** Everything but spaces, in order. */
  tokens: Token[];
  /** Every mention of a variable, array or function. The span is that of the name alone. */
  names: Name[];
  problems: Problem[];
}
