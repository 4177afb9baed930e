import { type BasicType, type KeywordName, RESERVED_VARIABLES, TOKEN, keywordOf } from '../../c64/basic-keywords';
import { MAX_LINE_NUMBER } from '../limits';
import { chooseForm } from './bload';
import type { Cursor } from './cursor';
import { checkType, parseExpression, parseFunctionName, parseList, parseNumber, parseVariable } from './expression';
import type { Expression, LineTarget, PrintItem, StatementBody, Token, Variable } from './tree';

/** Reads what follows a statement's keyword. */
type StatementParser = (cursor: Cursor, keyword: Token) => StatementBody;

const DATA_ITEM = /(?:"[^"]*"?|[^",:])+/y;
const COMMENT = /.+/sy;

export function parseAssignment(cursor: Cursor): StatementBody {
  const target = parseTarget(cursor);
  cursor.expect('=');
  return { kind: 'assign', target, value: checkType(cursor, parseExpression(cursor), target?.type ?? 'any') };
}

function parseTarget(cursor: Cursor): Variable | undefined {
  const target = parseVariable(cursor);
  if (target?.type === 'number' && target.key in RESERVED_VARIABLES) {
    cursor.fail(target, `${target.name} is BASIC's own ${target.key}, which cannot be set`);
  }
  return target;
}

