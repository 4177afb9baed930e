// VICE says which checkpoint was hit, but not at what address, by what or with what value. The instruction tells.
import type { Peek } from '../c64/facts';
import { STACK_PAGE } from '../c64/memory-map';
import { MNEMONICS } from '../c64/mnemonics';
import { effectiveAddress } from '../c64/opcodes';
import type { Hit, MachineView, TrapRange, Traps } from '../debugger/target';
import { type Arrival, PUSHES } from './arrival';

type Instruction = NonNullable<Arrival['instruction']>;
type Access = { kind: 'read' | 'write'; address: number; value?: number };

/** The traps that the last step hit. An `execute` comes last. */
export function hitsOf({ instruction, isInterrupted, after }: Arrival, view: MachineView, traps: Traps): Hit[] {
  const isTrapped = (kind: TrapRange['kind'], address: number): boolean =>
    traps.ranges.some((range) => range.kind === kind && address >= range.start && address <= range.end);
  const from = instruction?.before.pc ?? after.pc;
  const accesses = [
    ...(instruction ? accessesOf(instruction, view.peek) : []),
    ...(isInterrupted ? stackAccesses(after.sp, 3) : []),
  ];
  const hits = accesses
    .filter(({ kind, address }) => isTrapped(kind, address))
    .map(({ kind, address, value = view.peek(address) }): Hit => ({ kind, address, value, from }));
  const event = traps.events.find((name) => name === instruction?.opcode.mnemonic);
  if (event) hits.push({ kind: 'event', event, from });
  if (isTrapped('execute', view.registers.pc)) hits.push({ kind: 'execute' });
  return hits;
}

function stackAccesses(sp: number, pushes: number): Access[] {
  return Array.from({ length: Math.abs(pushes) }, (_, index) => ({
    kind: pushes > 0 ? 'write' : 'read',
    address: STACK_PAGE + ((pushes > 0 ? sp - index : sp + 1 + index) & 0xff),
  }));
}

function accessesOf({ opcode, bytes, before }: Instruction, peek: Peek): Access[] {
  const { mnemonic } = opcode;
  const pushes = PUSHES[mnemonic];
  if (pushes) return stackAccesses(before.sp, pushes);
  const operand = opcode.size === 3 ? bytes[1] | (bytes[2] << 8) : bytes[1];
  const { pointer = [], address } = effectiveAddress(opcode.mode, operand, before, peek);
  const reads = pointer.map((at): Access => ({ kind: 'read', address: at }));
  const { access } = MNEMONICS[mnemonic];
  if (address === undefined || !access) return reads;
  const stored: Record<string, number | undefined> = { sta: before.a, stx: before.x, sty: before.y };
  if (access === 'write') return [...reads, { kind: 'write', address, value: stored[mnemonic] }];
  if (access === 'read') return [...reads, { kind: 'read', address }];
  return [...reads, { kind: 'read', address }, { kind: 'write', address }];
}
