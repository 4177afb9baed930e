import { Fault } from '../fault';
import { didYouMean } from '../suggest';
import { integer } from '../values/value';
import { DIRECTIVE_SPELLINGS, DIRECTIVES } from './directives';
import { parseExpression, parseExpressions } from './expression-parser';
import { parseConditional, parseDo, parseFor, parseMacroDefinition, parseWhile } from './flow-parser';
import { readFileName, readQuotedBytes } from './literals';
import type { Parser } from './parser';
import type { Scanner } from './scanner';
import type { Assignment, Directive, Expression, Name, Statement } from './tree';

const WRITTEN_SPELLINGS = [...DIRECTIVE_SPELLINGS.keys()].map((spelling) => `!${spelling}`);

/** The scanner stands on the `!`. */
export function parseDirective(parser: Parser): Statement {
  const { scanner } = parser;
  const start = scanner.position++;
  const spelling = `!${scanner.readWord()}`;
  const name = DIRECTIVE_SPELLINGS.get(spelling.slice(1).toLowerCase());
  const keyword = scanner.spanFrom(start);
  if (!name) throw new Fault(`unknown pseudo-op '${spelling}'${didYouMean(spelling, WRITTEN_SPELLINGS)}`, keyword);
  if (DIRECTIVES[name].isObsolete && !scanner.dialect.hasObsoleteDirectives) {
    throw new Fault(`${spelling} is ${DIRECTIVES[name].description}`, keyword);
  }
  switch (name) {
    case 'if':
    case 'ifdef':
    case 'ifndef':
      return parseConditional(parser, name, start);
    case 'for':
      return parseFor(parser, start);
    case 'do':
      return parseDo(parser, start);
    case 'while':
      return parseWhile(parser, start);
    case 'macro':
      return parseMacroDefinition(parser, start);
    case 'set':
      return parseAssignment(scanner, scanner.readName('a symbol'), scanner.readPostfix(), start, true);
  }
  const directive: Directive = { kind: 'directive', name, values: [], start, end: start };
  parseArguments(parser, directive);
  // A copy sheds the spare room of a grown array, which is a large part of a big file's tree.
  directive.values = directive.values.slice();
  directive.end = scanner.end;
  return directive;
}

/** The scanner stands before the `=`. */
export function parseAssignment(
  scanner: Scanner,
  name: Name,
  postfix: number,
  start: number,
  mayChange: boolean,
): Assignment {
  scanner.defining = name;
  scanner.expect('=');
  return { kind: 'assignment', name, postfix, value: parseExpression(scanner), mayChange, start, end: scanner.end };
}

function parseArguments(parser: Parser, directive: Directive): void {
  const { scanner } = parser;
  const acceptBlock = (): void => {
    if (scanner.peek() === '{') directive.body = parser.block();
  };
  switch (directive.name) {
    case 'text':
    case 'pet':
    case 'scr':
    case 'raw':
    case 'scrxor':
    case 'warn':
    case 'error':
    case 'serious':
      do directive.values.push(parseText(scanner));
      while (scanner.accept(','));
      if (directive.name === 'scrxor' && directive.values.length < 2) throw scanner.expected("',' and text");
      return;
    case 'hex':
      directive.values = parseHexPairs(scanner);
      return;
    case 'fill':
      directive.values = parseValues(scanner, 1, 2);
      return;
    case 'align':
      directive.values = parseValues(scanner, 2, 3);
      return;
    case 'skip':
    case 'initmem':
      directive.values = parseValues(scanner, 1, 1);
      return;
    case 'xor':
      directive.values = parseValues(scanner, 1, 1);
      return acceptBlock();
    case 'pseudopc':
      directive.values = parseValues(scanner, 1, 1);
      if (scanner.dialect.hasObsoleteDirectives || scanner.peek() === '{') return acceptBlock();
      throw new Fault('!pseudopc without a { block } is obsolete: add one, or use dialect 0.94.6');
    case 'convtab':
      if ('"<'.includes(scanner.peek())) directive.file = readFileName(scanner);
      else directive.word = scanner.expectWord('pet, scr, raw or a file name');
      return acceptBlock();
    case 'cpu':
      directive.word = scanner.expectWord('a processor');
      return acceptBlock();
    case 'zone':
    case 'subzone':
      scanner.peek();
      if (scanner.atWord()) directive.word = scanner.expectWord('a title');
      return acceptBlock();
    case 'al':
    case 'as':
    case 'rl':
    case 'rs':
      return acceptBlock();
    case 'address':
      directive.body = parser.blockOrStatement();
      return;
    case 'source':
    case 'symbollist':
      directive.file = readFileName(scanner);
      return;
    case 'to':
      directive.file = readFileName(scanner);
      if (scanner.accept(',')) directive.word = scanner.expectWord('cbm, plain or apple');
      if (!scanner.atStatementEnd())
        throw new Fault('!to takes only a file name and a format', undefined, 'output-format');
      return;
    case 'binary':
      directive.file = readFileName(scanner);
      while (directive.values.length < 2 && scanner.accept(',')) {
        directive.values.push(scanner.atStatementEnd() || scanner.here === ',' ? undefined : parseExpression(scanner));
      }
      return;
    case 'endoffile':
    case 'cbm':
    case 'realpc':
      return;
    default:
      directive.values = parseExpressions(scanner);
  }
}

function parseValues(scanner: Scanner, least: number, most: number): Expression[] {
  const values = [parseExpression(scanner)];
  while (values.length < most && scanner.accept(',')) values.push(parseExpression(scanner));
  if (values.length < least) throw scanner.expected("',' and another value");
  return values;
}

/** Before release 0.97, these pseudo-ops were the only place for a string. */
function parseText(scanner: Scanner): Expression {
  if (scanner.dialect.hasStrings || scanner.peek() !== '"') return parseExpression(scanner);
  const start = scanner.position;
  return { kind: 'string', bytes: readQuotedBytes(scanner), start, end: scanner.position };
}

function parseHexPairs(scanner: Scanner): Expression[] {
  const values: Expression[] = [];
  while (!scanner.atStatementEnd()) {
    const start = scanner.position;
    const pair = scanner.text.slice(start, start + 2);
    if (!/^[0-9a-f]{2}$/i.test(pair)) throw scanner.expected('a pair of hexadecimal digits');
    scanner.position += 2;
    values.push({ kind: 'number', value: integer(parseInt(pair, 16)), start, end: scanner.position });
  }
  return values;
}
