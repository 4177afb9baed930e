import { Fault } from '../fault';
import { LIMITS } from '../limits';
import { didYouMean } from '../suggest';
import type { BinaryOperator } from '../values/binary-operators';
import { FUNCTIONS, isFunctionName, type UnaryOperator } from '../values/unary-operators';
import { readDecimalNumber, readPrefixedNumber, readQuotedBytes, startsDecimalNumber } from './literals';
import { isDigit, type Scanner } from './scanner';
import type { Expression } from './tree';

const PRIORITY: Record<BinaryOperator, number> = {
  '^': 12,
  '*': 10,
  '/': 10,
  div: 10,
  '%': 10,
  '+': 9,
  '-': 9,
  '<<': 8,
  '>>': 8,
  '>>>': 8,
  '<': 6,
  '<=': 6,
  '>': 6,
  '>=': 6,
  '!=': 5,
  '==': 4,
  '&': 3,
  xor: 2,
  '|': 1,
};
const NOT_PRIORITY = 13;
const NEGATION_PRIORITY = 11;
const BYTE_OF_PRIORITY = 7;

const SPELLINGS = new Map<string, BinaryOperator>([
  ...(Object.keys(PRIORITY) as BinaryOperator[]).map((operator) => [operator, operator] as const),
  ...Object.entries({ '<>': '!=', '><': '!=', '=': '==', mod: '%', and: '&', or: '|', eor: 'xor' } as const),
  ...Object.entries({ asl: '<<', lsl: '<<', asr: '>>', lsr: '>>>' } as const),
]);
const OPERATOR = />>>|<<|>>|<=|>=|<>|><|!=|==|\/(?!\/)|[-+*^%&|<>=]|[a-z]\w*/iy;

export function parseExpression(scanner: Scanner): Expression {
  scanner.operatorCount = 0;
  return parseAbove(scanner, 0);
}

export function parseExpressions(scanner: Scanner): Expression[] {
  const expressions = [parseExpression(scanner)];
  while (scanner.accept(',')) expressions.push(parseExpression(scanner));
  return expressions;
}

/** An expression whose operators all bind tighter than `priority`. */
function parseAbove(scanner: Scanner, priority: number): Expression {
  if (scanner.operatorCount++ > LIMITS.expressionSize) {
    const at = { start: scanner.position, end: scanner.position };
    throw new Fault(`this expression is over the limit of ${LIMITS.expressionSize} operators and brackets`, at);
  }
  return continueExpression(scanner, parseOperand(scanner), priority);
}

/** The rest of an expression that starts with `first`; that same node if nothing follows. */
export function continueExpression(scanner: Scanner, first: Expression, priority = 0): Expression {
  const { start } = first;
  let left = first;
  for (;;) {
    const next = scanner.peek();
    if (next === '\n' || next === ',') break;
    if (scanner.accept('[')) {
      const right = parseAbove(scanner, 0);
      scanner.expect(']');
      left = { kind: 'index', left, right, start, end: scanner.position };
    } else {
      const operator = acceptOperator(scanner, priority);
      if (!operator) break;
      const groupsRight = operator === '^' && scanner.dialect.powerIsRightAssociative;
      const right = parseAbove(scanner, PRIORITY[operator] - Number(groupsRight));
      left = { kind: 'binary', operator, left, right, start, end: right.end };
    }
  }
  return left;
}

function acceptOperator(scanner: Scanner, abovePriority: number): BinaryOperator | undefined {
  const start = (OPERATOR.lastIndex = scanner.position);
  if (!OPERATOR.test(scanner.text)) return undefined;
  const end = OPERATOR.lastIndex;
  const spelling = scanner.text.slice(start, end).toLowerCase();
  const operator = SPELLINGS.get(spelling);
  if (!operator || PRIORITY[operator] <= abovePriority) return undefined;
  if (spelling === 'eor') scanner.warn("'eor' as an operator is deprecated; did you mean 'xor'?", { start, end });
  scanner.position = end;
  return operator;
}

