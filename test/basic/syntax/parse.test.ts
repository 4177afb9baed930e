import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileExpression } from '../../../src/basic/expression';
import { readProgram } from '../../../src/basic/source/program';
import { spellingOf } from '../../../src/basic/source/tokenize-line';
import { parseLine } from '../../../src/basic/syntax/parse';
import type { Expression } from '../../../src/basic/syntax/tree';
import { expressionsOf, lineTargetsOf, walk } from '../../../src/basic/syntax/walk';
import { memoryFiles } from '../../../src/source/files';

function parse(text: string) {
  const [line] = readProgram('/a.bas', { files: memoryFiles({ '/a.bas': `1 ${text}` }) }).lines;
  return { line, ...parseLine(line.bytes) };
}

function bracketed(node: Expression): string {
  if (node.kind === 'binary') return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
  if (node.kind === 'unary') return `(${node.operator} ${bracketed(node.operand)})`;
  if (node.kind === 'group') return bracketed(node.inner);
  return node.kind === 'number' ? String(node.value) : node.kind === 'variable' ? node.key : node.kind;
}

describe('expressions', () => {
  it.each([
    ['1+2*3^4', '(1 + (2 * (3 ^ 4)))'],
    ['-2^2-1-1', '(((- (2 ^ 2)) - 1) - 1)'],
    ['2^-1*3', '((2 ^ (- 1)) * 3)'],
    ['not a=b and c or d', '(((NOT (A = B)) AND C) OR D)'],
    ['a=>b><c', '((A >= B) <> C)'],
    ['1 0.5e-1+.+a b c%(1)', '((1.05 + 0) + AB%()'],
  ])('%s', (text, tree) => expect(bracketed(compileExpression(text, 'lower').expression)).toBe(tree));

  it('knows their types', () => {
    const types = ['a$+"x"', 'a$<b$', 'mid$(a$,1)', 'len(a$)', 'usr(1)'].map(
      (text) => compileExpression(text, 'lower').expression.type,
    );
    expect(types).toEqual(['string', 'number', 'string', 'number', 'unknown']);
  });
});

describe('statements', () => {
  it.each([
    'for i=1 to 9 step-1:next:next i,j:dim a(3),b:let a(1)=2:ti$="000000"',
    'print:print a$b"c"tab(3);spc(1),:print#1:print#1,a;:cmd 4,"x"',
    'input"x";a,b$:input#1,a:get a$:get #1,a$:read a:data 1,"a:b",,x',
    'on a gosub 1,,3:goto 10 and words:go to 1:run:run 5:list:list 1-:list -5',
    'def fn a(x)=fn b(x):sys 49152"name",8:open 1,8,2,"x":close 1:wait 1,2:load:save"a",8',
    'if a$ then if b goto 5',
  ])('finds nothing wrong with %s', (text) => expect(parse(text).problems).toEqual([]));

  it.each([
    ['score=1', 'syntax', 'or', 'expected "=", not OR'],
    ['a=1+"x"', 'type-mismatch', '"x"', 'a number is needed here, not a string'],
    ['a$=left$(a$)', 'argument-count', 'left$(a$)', 'wrong number of arguments for LEFT$(string, count)'],
    ['poke 1', 'argument-count', 'poke 1', 'wrong number of arguments for POKE address, byte'],
    ['for i%=1 to 2', 'syntax', 'i%', 'this cannot be an integer or an array element'],
    ['time=1', 'syntax', 'time', "TIME is BASIC's own TI, which cannot be set"],
    ['print #1', 'syntax', '#', 'expected a value'],
    ['return 5', 'syntax', '5', 'expected the end of the statement'],
    ['bput a,1', 'syntax', '1', 'BPUT takes variables only'],
    [`a=${'('.repeat(120)}`, 'limit', '(', 'an expression nests at most 100 deep'],
  ])('reports %s', (text, code, where, message) => {
    const { line, problems } = parse(text);
    expect(problems.map((problem) => [problem.code, spellingOf(line, problem), problem.message])).toEqual([
      [code, where, message],
    ]);
  });

  it('keeps what it could read, and goes on after a fault', () => {
    const { statements, problems } = parse('poke 53280,:if a+ then gosub 20:)(:on x goto 1,2');
    expect(statements.map(({ kind, syntaxError }) => `${kind}${syntaxError ? '!' : ''}`).join()).toBe(
      'command!,if!,jump,unknown!,jump',
    );
    expect(problems).toHaveLength(3);
    expect([...walk(statements.flatMap(expressionsOf))].map(({ kind }) => kind).join()).toBe(
      'number,missing,binary,variable,missing,variable',
    );
    expect(statements.flatMap(lineTargetsOf).map(({ number }) => number)).toEqual([20, 1, 2]);
  });

  it.each([
    ['bload"a",8,0,1', 'bload'],
    ['bloada$,5', 'bloadProgram'],
    ['bsave disk(1),"a"', 'bsaveProgram'],
    ['load"a",8,0,1', 'load'],
    ['load"a",8,1', 'command'],
    ['bputfile(1),record(2),a,b$(1)', 'bput'],
    ['check', 'check'],
    ['check=1', 'assign'],
    ['bput$="x"', 'assign'],
    ['channel(1,2)=3', 'assign'],
  ])('reads %s as %s', (text, form) => {
    const [statement] = parse(text).statements;
    expect([statement.kind === 'bload' ? statement.form : statement.kind, statement.syntaxError]).toEqual([
      form,
      undefined,
    ]);
  });

  it('puts every byte but spaces in one token, in order, whatever the bytes are', () => {
    const byte = fc.oneof(
      fc.constantFrom(...Buffer.from(' ":,()AB1$E.')),
      fc.integer({ min: 0x80, max: 0xcb }),
      fc.integer({ min: 1, max: 255 }),
    );
    fc.assert(
      fc.property(fc.array(byte, { maxLength: 80, size: 'max' }), (bytes) => {
        let end = 0;
        for (const token of [...parseLine(bytes).tokens, { start: bytes.length, end: Infinity }]) {
          expect(token.start >= end && token.end > token.start).toBe(true);
          expect(bytes.slice(end, token.start).filter((between) => between !== 32)).toEqual([]);
          end = token.end;
        }
      }),
    );
  });
});
