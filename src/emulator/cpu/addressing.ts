// Each mode makes the accesses that come before the operand's own, and returns the operand's address.
import type { Core } from './core';

/** With no operand there is still a second cycle. Returns the CPU, whose registers are the operand. */
export function implied(cpu: Core): Core {
  cpu.idle();
  return cpu;
}

export function zeroPage(cpu: Core): number {
  return cpu.fetch();
}

export function zeroPageIndexed(cpu: Core, index: number): number {
  const base = cpu.fetch();
  cpu.dummyRead(base);
  return (base + index) & 0xff;
}

export function absolute(cpu: Core): number {
  return cpu.fetch() | (cpu.fetch() << 8);
}

/** `(zp,X)`. */
export function indirectX(cpu: Core): number {
  return readPointer(cpu, zeroPageIndexed(cpu, cpu.x));
}

/** The base address of `(zp),Y`. */
export function indirect(cpu: Core): number {
  return readPointer(cpu, cpu.fetch());
}

/** The CPU reads before it has carried into the high byte, and reads again only if there was a carry. */
export function indexedForRead(cpu: Core, base: number, index: number): number {
  const address = base + index;
  if ((address ^ base) > 0xff) cpu.dummyRead(address - 0x100);
  return address & 0xffff;
}

/** A write cannot be taken back, so it always waits for the carry. */
export function indexedForWrite(cpu: Core, base: number, index: number): number {
  const address = base + index;
  cpu.dummyRead((base & 0xff00) | (address & 0xff));
  return address & 0xffff;
}

/** A pointer's high byte comes from the same page as its low byte. */
export function readPointer(cpu: Core, address: number): number {
  return cpu.read(address) | (cpu.read((address & 0xff00) | ((address + 1) & 0xff)) << 8);
}