function parseOperand(scanner: Scanner): Expression {
  const first = scanner.peek();
  const start = scanner.position;
  switch (first) {
    case '$':
      return readPrefixedNumber(scanner, 'hexadecimal', 1);
    case '%':
      return readPrefixedNumber(scanner, 'binary', 1);
    case '&':
      return isDigit(scanner.text[start + 1]) ? readPrefixedNumber(scanner, 'octal', 1) : parseOutsidePseudoPc(scanner);
    case '"':
    case "'":
      return parseQuotation(scanner);
    case '*':
      return { kind: 'programCounter', start, end: ++scanner.position };
    case '+':
      return scanner.readAnonymousName();
    case '-':
      return parseMinus(scanner);
    case '!':
    case '<':
    case '>':
    case '^':
      scanner.position++;
      return parseUnary(scanner, first, first === '!' ? NOT_PRIORITY : BYTE_OF_PRIORITY, start);
    case '(':
      return { kind: 'group', operand: parseParenthesized(scanner), start, end: scanner.position };
    case '[':
      return parseList(scanner);
    case '0':
      if (scanner.text[start + 1] === 'x') return readPrefixedNumber(scanner, 'hexadecimal', 2);
      if (scanner.text[start + 1] === 'b') return readPrefixedNumber(scanner, 'binary', 2);
  }
  return startsDecimalNumber(scanner) ? readDecimalNumber(scanner) : parseNameOrFunction(scanner);
}

function parseUnary(scanner: Scanner, operator: UnaryOperator, priority: number, start: number): Expression {
  const operand = parseAbove(scanner, priority);
  return { kind: 'unary', operator, operand, start, end: operand.end };
}

function parseParenthesized(scanner: Scanner): Expression {
  scanner.expect('(');
  const inner = parseAbove(scanner, 0);
  scanner.expect(')');
  return inner;
}

/** Only its largest item counts towards the limit on operators, so a list may be long. */
function parseList(scanner: Scanner): Expression {
  const start = scanner.position++;
  const countBefore = scanner.operatorCount;
  let largestCount = countBefore;
  const items = [];
  while (items.length === 0 ? scanner.peek() !== ']' : scanner.accept(',')) {
    scanner.operatorCount = countBefore;
    items.push(parseAbove(scanner, 0));
    largestCount = Math.max(largestCount, scanner.operatorCount);
  }
  scanner.operatorCount = largestCount;
  scanner.expect(']');
  return { kind: 'list', items, start, end: scanner.position };
}

/** Minus signs are a label only where no value can follow. */
function parseMinus(scanner: Scanner): Expression {
  const label = scanner.readAnonymousName();
  if (scanner.atStatementEnd() || ',)]'.includes(scanner.here)) return label;
  if (scanner.here === '+') throw new Fault(`to calculate with this label, write (${label.text})`, label);
  scanner.position = label.start + 1;
  return parseUnary(scanner, '-', NEGATION_PRIORITY, label.start);
}

function parseNameOrFunction(scanner: Scanner): Expression {
  const name = scanner.readName('a value');
  if (name.text.length === 3 && name.text.toLowerCase() === 'not') {
    return parseUnary(scanner, '!', NOT_PRIORITY, name.start);
  }
  if (scanner.here !== '(' || name.reach !== 'global') return name;
  const operator = name.text.toLowerCase();
  if (!isFunctionName(operator)) {
    throw new Fault(`unknown function '${name.text}'${didYouMean(name.text, Object.keys(FUNCTIONS))}`, name);
  }
  return { kind: 'unary', operator, operand: parseParenthesized(scanner), start: name.start, end: scanner.position };
}

function parseOutsidePseudoPc(scanner: Scanner): Expression {
  const start = scanner.position;
  while (scanner.here === '&') scanner.position++;
  const levels = scanner.position - start;
  const label = scanner.accept('*') ? undefined : scanner.readName("a label, '*' or octal digits after '&'");
  return { kind: 'outsidePseudoPc', levels, label, start, end: scanner.position };
}

function parseQuotation(scanner: Scanner): Expression {
  const start = scanner.position;
  const isString = scanner.here === '"' && scanner.dialect.hasStrings;
  const bytes = readQuotedBytes(scanner);
  const end = scanner.position;
  if (isString) return { kind: 'string', bytes, start, end };
  if (bytes.length === 1) return { kind: 'character', code: bytes.charCodeAt(0), start, end };
  const hint = scanner.text[start] === "'" && bytes ? ': text goes in double quotes' : '';
  throw new Fault(`expected one character of one byte, not ${bytes.length}${hint}`, { start, end }, 'long-character');
}
