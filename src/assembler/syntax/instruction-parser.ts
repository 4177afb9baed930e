import type { MnemonicSyntax } from '../cpus/cpus';
import { continueExpression, parseExpression } from './expression-parser';
import type { Scanner } from './scanner';
import type { Expression, Instruction } from './tree';

/** The scanner stands just after the mnemonic, which began at `start`. */
export function parseInstruction(
  scanner: Scanner,
  { mnemonic, fixedShape }: MnemonicSyntax,
  start: number,
): Instruction {
  const postfix = fixedShape ? 0 : scanner.readPostfix();
  const operands: Expression[] = [];
  let shape = '';
  if (!scanner.atStatementEnd()) {
    shape = fixedShape ? parseFixedOperands(scanner, fixedShape, operands) : parseOperand(scanner, operands);
  }
  return { kind: 'instruction', mnemonic, postfix, shape, operands, start, end: scanner.end };
}

function parseFixedOperands(scanner: Scanner, shape: string, operands: Expression[]): string {
  for (let index = 0; index < (shape.includes(',') ? 2 : 1); index++) {
    if (index > 0) scanner.expect(',');
    if (shape === 'n,n') scanner.accept('#');
    operands.push(parseExpression(scanner));
  }
  return shape;
}

/** Adds the operand's value to `operands` and gives its shape. */
function parseOperand(scanner: Scanner, operands: Expression[]): string {
  const start = scanner.position;
  if (scanner.accept('#')) {
    operands.push(parseExpression(scanner));
    return '#n';
  }
  if (scanner.accept('[')) {
    operands.push(parseExpression(scanner));
    scanner.expect(']');
    return `[n]${parseIndex(scanner)}`;
  }
  if (!scanner.accept('(')) {
    operands.push(parseExpression(scanner));
    return `n${parseIndex(scanner)}`;
  }
  const operand = parseExpression(scanner);
  const innerIndex = parseIndex(scanner);
  scanner.expect(')');
  const group: Expression = { kind: 'group', operand, start, end: scanner.position };
  const whole = innerIndex ? group : continueExpression(scanner, group);
  operands.push(whole === group ? operand : whole);
  return (whole === group ? `(n${innerIndex})` : 'n') + parseIndex(scanner);
}

function parseIndex(scanner: Scanner): string {
  if (!scanner.accept(',')) return '';
  const register = scanner.acceptKeyword('x', 'y', 's', 'sp', 'z');
  if (!register) throw scanner.expected('x or y');
  return `,${register[0]}`;
}
