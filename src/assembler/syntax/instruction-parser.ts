import type { MnemonicSyntax } from '../cpus/cpus';
import { continueExpression, parseExpression } from './expression-parser';
import type { Scanner } from './scanner';
import type { Expression, Instruction } from './tree';

const NO_OPERANDS: readonly Expression[] = [];

/** The scanner stands just after the mnemonic, which began at `start`. */
export function parseInstruction(
  scanner: Scanner,
  { mnemonic, fixedShape }: MnemonicSyntax,
  start: number,
): Instruction {
  const postfix = fixedShape ? 0 : scanner.readPostfix();
  const instruction: Instruction = {
    kind: 'instruction',
    mnemonic,
    postfix,
    shape: '',
    operands: NO_OPERANDS,
    start,
    end: start,
  };
  if (!scanner.atStatementEnd()) {
    if (fixedShape) parseFixedOperands(scanner, instruction, fixedShape);
    else parseOperand(scanner, instruction);
  }
  instruction.end = scanner.end;
  return instruction;
}

function parseFixedOperands(scanner: Scanner, instruction: Instruction, shape: string): void {
  const parseOne = (): Expression => {
    if (shape === 'n,n') scanner.accept('#');
    return parseExpression(scanner);
  };
  instruction.shape = shape;
  instruction.operands = [parseOne()];
  if (!shape.includes(',')) return;
  scanner.expect(',');
  instruction.operands = [instruction.operands[0], parseOne()];
}

function parseOperand(scanner: Scanner, instruction: Instruction): void {
  const start = scanner.position;
  const opening = scanner.here;
  if (opening === '#' || opening === '[' || opening === '(') scanner.position++;
  let operand = parseExpression(scanner);
  let shape = opening === '#' ? '#n' : 'n';
  if (opening === '[') {
    scanner.expect(']');
    shape = '[n]';
  } else if (opening === '(') {
    const innerIndex = parseIndex(scanner);
    scanner.expect(')');
    // Parentheses mean indirection only if they hold the whole value.
    const group: Expression = { kind: 'group', operand, start, end: scanner.position };
    const whole = innerIndex ? group : continueExpression(scanner, group);
    if (whole === group) shape = `(n${innerIndex})`;
    else operand = whole;
  }
  instruction.operands = [operand];
  instruction.shape = opening === '#' ? shape : shape + parseIndex(scanner);
}

function parseIndex(scanner: Scanner): string {
  if (!scanner.accept(',')) return '';
  const register = scanner.acceptKeyword('x', 'y', 's', 'sp', 'z');
  if (!register) throw scanner.expected('x or y');
  return `,${register[0]}`;
}
