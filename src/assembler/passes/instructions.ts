import { hex } from '../../c64/hex';
import { CPUS, MNEMONIC_SYNTAX, type OpcodesBySize, type Shapes } from '../cpus/cpus';
import { Fault } from '../fault';
import type { Expression, Instruction } from '../syntax/tree';
import { FLAG, forcedSize, type NumberValue } from '../values/value';
import type { Encoded, Pass } from './context';
import { writeNumber } from './data';
import { evaluateInteger } from './evaluate';

const INDEX_REGISTER_LOADS = ['ldx', 'ldy', 'cpx', 'cpy'];
const SIZES = [1, 2, 3];

export function missingInstruction(pass: Pass, mnemonic: string, start: number): Fault {
  const message = `the ${pass.cpu.name} has no '${mnemonic}': it needs !cpu ${MNEMONIC_SYNTAX.get(mnemonic)?.cpu}`;
  return new Fault(message, { start, end: start + mnemonic.length }, 'needs-cpu');
}

export function assembleInstruction(pass: Pass, instruction: Instruction): Encoded {
  const { mnemonic, shape, operands } = instruction;
  const shapes = pass.cpu.instructions.get(mnemonic);
  if (!shapes) throw missingInstruction(pass, mnemonic, instruction.start);
  const opcodes = shapes.get(shape);
  if (!opcodes) throw missingShape(pass, instruction, shapes);
  if (mnemonic === 'nop' && pass.cpu.name === 'm65')
    throw new Fault("on the m65, nop is a prefix: write 'eom' to do nothing");
  switch (shape) {
    case '':
      return { opcode: writeOpcode(pass, opcodes[0]) };
    case 'r':
    case 'w':
    case 'l': {
      const opcode = writeOpcode(pass, opcodes[0]);
      return { opcode, operand: writeOffset(pass, operands[0], shape === 'r' ? 1 : 2, shape === 'w' ? 3 : 2) };
    }
    case 'n,r':
      writeOpcode(pass, opcodes[1]);
      writeNumber(pass, evaluateInteger(pass, operands[0]), 1, operands[0]);
      writeOffset(pass, operands[1], 1, 3);
      return {};
    case 'n,n':
      writeOpcode(pass, opcodes[1]);
      for (const bank of operands.toReversed()) writeNumber(pass, evaluateInteger(pass, bank), 1, bank);
      return {};
  }
  const value = evaluateInteger(pass, operands[0]);
  const followsRegister = shape === '#n' && pass.cpu.name === '65816' && mnemonic !== 'rep' && mnemonic !== 'sep';
  const size = followsRegister ? registerSize(pass, instruction) : chooseSize(pass, instruction, opcodes, value);
  const opcode = writeOpcode(pass, opcodes[followsRegister ? 1 : size]);
  writeNumber(pass, value, size, operands[0]);
  if (value.kind === 'unknown') return { opcode };
  warnOfQuirks(pass, instruction, size, value.value);
  return { opcode, operand: value.value };
}

/** Gives the opcode if it is one of the 6510's. */
function writeOpcode(pass: Pass, bytes: OpcodesBySize[number] = []): number | undefined {
  for (const byte of bytes) pass.output.byte(byte);
  return pass.cpu.isNmos && pass.cpu.name !== 'c64dtv2' ? bytes[0] : undefined;
}

function missingShape(pass: Pass, instruction: Instruction, shapes: Shapes): Fault {
  const { mnemonic, shape } = instruction;
  const show = (each: string): string =>
    each ? each.replace('#n', '#value').replace(/\b[nrwl]\b/g, 'address') : 'no operand';
  const other = [...CPUS.values()].find((cpu) => cpu.instructions.get(mnemonic)?.has(shape));
  const hint = other?.isNmos
    ? `: it needs !cpu ${other.name}`
    : `. It takes: ${[...shapes.keys()].map(show).join('; ')}`;
  const what = shape ? `has no form '${show(shape)}'` : 'needs an operand';
  return new Fault(
    `'${mnemonic}' ${what} on the ${pass.cpu.name}${hint}`,
    instruction,
    other?.isNmos ? 'needs-cpu' : undefined,
  );
}

function registerSize(pass: Pass, { mnemonic, postfix }: Instruction): number {
  if (postfix === 3) throw new Fault('an immediate value has at most two bytes');
  return postfix || ((INDEX_REGISTER_LOADS.includes(mnemonic) ? pass.hasLongIndexes : pass.hasLongAccumulator) ? 2 : 1);
}

/** The operand's size in bytes. It is the same in every pass, whatever the value turns out to be. */
function chooseSize(
  pass: Pass,
  instruction: Instruction,
  opcodes: OpcodesBySize,
  { value, flags }: NumberValue,
): number {
  const { mnemonic, postfix, operands } = instruction;
  const smallest = opcodes[1] ? 1 : opcodes[2] ? 2 : 3;
  const largest = opcodes.length - 1;
  const forced = postfix || forcedSize(flags);
  if (forced) {
    if (opcodes[forced]) return forced;
    const cause = postfix ? `the postfix +${postfix} asks` : 'its leading zeros or its postfix ask';
    const message = `this form of '${mnemonic}' has no ${8 * forced}-bit operand, which ${cause} for`;
    pass.error(message, postfix ? instruction : operands[0], 'forced-size');
    return smallest;
  }
  if (smallest === largest) return smallest;
  if (flags & FLAG.WAS_UNKNOWN) {
    if (flags & FLAG.FITS_BYTE) return smallest;
    if (smallest === 1 && value > 0 && value <= 0xff) {
      const message = 'this zero-page address is defined after its first use, so the instruction is a byte longer';
      pass.warn(message, operands[0], 'oversized');
    }
    return 2;
  }
  if (value < 0) pass.error(`the address is negative (${value})`, operands[0]);
  return SIZES.find((size) => opcodes[size] && value < 1 << (8 * size)) ?? largest;
}

/** The offset counts from `base` bytes after the start of the instruction, and wraps around at $ffff. Gives the target. */
function writeOffset(pass: Pass, operand: Expression, size: number, base: number): number | undefined {
  const { kind, value: target } = evaluateInteger(pass, operand);
  const offset = kind === 'unknown' ? 0 : ((target - pass.statementAddress - base) << 16) >> 16;
  if (target < 0 || target > 0xffff) {
    pass.error(`the target ${target < 0 ? target : hex(target)} is outside $0000-$ffff`, operand);
  } else if (size === 1 && (offset > 127 || offset < -128)) {
    const excess = offset > 0 ? offset - 127 : -128 - offset;
    pass.error(`the target is ${excess} byte${excess > 1 ? 's' : ''} too far for a branch`, operand, 'branch-too-far');
  }
  pass.output.byte(offset);
  if (size === 2) pass.output.byte(offset >> 8);
  return kind === 'unknown' ? undefined : target;
}

function warnOfQuirks(pass: Pass, { mnemonic, shape, operands: [at] }: Instruction, size: number, value: number): void {
  if (shape[0] === '(' && (value & 0xff) === 0xff && pass.cpu.isNmos) {
    const wrapped = hex(value & 0xff00, 2 * size);
    pass.warn(`the high byte of this pointer is read from ${wrapped}, not from the next page`, at, 'pointer-wraps');
  } else if (value !== 0 && (mnemonic === 'ane' || mnemonic === 'lxa')) {
    pass.warn(`'${mnemonic}' is unstable unless its operand is 0`, at, 'unstable');
  }
}
