import type { LetterCase } from '../../basic/compile';
import { compileExpression } from '../../basic/expression';
import type { Name } from '../../basic/syntax/tree';
import { BASIC_ERROR } from '../../c64/basic-errors';
import { RESERVED_VARIABLES } from '../../c64/basic-keywords';
import type { Peek } from '../../c64/facts';
import { SYSTEM } from '../../c64/system-variables';
import type { RomSet } from '../../emulator/rom-set';
import { peekWord, readPointers } from '../../inspect/basic/pointers';
import type { BasicValue, ValuePlace } from '../../inspect/basic/values';
import { readArrays, readVariables } from '../../inspect/basic/variables';
import { UserError } from '../../source/errors';
import { ScratchMachine, basicError } from './scratch-machine';

export interface BasicContext {
  /** All 64K. It is only read. */
  ram: Uint8Array;
  /** Memory as the CPU sees it, for PEEK. */
  peek: Peek;
  roms: RomSet;
  letterCase: LetterCase;
}

/** `place` is there when the expression is one variable or array element, which can then be edited. */
export type BasicResult = BasicValue & { place?: ValuePlace };

/** BASIC would read it as 0 or as empty, which would hide a misspelling. */
export class UnknownVariableError extends UserError {}

const scratchMachines = new WeakMap<RomSet, ScratchMachine>();

/** The value of a BASIC expression, by the ROM's own evaluator and with no effect on the machine. */
export function evaluateBasic(text: string, { ram, peek, roms, letterCase }: BasicContext): BasicResult {
  const { bytes, expression, names, problems } = compileExpression(text, letterCase);
  const problem = problems.at(0);
  if (problem)
    throw basicError(BASIC_ERROR[problem.code === 'type-mismatch' ? 'TYPE MISMATCH' : 'SYNTAX'], problem.message);
  checkNames(names, (address) => ram[address]);

  const scratch = scratchMachines.get(roms) ?? new ScratchMachine(roms);
  scratchMachines.set(roms, scratch);
  const value = scratch.evaluate(bytes, ram, peek);
  if (expression.kind !== 'variable' || expression.key in RESERVED_VARIABLES) return value;
  const type = expression.type === 'string' ? 'string' : expression.key.includes('%') ? 'integer' : 'float';
  return { ...value, place: { type, address: peekWord(scratch.peekRam, SYSTEM.VARPNT) } };
}

function checkNames(names: readonly Name[], peek: Peek): void {
  if (!readPointers(peek)) throw new UserError("BASIC's memory is not set up, so it cannot evaluate anything");
  const known = new Set([...readVariables(peek), ...readArrays(peek)].map(({ key }) => key));
  // BASIC itself reports a function that is not defined.
  const unknown = names.find(({ key }) => !known.has(key) && !(key in RESERVED_VARIABLES) && !key.startsWith('FN '));
  if (!unknown) return;
  const what = unknown.key.endsWith('(') ? `array ${unknown.name}()` : `variable ${unknown.name}`;
  throw new UnknownVariableError(`the program has no ${what} yet`);
}
