import { parseExpression } from './expression-parser';
import type { Parser } from './parser';
import type { Scanner } from './scanner';
import type {
  Branch,
  Conditional,
  ConditionLoop,
  ForLoop,
  LoopCondition,
  MacroCall,
  MacroDefinition,
  Name,
} from './tree';

export function parseConditional(parser: Parser, firstTest: Branch['test'], start: number): Conditional {
  const { scanner } = parser;
  const branches: Branch[] = [];
  for (let test = firstTest; ; test = scanner.acceptKeyword('if', 'ifdef', 'ifndef') ?? 'else') {
    if (test === 'else') branches.push({ test, body: parser.block() });
    else if (test === 'if') branches.push({ test, condition: parseExpression(scanner), body: parser.block() });
    else branches.push({ test, condition: scanner.readName('a symbol'), body: parser.blockOrStatement() });
    if (test === 'else' || !scanner.acceptKeyword('else')) return { kind: 'if', branches, start, end: scanner.end };
  }
}

export function parseFor(parser: Parser, start: number): ForLoop {
  const { scanner } = parser;
  const name = (scanner.defining = scanner.readName("the loop's symbol"));
  const postfix = scanner.readPostfix();
  const iterates = scanner.acceptKeyword('in');
  if (!iterates && !scanner.accept(',')) throw scanner.expected("',' or 'in'");
  const values = [parseExpression(scanner)];
  if (!iterates && scanner.accept(',')) values.push(parseExpression(scanner));
  const form = iterates ?? (values.length === 2 ? 'range' : 'count');
  if (form === 'count' && !scanner.dialect.prefersCountOnlyFor) {
    scanner.warn('this is the old form of !for: write the first value, 1, before the last', values[0], 'old-for');
  }
  return { kind: 'for', name, postfix, form, values, body: parser.block(), start, end: scanner.end };
}

export function parseDo(parser: Parser, start: number): ConditionLoop {
  const { scanner } = parser;
  const before = parseLoopCondition(scanner);
  return { kind: 'loop', before, body: parser.block(), after: parseLoopCondition(scanner), start, end: scanner.end };
}

export function parseWhile(parser: Parser, start: number): ConditionLoop {
  const before = { value: parseExpression(parser.scanner), isUntil: false };
  return { kind: 'loop', before, body: parser.block(), start, end: parser.scanner.end };
}

function parseLoopCondition(scanner: Scanner): LoopCondition | undefined {
  const keyword = scanner.acceptKeyword('while', 'until');
  return keyword && { value: parseExpression(scanner), isUntil: keyword === 'until' };
}

export function parseMacroDefinition(parser: Parser, start: number): MacroDefinition {
  const { scanner } = parser;
  const name = (scanner.defining = scanner.readName("the macro's name"));
  const parameters: MacroDefinition['parameters'] = [];
  if (scanner.peek() !== '{' && !scanner.atStatementEnd()) {
    do parameters.push({ byReference: scanner.accept('~'), name: scanner.readName('a parameter') });
    while (scanner.accept(','));
  }
  const signature = signatureOf(name, parameters);
  return { kind: 'macro', name, parameters, signature, body: parser.block(), start, end: scanner.end };
}

export function parseMacroCall(scanner: Scanner): MacroCall {
  const start = scanner.position++;
  const name = scanner.readName("a macro's name");
  const values: MacroCall['arguments'] = [];
  if (!scanner.atStatementEnd()) {
    do {
      if (scanner.accept('~')) values.push({ value: scanner.readName('a symbol'), byReference: true });
      else values.push({ value: parseExpression(scanner), byReference: false });
    } while (scanner.accept(','));
  }
  return { kind: 'call', name, arguments: values, signature: signatureOf(name, values), start, end: scanner.end };
}

function signatureOf(name: Name, parameters: { byReference: boolean }[]): string {
  return `${name.text} ${parameters.map(({ byReference }) => (byReference ? '~' : '=')).join('')}`;
}
