import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Context } from '../../../src/debugger/context';
import { acmeExpressionAt, basicExpressionAt } from '../../../src/debugger/expression/at-cursor';
import { compileCondition } from '../../../src/debugger/expression/conditions';
import { evaluate } from '../../../src/debugger/expression/evaluate';
import { machineValue } from '../../../src/debugger/expression/machine-value';
import { UserError } from '../../../src/source/errors';
import { open } from '../../support/debugger';

let context: Context;
beforeAll(async () => {
  const { debuggee } = await open({ 'a.bas': '10 dim b(3):n=2:t$="hi"\n20 goto 20' });
  await debuggee.start(false, { cycles: 200_000 });
  context = debuggee.context;
});

describe('the expression language', () => {
  it('computes as JavaScript does', () => {
    const operations: Record<string, (a: number, b: number) => number> = {
      '+': (a, b) => a + b,
      '-': (a, b) => a - b,
      '&': (a, b) => a & b,
      '|': (a, b) => a | b,
      '^': (a, b) => a ^ b,
      '<': (a, b) => Number(a < b),
      '==': (a, b) => Number(a === b),
    };
    const { tree } = fc.letrec<{ tree: [string, number] }>((self) => ({
      tree: fc.oneof(
        { maxDepth: 4 },
        fc
          .tuple(fc.nat(0xffff), fc.constantFrom<[string, number]>(['', 10], ['$', 16], ['0x', 16], ['%', 2]))
          .map(([value, [prefix, radix]]): [string, number] => [prefix + value.toString(radix), value]),
        fc
          .tuple(self('tree'), fc.constantFrom(...Object.keys(operations)), self('tree'))
          .map(([a, operator, b]): [string, number] => [
            `(${a[0]} ${operator} ${b[0]})`,
            operations[operator](a[1], b[1]),
          ]),
      ),
    }));
    fc.assert(fc.property(tree, ([text, value]) => void expect(machineValue(text, context)).toBe(value)));
  });

  it('answers or refuses any text, in both languages', () => {
    const pieces = [
      ...'()[]$%#*/+-<>=!~&|^.,"\' 09axn{}',
      '..',
      'word(',
      'peek(',
      'b(',
      't$',
      'raster',
      'cpu.',
      'fn',
      'and',
      '__proto__',
      '1e38',
      'é',
      '\0',
    ];
    fc.assert(
      fc.property(
        fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 }),
        fc.constantFrom('machine' as const, 'basic' as const),
        (text, language) => {
          for (const use of [
            () => evaluate(text, context, { language }),
            () => compileCondition(text, context, { language })(context.view),
          ]) {
            try {
              use();
            } catch (error) {
              expect(error).toBeInstanceOf(UserError);
            }
          }
        },
      ),
    );
  });

  it('has limits', () => {
    expect(() => machineValue(`${'('.repeat(100)}1${')'.repeat(100)}`, context)).toThrow('may nest at most 64 deep');
    expect(() => machineValue('1+'.repeat(600), context)).toThrow('at most 1000 characters');
  });
});

it.each([
  [acmeExpressionAt, 'lda .ta|ble,x', '.table'],
  [acmeExpressionAt, 'lda table,|x', 'x'],
  [acmeExpressionAt, '  sta $d0|20', '$d020'],
  [acmeExpressionAt, '  lda screen+of|fset', 'offset'],
  [acmeExpressionAt, '  lda #<ta|ble', 'table'],
  [acmeExpressionAt, '  l|da #1', undefined],
  [acmeExpressionAt, '  lda #$1|0', undefined],
  [acmeExpressionAt, '  nop ; cou|nt', undefined],
  [acmeExpressionAt, '  +ma|cro 1', undefined],
  [basicExpressionAt, '10 ifle|vel>2thenprintname$', 'level'],
  [basicExpressionAt, '10 IFLEVEL>2THENPRINTNA|ME$', 'NAME$'],
  [basicExpressionAt, '10 print gr|id(x,h(1))+1', 'grid(x,h(1))'],
  [basicExpressionAt, '10 print "na|me"', undefined],
  [basicExpressionAt, '10 pr|int a', undefined],
])('%o finds in %j the expression %j', (find, marked, expected) => {
  const line = marked.replace('|', '');
  const span = find(line, marked.indexOf('|'));
  expect(span && line.slice(span.start, span.end)).toBe(expected);
});
