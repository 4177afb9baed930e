// The undocumented operations that are more than two documented ones in a row.
import { indexedForWrite } from './addressing';
import { and, compare, lda, lsr } from './alu';
import type { Core } from './core';

/** ANE and LXA mix A with bits that differ from chip to chip. Known programs work with these. */
const ANE_BITS = 0xef;
const ANE_BITS_AFTER_RDY = 0xee;
const LXA_BITS = 0xee;

export function lax(cpu: Core, value: number): void {
  cpu.a = cpu.x = cpu.test(value);
}

export function las(cpu: Core, value: number): void {
  lax(cpu, value & cpu.sp);
  cpu.sp = cpu.a;
}

export function anc(cpu: Core, value: number): void {
  and(cpu, value);
  cpu.carry = cpu.a >> 7;
}

export function alr(cpu: Core, value: number): void {
  cpu.a = lsr(cpu, cpu.a & value);
}

/** AND and ROR, with C, V and the decimal adjustment coming from the adder. */
export function arr(cpu: Core, value: number): void {
  const operand = cpu.a & value;
  lda(cpu, (operand >> 1) | (cpu.carry << 7));
  cpu.overflow = ((operand ^ cpu.a) >> 6) & 1;
  if (!cpu.decimal) {
    cpu.carry = operand >> 7;
    return;
  }
  if ((operand & 0x0f) + (operand & 0x01) > 0x05) cpu.a = (cpu.a & 0xf0) | ((cpu.a + 6) & 0x0f);
  cpu.carry = (operand & 0xf0) + (operand & 0x10) > 0x50 ? 1 : 0;
  cpu.a = (cpu.a + cpu.carry * 0x60) & 0xff;
}

export function sbx(cpu: Core, value: number): void {
  cpu.x = compare(cpu, cpu.a & cpu.x, value);
}

export function ane(cpu: Core): void {
  const start = cpu.time;
  const value = cpu.fetch();
  const bits = cpu.time > start + 1 ? ANE_BITS_AFTER_RDY : ANE_BITS;
  lda(cpu, (cpu.a | bits) & cpu.x & value);
}

export function lxa(cpu: Core, value: number): void {
  lax(cpu, (cpu.a | LXA_BITS) & value);
}

/**
 * SHA, SHX, SHY and TAS: the value meets the address's high byte plus one on an internal bus, and the two are ANDed.
 * When a page is crossed the result is the high byte too. If RDY holds the cycle before the write, the value is spared.
 */
export function storeAndHigh(cpu: Core, base: number, index: number, value: number): void {
  const start = cpu.time;
  const address = indexedForWrite(cpu, base, index);
  const mixed = value & ((base >> 8) + 1);
  const crossed = (address ^ base) > 0xff;
  cpu.write(crossed ? (mixed << 8) | (address & 0xff) : address, cpu.time > start + 1 ? value : mixed);
}

export function tas(cpu: Core, base: number): void {
  cpu.sp = cpu.a & cpu.x;
  storeAndHigh(cpu, base, cpu.y, cpu.sp);
}

/** Only a reset ends this. The pc stays on the opcode, where a debugger should show it. */
export function jam(cpu: Core): void {
  cpu.idle();
  cpu.pc = cpu.instructionAddress;
  cpu.jam();
}
