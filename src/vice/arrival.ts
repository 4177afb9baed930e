import { STACK_PAGE } from '../c64/memory-map';
import { type Opcode, OPCODES } from '../c64/opcodes';
import type { Registers } from '../c64/processor';
import type { Executed } from './protocol/monitor';
import type { Sighting } from './view';

const INTERRUPT_PUSHES = 3;

/** How many bytes an instruction pushes; negative if it pulls. */
export const PUSHES: Record<string, number | undefined> = {
  ...{ pha: 1, php: 1, jsr: 2, brk: INTERRUPT_PUSHES },
  ...{ pla: -1, plp: -1, rts: -2, rti: -INTERRUPT_PUSHES },
};

/** How the machine came to a stop. VICE enters a due interrupt before it stops, so that is part of the same step. */
export interface Arrival {
  /** Absent if only an interrupt was entered. */
  instruction?: Executed & { opcode: Opcode };
  isInterrupted: boolean;
  /** Where the instruction left the CPU, before any interrupt. */
  after: Pick<Registers, 'pc' | 'sp'>;
}

/** Undefined if the machine has not moved: VICE stops once for each kind of checkpoint that one step hits. */
export function arrivalAt(now: Sighting, earlier: Sighting): Arrival | undefined {
  const { registers, last, beam, ram } = now;
  const hasDropped = (sp: number): boolean => ((sp - registers.sp) & 0xff) === INTERRUPT_PUSHES;
  const onStack = (offset: number): number => ram[STACK_PAGE + ((registers.sp + offset) & 0xff)];
  const interrupted = { pc: onStack(2) | (onStack(3) << 8), sp: (registers.sp + INTERRUPT_PUSHES) & 0xff };
  if (last?.clock === earlier.last?.clock) {
    if (beam.line === earlier.beam.line && beam.cycle === earlier.beam.cycle) return undefined;
    if (hasDropped(earlier.registers.sp)) return { isInterrupted: true, after: interrupted };
  }
  if (!last) return undefined;
  const opcode = OPCODES[last.bytes[0] ?? 0];
  const expectedSp = opcode.mnemonic === 'txs' ? last.before.x : last.before.sp - (PUSHES[opcode.mnemonic] ?? 0);
  const isInterrupted = hasDropped(expectedSp);
  return { instruction: { ...last, opcode }, isInterrupted, after: isInterrupted ? interrupted : registers };
}
