// Makes random BASIC sessions: a program is typed, run, restarted after its errors, edited and listed.

const LONGEST_LINE = 78;
const NUMBERS = ['a', 'b', 'c1', 'long', 'z'];
const INTEGERS = ['a%', 'n%'];
const STRINGS = ['a$', 'b$', 'c1$', 'st$'];
const LOOP_VARIABLES = ['i', 'j', 'k'];
const EDGES = ['0', '255', '256', '32767', '32768', '65535', '1e9', '1e38', '1e-38', '.1', '.', '1 2', 'π'];
const TEXTS = ['', 'a', 'ab', 'abc', ' 12', '-3.5e1x', 'hello, world', 'a:b', 'To', 'the quick brown fox'];
const ITEMS = ['1', '-2.5', '7', ' 3 ', '', '1e2', 'word', '"x,y"', '"open', 'a"b', '40000', '"5"'];
const STRAY = [...'(),;:"$%=<>1 a#', 'to', 'then', 'fn', 'not', 'step', 'go', 'A'];

export class SessionGenerator {
  private state: number;
  private lineNumber = 0;

  constructor(seed: number) {
    this.state = seed;
  }

  /** The lines to type. One that INPUT asks for, or that was meant for INPUT and meets the prompt, is fair too. */
  session(): string[] {
    const lines: string[] = [];
    if (this.chance(0.5)) lines.push(`poke 55,${this.below(256)}:poke 56,${13 + this.below(2)}:clr`);
    lines.push(`1 def fn f(a)=${this.number(1)}:def fn g(z)=fn f(z)*b:dim q(3,2),s$(4),n%(2,1,2)`);
    for (this.lineNumber = 10; this.lineNumber <= 120; this.lineNumber += 10) lines.push(this.programLine());
    lines.push('190 end', `200 ${this.simpleStatement()}:return`, `210 data ${this.items()}`, 'run');
    for (let line = 20; line <= 120; line += 10) {
      lines.push(this.chance(0.8) ? `goto ${line}` : this.typedLine(), ...(this.chance(0.3) ? [this.typedLine()] : []));
    }
    return lines.map((line) => line.slice(0, LONGEST_LINE));
  }

  private typedLine(): string {
    return this.oneOf(
      () => this.spoiled(this.simpleStatement()),
      () => this.simpleStatement(),
      () => this.items(),
      () => 'cont',
      () => this.pick(['list 30', 'list -20', 'list 100-', 'list 35-55', 'next', 'return', 'run 50', '40']),
      () => `${5 + 10 * this.below(12)} ${this.simpleStatement()}`,
    );
  }

  private programLine(): string {
    for (;;) {
      const statements = Array.from({ length: 1 + this.below(3) }, () => this.statement()).join(':');
      const line = `${this.lineNumber} ${this.chance(0.1) ? this.spoiled(statements) : statements}`;
      if (line.length <= LONGEST_LINE) return line;
    }
  }

  /** With one character dropped or something stray put in. */
  private spoiled(text: string): string {
    const at = this.below(text.length);
    return text.slice(0, at) + (this.chance(0.5) ? text.slice(at + 1) : this.pick(STRAY) + text.slice(at));
  }

  private statement(): string {
    if (this.chance(0.6)) return this.simpleStatement();
    const later = () => this.lineNumber + 10 * (1 + this.below(3));
    const counter = this.pick(LOOP_VARIABLES);
    const range = this.pick(['1 to 3', '0 to 1 step .3', '3 to 1 step -1', '2 to 1', '1 to 12', '-1 to -2 step -1/3']);
    return this.oneOf(
      () => `for ${counter}=${range}:${this.simpleStatement()}:next${this.pick(['', ` ${counter}`])}`,
      () => `for ${counter}=${range}`,
      () => this.pick(['next', `next ${counter}`, 'next j,i', 'return', 'stop', 'restore', 'rem "a:?', '']),
      () =>
        `if ${this.number(2)} ${this.pick([`then ${later()}`, `goto ${later()}`, `then ${this.simpleStatement()}`])}`,
      () => `on ${this.number(1)} ${this.pick([`goto ${later()},${later()}`, 'gosub 200,200,205'])}`,
      () => this.pick(['gosub 200', `go to ${later()}`]),
      () => `data ${this.items()}`,
      () => `${this.pick(['read ', 'read ', 'get ', 'input ', 'input "p";'])}${this.list(() => this.variable())}`,
    );
  }

