import type { Span } from '../fault';
import type { BinaryOperator } from '../values/binary-operators';
import type { UnaryOperator } from '../values/unary-operators';
import type { NumberValue } from '../values/value';
import type { DirectiveName } from './directives';

/** A symbol or a macro, where it is defined or used. */
export interface Name extends Span {
  kind: 'name';
  /** With its `.` or `@`; for an anonymous label, its run of `+` or `-`. */
  text: string;
  reach: 'global' | 'local' | 'cheap' | 'forward' | 'backward';
}

export type Expression =
  | Name
  | (Span & { kind: 'number'; value: NumberValue })
  | (Span & { kind: 'character'; code: number })
  | (Span & { kind: 'string'; bytes: string })
  | (Span & { kind: 'programCounter' })
  | (Span & { kind: 'outsidePseudoPc'; levels: number; label?: Name })
  | (Span & { kind: 'unary'; operator: UnaryOperator; operand: Expression })
  | (Span & { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression })
  | (Span & { kind: 'index'; left: Expression; right: Expression })
  | (Span & { kind: 'list'; items: Expression[] })
  | (Span & { kind: 'group'; operand: Expression });

/** Its span includes the braces, if it has any. */
export interface Block extends Span {
  statements: Statement[];
  hasBraces: boolean;
}

export interface Word extends Span {
  text: string;
}

/** Its span includes the quotes or angle brackets. */
export interface FileName extends Word {
  inLibrary: boolean;
}

export interface Label extends Span {
  kind: 'label';
  name: Name;
  /** The operand size that a postfix such as `+2` asks for, or 0. */
  postfix: number;
}

export interface Assignment extends Span {
  kind: 'assignment';
  name: Name;
  postfix: number;
  value: Expression;
  /** Written with `!set`. */
  mayChange: boolean;
}

export interface Origin extends Span {
  kind: 'origin';
  value: Expression;
  isOverlay: boolean;
  isInvisible: boolean;
}

export interface Instruction extends Span {
  kind: 'instruction';
  /** Lower case. It starts the statement. */
  mnemonic: string;
  postfix: number;
  /** A key of `Shapes`. */
  shape: string;
  operands: readonly Expression[];
}

/** A statement that starts with a word such as `lax`: a mnemonic on some processors and a symbol on the others. */
export interface CpuDependent extends Span {
  kind: 'cpuDependent';
  mnemonic: string;
  asInstruction: Instruction | Problem;
  asSymbol: Statement[];
}

export interface MacroDefinition extends Span {
  kind: 'macro';
  name: Name;
  parameters: { name: Name; byReference: boolean }[];
  /** The same for a definition and for the calls that match it. */
  signature: string;
  body: Block;
}

export interface MacroCall extends Span {
  kind: 'call';
  name: Name;
  arguments: ({ value: Expression; byReference: false } | { value: Name; byReference: true })[];
  signature: string;
}

export type Branch = { body: Block } & (
  | { test: 'if'; condition: Expression }
  | { test: 'ifdef' | 'ifndef'; condition: Name }
  | { test: 'else'; condition?: undefined }
);

export interface Conditional extends Span {
  kind: 'if';
  branches: Branch[];
}

export interface ForLoop extends Span {
  kind: 'for';
  name: Name;
  postfix: number;
  form: 'range' | 'count' | 'in';
  values: Expression[];
  body: Block;
}

export interface LoopCondition {
  value: Expression;
  isUntil: boolean;
}

/** `!do` and `!while`. */
export interface ConditionLoop extends Span {
  kind: 'loop';
  before?: LoopCondition;
  after?: LoopCondition;
  body: Block;
}

/** Every other pseudo-op. */
export interface Directive extends Span {
  kind: 'directive';
  name: DirectiveName;
  /** Only `!binary` has gaps. */
  values: (Expression | undefined)[];
  word?: Word;
  file?: FileName;
  body?: Block;
}

/** A syntax error or warning. As in ACME, it counts only if assembly reaches it. */
export interface Problem extends Span {
  kind: 'problem';
  severity: 'error' | 'warning';
  message: string;
  at: Span;
  code?: string;
  /** What the broken statement would have defined. */
  defines?: Name;
  blocks: Block[];
}

export type Statement =
  | Label
  | Assignment
  | Origin
  | Instruction
  | CpuDependent
  | MacroDefinition
  | MacroCall
  | Conditional
  | ForLoop
  | ConditionLoop
  | Directive
  | Problem;
