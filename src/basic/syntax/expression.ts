import { type BasicType, type KeywordName, TOKEN, keywordOf } from '../../c64/basic-keywords';
import { MAX_EXPRESSION_DEPTH } from '../limits';
import type { Cursor } from './cursor';
import type { BinaryOperator, Expression, Name, Token, Variable } from './tree';

const COMPARISON = 4;
const PRECEDENCE: Partial<Record<string, number>> = {
  ...{ OR: 1, AND: 2, '<': COMPARISON, '=': COMPARISON, '>': COMPARISON },
  ...{ '+': 5, '-': 5, '*': 6, '/': 6, '^': 8 },
};
const UNARY_PRECEDENCE = { NOT: 3, '-': 7, '+': 9 };

/** The name as the machine keeps it: two characters and the type. */
export function shortName(name: string): string {
  return name.replace(/[$%]/, '').slice(0, 2) + (/[$%]$/.exec(name)?.[0] ?? '');
}

export function checkType(cursor: Cursor, expression: Expression, type: BasicType | 'any' | 'unknown'): Expression {
  if (type !== 'any' && type !== 'unknown' && expression.type !== 'unknown' && expression.type !== type) {
    cursor.fail(expression, `a ${type} is needed here, not a ${expression.type}`, 'type-mismatch');
  }
  return expression;
}

export function parseNumber(cursor: Cursor): Expression {
  return checkType(cursor, parseExpression(cursor), 'number');
}

export function parseList(cursor: Cursor): Expression[] {
  const list = [parseExpression(cursor)];
  while (cursor.accept(',')) list.push(parseExpression(cursor));
  return list;
}

/** Reads operands joined by operators that bind tighter than `above`. */
export function parseExpression(cursor: Cursor, above = 0): Expression {
  if (cursor.depth >= MAX_EXPRESSION_DEPTH) {
    cursor.fail(cursor.peek(), `an expression nests at most ${MAX_EXPRESSION_DEPTH} deep`, 'limit');
    cursor.skipTo();
    return missing(cursor);
  }
  cursor.depth++;
  let left = parseOperand(cursor);
  for (let token = cursor.peek(); token.kind === 'keyword'; token = cursor.peek()) {
    const precedence = PRECEDENCE[token.text] ?? 0;
    if (precedence <= above) break;
    const operator = (precedence === COMPARISON ? takeComparison(cursor) : cursor.take().text) as BinaryOperator;
    const right = parseExpression(cursor, precedence);
    const takesStrings = operator === '+' || precedence === COMPARISON;
    if (!takesStrings) checkType(cursor, left, 'number');
    checkType(cursor, right, takesStrings ? left.type : 'number');
    const type = operator === '+' ? left.type : 'number';
    left = { kind: 'binary', type, operator, left, right, ...cursor.spanFrom(left.start) };
  }
  cursor.depth--;
  return left;
}

/** `<`, `=` and `>` combine in any order: `=<` is `<=`, and `><` is `<>`. */
function takeComparison(cursor: Cursor): string {
  const seen = new Set<string>();
  while (['<', '=', '>'].some((sign) => cursor.sees(sign))) {
    const token = cursor.take();
    if (seen.has(token.text)) cursor.fail(token, `a comparison cannot have ${token.text} twice`);
    seen.add(token.text);
  }
  const operator = ['<', '=', '>'].filter((sign) => seen.has(sign)).join('');
  return operator === '=>' ? '>=' : operator;
}

function missing(cursor: Cursor): Expression {
  return { kind: 'missing', type: 'unknown', start: cursor.start, end: cursor.start };
}

function parseOperand(cursor: Cursor): Expression {
  const token = cursor.peek();
  const { start, end, text, kind } = token;
  if (kind === 'name') return takeVariable(cursor);
  if (kind === 'number') {
    cursor.take();
    return { kind, type: 'number', value: parseFloat(`0${text}`), start, end };
  }
  if (kind === 'string') {
    cursor.take();
    const isClosed = text.length > 1 && text.endsWith('"');
    return { kind, type: 'string', value: text.slice(1, isClosed ? -1 : undefined), isClosed, start, end };
  }
  if (cursor.sees('(')) {
    const inner = parseParenthesized(cursor);
    return { kind: 'group', type: inner.type, inner, ...cursor.spanFrom(start) };
  }
  if (kind === 'keyword' && (text === 'NOT' || text === '-' || text === '+')) {
    cursor.take();
    const operand = checkType(cursor, parseExpression(cursor, UNARY_PRECEDENCE[text]), text === '+' ? 'any' : 'number');
    const type = text === '+' ? operand.type : 'number';
    return { kind: 'unary', type, operator: text, operand, ...cursor.spanFrom(start) };
  }
  if (cursor.accept('FN')) {
    const name = parseFunctionName(cursor);
    const argument = checkType(cursor, parseParenthesized(cursor), 'number');
    return { kind: 'fn', type: 'number', function: name, argument, ...cursor.spanFrom(start) };
  }
  const call = kind === 'keyword' ? parseCall(cursor, token) : undefined;
  if (!call) cursor.expected('a value');
  return call ?? missing(cursor);
}

function parseParenthesized(cursor: Cursor): Expression {
  cursor.expect('(');
  const inner = parseExpression(cursor);
  cursor.expect(')');
  return inner;
}

function parseCall(cursor: Cursor, token: Token): Expression | undefined {
  const keyword = token.text as KeywordName;
  const { call, signature } = keywordOf(TOKEN[keyword]) ?? {};
  if (!call) return undefined;
  cursor.take();
  cursor.expect('(');
  const list = parseList(cursor);
  cursor.expect(')');
  const span = cursor.spanFrom(token.start);
  if (list.length < call.required || list.length > call.parameters.length) {
    cursor.fail(span, `wrong number of arguments for ${signature}`, 'argument-count');
  }
  list.forEach((argument, index) => checkType(cursor, argument, call.parameters[index] ?? 'any'));
  // USR gives whatever its machine code leaves.
  return { kind: 'call', type: keyword === 'USR' ? 'unknown' : call.result, keyword, arguments: list, ...span };
}

export function parseVariable(cursor: Cursor): Variable | undefined {
  if (cursor.peek().kind === 'name') return takeVariable(cursor);
  cursor.expected('a variable');
  return undefined;
}

function takeVariable(cursor: Cursor): Variable {
  const { text: name, start, end } = cursor.take();
  const isArray = cursor.accept('(');
  const key = shortName(name) + (isArray ? '(' : '');
  cursor.names.push({ name, key, start, end });
  const subscripts = isArray ? parseList(cursor).map((index) => checkType(cursor, index, 'number')) : undefined;
  if (isArray) cursor.expect(')');
  const type = name.endsWith('$') ? 'string' : 'number';
  return { kind: 'variable', type, name, key, subscripts, ...cursor.spanFrom(start) };
}

export function parseFunctionName(cursor: Cursor): Name | undefined {
  if (cursor.peek().kind !== 'name') {
    cursor.expected("a function's name");
    return undefined;
  }
  const { text, start, end } = cursor.take();
  const name = { name: text, key: `FN ${shortName(text)}`, start, end };
  cursor.names.push(name);
  if (/[$%]/.test(text)) cursor.fail(name, 'a function gives a floating-point number, so its name has no $ or %');
  return name;
}