  private simpleStatement(): string {
    const printItem = () =>
      this.oneOf(
        () => this.number(2),
        () => this.string(2),
        () => `${this.pick(['tab(', 'spc('])}${this.small()})`,
      ) + this.pick([';', ';', ',']);
    return this.oneOf(
      () => `${this.numberVariable(1)}=${this.number(3)}`,
      () => `${this.pick(['', 'let '])}${this.numberVariable(1)}=${this.number(1)}`,
      () => `${this.stringVariable()}=${this.string(3)}`,
      () => `${this.stringVariable()}=${this.string(0)}+${this.string(1)}`,
      () => `${this.pick(['print ', '?', '? '])}${printItem()}${printItem()}`,
      () => `print ${this.chance(0.5) ? this.number(3) : this.string(3)}`,
      () => (this.chance(0.8) ? `read ${this.variable()}` : `dim ${this.pick(['d', 'e$', 'f%'])}(${this.small()},2)`),
    );
  }

  private variable(): string {
    return this.chance(0.5) ? this.numberVariable(1) : this.stringVariable();
  }

  private numberVariable(depth: number): string {
    if (depth === 0 || this.chance(0.7)) return this.pick([...NUMBERS, ...INTEGERS]);
    return this.oneOf(
      () => `q(${this.small()},${this.below(3)})`,
      () => `n%(${this.below(3)},${this.below(2)},${this.small()})`,
      () => `r(${this.number(depth - 1)})`,
    );
  }

  private stringVariable(): string {
    return this.chance(0.7) ? this.pick(STRINGS) : `${this.pick(['s$', 't$'])}(${this.small()})`;
  }

  /** Mostly a valid subscript or length. */
  private small(): string {
    return this.chance(0.85) ? `${this.below(4)}` : this.number(0);
  }

  private number(depth: number): string {
    if (depth === 0 || this.chance(0.15)) {
      return this.oneOf(
        () => `${this.below(10)}`,
        () => `${this.below(3000) / 100}`,
        () => (this.chance(0.5) ? this.pick(EDGES) : this.pick(LOOP_VARIABLES)),
        () => this.numberVariable(depth),
      );
    }
    const number = () => this.number(depth - 1);
    const string = () => this.string(depth - 1);
    const relation = () => this.pick(['=', '<', '>', '<=', '>=', '<>', '=>', '> <']);
    return this.oneOf(
      () => number() + this.pick([...'+-*/+-*/↑']) + number(),
      () => number() + this.pick([...'+-*', ' and ', ' or ', relation()]) + number(),
      () => `(${string()}${relation()}${string()})`,
      () => this.pick(['-', '+', 'not ']) + number(),
      () => `${this.pick(['', 'int', 'abs', 'sgn', 'fn f', 'fn g', 'sqr', 'sin', 'log', 'atn'])}(${number()})`,
      () => `${this.pick(['len', 'len', 'val', 'asc', 'fre'])}(${string()})`,
      () => (this.chance(0.8) ? this.numberVariable(depth) : this.pick(['pos(0)', 'rnd(1)', 'st', 'peek(51)'])),
    );
  }

  private string(depth: number): string {
    if (depth === 0 || this.chance(0.15)) return this.chance(0.5) ? `"${this.pick(TEXTS)}"` : this.stringVariable();
    const string = () => this.string(depth - 1);
    return this.oneOf(
      () => `${string()}+${string()}`,
      () => `${string()}+(${string()})`,
      () => `${this.pick(['left$', 'right$', 'mid$'])}(${string()},${this.small()})`,
      () => `mid$(${string()},${1 + this.below(4)},${this.small()})`,
      () => `str$(${this.number(depth - 1)})`,
      () => `chr$(${this.chance(0.9) ? 32 + this.below(64) : this.pick(['0', '256', '-1'])})`,
    );
  }

  private items(): string {
    return this.list(() => this.pick(ITEMS), 5);
  }

  private list(item: () => string, most = 3): string {
    return Array.from({ length: 1 + this.below(most) }, item).join(',');
  }

  private oneOf(...choices: (() => string)[]): string {
    return this.pick(choices)();
  }

  private pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  private chance(probability: number): boolean {
    return this.below(1000) < probability * 1000;
  }

  private below(limit: number): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % limit;
  }
}
