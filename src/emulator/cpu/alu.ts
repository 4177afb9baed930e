import type { Core } from './core';

export function lda(cpu: Core, value: number): void {
  cpu.a = cpu.test(value);
}

export function ldx(cpu: Core, value: number): void {
  cpu.x = cpu.test(value);
}

export function ldy(cpu: Core, value: number): void {
  cpu.y = cpu.test(value);
}

export function ora(cpu: Core, value: number): void {
  lda(cpu, cpu.a | value);
}

export function and(cpu: Core, value: number): void {
  lda(cpu, cpu.a & value);
}

export function eor(cpu: Core, value: number): void {
  lda(cpu, cpu.a ^ value);
}

export function bit(cpu: Core, value: number): void {
  cpu.zeroTest = cpu.a & value;
  cpu.signTest = value;
  cpu.overflow = (value >> 6) & 1;
}

export function compare(cpu: Core, register: number, value: number): number {
  const difference = register + 0x100 - value;
  cpu.carry = difference >> 8;
  return cpu.test(difference & 0xff);
}

export function adc(cpu: Core, value: number): void {
  if (cpu.decimal) addDecimal(cpu, value);
  else addBinary(cpu, value);
}

export function sbc(cpu: Core, value: number): void {
  if (cpu.decimal) subtractDecimal(cpu, value);
  else addBinary(cpu, value ^ 0xff);
}

function addBinary(cpu: Core, value: number): void {
  const sum = cpu.a + value + cpu.carry;
  cpu.overflow = (((cpu.a ^ sum) & (value ^ sum)) >> 7) & 1;
  cpu.carry = sum >> 8;
  lda(cpu, sum & 0xff);
}

/** Z comes from the binary sum, and N and V from the sum with only its low digit adjusted. */
function addDecimal(cpu: Core, value: number): void {
  const { a, carry } = cpu;
  let low = (a & 0x0f) + (value & 0x0f) + carry;
  if (low > 9) low = ((low + 6) & 0x0f) + 0x10;
  const sum = (a & 0xf0) + (value & 0xf0) + low;
  cpu.zeroTest = (a + value + carry) & 0xff;
  cpu.signTest = sum & 0xff;
  cpu.overflow = (((a ^ sum) & (value ^ sum)) >> 7) & 1;
  cpu.carry = sum > 0x9f ? 1 : 0;
  cpu.a = (sum + cpu.carry * 0x60) & 0xff;
}

/** All flags come from the binary difference. */
function subtractDecimal(cpu: Core, value: number): void {
  let low = (cpu.a & 0x0f) - (value & 0x0f) - (1 - cpu.carry);
  if (low < 0) low = ((low - 6) & 0x0f) - 0x10;
  const difference = (cpu.a & 0xf0) - (value & 0xf0) + low;
  addBinary(cpu, value ^ 0xff);
  cpu.a = (difference < 0 ? difference - 0x60 : difference) & 0xff;
}

export function asl(cpu: Core, value: number): number {
  cpu.carry = value >> 7;
  return cpu.test((value << 1) & 0xff);
}

export function lsr(cpu: Core, value: number): number {
  cpu.carry = value & 1;
  return cpu.test(value >> 1);
}

export function rol(cpu: Core, value: number): number {
  const result = ((value << 1) & 0xff) | cpu.carry;
  cpu.carry = value >> 7;
  return cpu.test(result);
}

export function ror(cpu: Core, value: number): number {
  const result = (value >> 1) | (cpu.carry << 7);
  cpu.carry = value & 1;
  return cpu.test(result);
}

export function increment(cpu: Core, value: number): number {
  return cpu.test((value + 1) & 0xff);
}

export function decrement(cpu: Core, value: number): number {
  return cpu.test((value - 1) & 0xff);
}

/** Read, modify, write. The CPU writes the old value back while it works out the new one. */
export function modify(cpu: Core, address: number, operation: (cpu: Core, value: number) => number): number {
  const value = cpu.read(address);
  cpu.dummyWrite(address, value);
  const result = operation(cpu, value);
  cpu.write(address, result);
  return result;
}