/** FOR and DEF take only a floating-point variable that is not in an array. */
function parseSimpleNumber(cursor: Cursor): Variable | undefined {
  const variable = parseTarget(cursor);
  if (variable && /[%(]/.test(variable.key)) cursor.fail(variable, 'this cannot be an integer or an array element');
  if (variable) checkType(cursor, variable, 'number');
  return variable;
}

function parseLineTarget(cursor: Cursor): LineTarget {
  const token = cursor.peekLineNumber();
  if (!token) {
    if (!cursor.isAtStatementEnd && !cursor.sees(',')) cursor.expected('a line number');
    return { number: 0, start: cursor.start, end: cursor.start };
  }
  const { start, end, text } = cursor.take(token);
  if (Number(text) > MAX_LINE_NUMBER) cursor.fail(token, `a line number is at most ${MAX_LINE_NUMBER}`);
  return { number: Number(text), start, end };
}

/** BASIC never reads what stands between a jump's line number and the next colon. */
function parseJump(cursor: Cursor, keyword: 'GOTO' | 'GOSUB' | 'RUN', selector?: Expression): StatementBody {
  const targets = keyword === 'RUN' && cursor.isAtStatementEnd ? [] : [parseLineTarget(cursor)];
  while (selector && cursor.accept(',')) targets.push(parseLineTarget(cursor));
  cursor.skipTo();
  return { kind: 'jump', keyword, selector, targets };
}

function parsePrint(cursor: Cursor, keyword: 'PRINT' | 'PRINT#' | 'CMD'): StatementBody {
  const file = keyword === 'PRINT' ? undefined : parseNumber(cursor);
  if (file && !cursor.isAtStatementEnd) cursor.expect(',');
  const items: PrintItem[] = [];
  while (!cursor.isAtStatementEnd && !cursor.hasFailed) {
    const { start, end, text } = cursor.peek();
    if (cursor.accept(',') || cursor.accept(';'))
      items.push({ kind: 'separator', separator: text as ',' | ';', start, end });
    else if (cursor.accept('TAB(') || cursor.accept('SPC(')) {
      const list = [parseNumber(cursor)];
      cursor.expect(')');
      items.push({
        kind: 'call',
        type: 'unknown',
        keyword: text as KeywordName,
        arguments: list,
        ...cursor.spanFrom(start),
      });
    } else items.push(parseExpression(cursor));
  }
  return { kind: 'print', keyword, file, items };
}

const parseVariables: StatementParser = (cursor, { text }) => {
  const keyword = text as KeywordName;
  const file = keyword === 'INPUT#' || (keyword === 'GET' && cursor.accept('#')) ? parseNumber(cursor) : undefined;
  if (file) cursor.expect(',');
  // A prompt is one string in quotes, not an expression.
  const prompt = keyword === 'INPUT' && cursor.peek().kind === 'string' ? parseExpression(cursor, Infinity) : undefined;
  if (prompt) cursor.expect(';');
  const variables: Variable[] = [];
  if (keyword !== 'NEXT' || !cursor.isAtStatementEnd) {
    do {
      const variable = parseTarget(cursor);
      if (variable) variables.push(variable);
    } while (cursor.accept(','));
  }
  return { kind: 'variables', keyword, file, prompt, variables };
};

function command(required: number, ...types: BasicType[]): StatementParser {
  return (cursor, { text, start }) => {
    const keyword = text as KeywordName;
    const list = cursor.isAtStatementEnd || !types.length ? [] : parseList(cursor);
    if (keyword === 'LOAD' && list.length > types.length) return chooseForm(cursor, start, keyword, [], list);
    if (list.length < required || list.length > types.length) {
      const message = `wrong number of arguments for ${keywordOf(TOKEN[keyword])?.signature}`;
      cursor.fail(cursor.spanFrom(start), message, 'argument-count');
    }
    list.forEach((argument, index) => checkType(cursor, argument, types[index] ?? 'any'));
    return { kind: 'command', keyword, arguments: list };
  };
}

export const STATEMENT_PARSERS: Partial<Record<KeywordName, StatementParser>> = {
  ...Object.fromEntries(['END', 'RESTORE', 'RETURN', 'STOP', 'CONT', 'CLR', 'NEW'].map((name) => [name, command(0)])),
  ...Object.fromEntries(['LOAD', 'SAVE', 'VERIFY'].map((name) => [name, command(0, 'string', 'number', 'number')])),
  ...Object.fromEntries(['READ', 'INPUT', 'INPUT#', 'GET', 'DIM', 'NEXT'].map((name) => [name, parseVariables])),
  POKE: command(2, 'number', 'number'),
  WAIT: command(2, 'number', 'number', 'number'),
  OPEN: command(1, 'number', 'number', 'number', 'string'),
  CLOSE: command(1, 'number', 'number', 'number', 'string'),
  LET: parseAssignment,
  PRINT: (cursor) => parsePrint(cursor, 'PRINT'),
  'PRINT#': (cursor) => parsePrint(cursor, 'PRINT#'),
  CMD: (cursor) => parsePrint(cursor, 'CMD'),
  GOTO: (cursor) => parseJump(cursor, 'GOTO'),
  GOSUB: (cursor) => parseJump(cursor, 'GOSUB'),
  RUN: (cursor) => parseJump(cursor, 'RUN'),
  GO(cursor) {
    cursor.expect('TO');
    return parseJump(cursor, 'GOTO');
  },
  ON(cursor) {
    const selector = parseNumber(cursor);
    if (!cursor.sees('GOTO') && !cursor.sees('GOSUB')) cursor.expected('GOTO or GOSUB');
    cursor.skipTo('GOTO', 'GOSUB');
    return parseJump(cursor, cursor.take().text === 'GOSUB' ? 'GOSUB' : 'GOTO', selector);
  },
  IF(cursor) {
    const condition = parseExpression(cursor);
    if (!cursor.sees('THEN') && !cursor.sees('GOTO')) cursor.expected('THEN or GOTO');
    cursor.skipTo('THEN', 'GOTO');
    const target = cursor.accept('THEN') && cursor.peekLineNumber() ? parseLineTarget(cursor) : undefined;
    if (target) cursor.skipTo();
    return { kind: 'if', condition, target };
  },
  FOR(cursor) {
    const variable = parseSimpleNumber(cursor);
    cursor.expect('=');
    const first = parseNumber(cursor);
    cursor.expect('TO');
    const last = parseNumber(cursor);
    return { kind: 'for', variable, first, last, step: cursor.accept('STEP') ? parseNumber(cursor) : undefined };
  },
  DEF(cursor) {
    cursor.expect('FN');
    const name = parseFunctionName(cursor);
    cursor.expect('(');
    const parameter = parseSimpleNumber(cursor);
    cursor.expect(')');
    cursor.expect('=');
    return { kind: 'def', function: name, parameter, body: parseNumber(cursor) };
  },
  LIST(cursor) {
    const targets = cursor.peekLineNumber() ? [parseLineTarget(cursor)] : [];
    if (cursor.accept('-') && cursor.peekLineNumber()) targets.push(parseLineTarget(cursor));
    return { kind: 'list', targets };
  },
  /** Machine code may read anything after the address, so no fault is found there. */
  SYS(cursor) {
    const list = [parseNumber(cursor)];
    const { hasFailed } = cursor;
    cursor.hasFailed = true;
    while (cursor.accept(',')) list.push(parseExpression(cursor));
    cursor.skipTo();
    cursor.hasFailed = hasFailed;
    return { kind: 'command', keyword: 'SYS', arguments: list };
  },
  DATA(cursor) {
    const items: Token[] = [];
    do {
      const item = cursor.match('data', DATA_ITEM);
      items.push(item ? cursor.take(item) : { kind: 'data', text: '', start: cursor.start, end: cursor.start });
    } while (cursor.accept(','));
    return { kind: 'data', items };
  },
  REM(cursor) {
    const comment = cursor.match('comment', COMMENT);
    if (comment) cursor.take(comment);
    return { kind: 'rem' };
  },
};
