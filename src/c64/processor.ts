export interface Registers {
  pc: number;
  a: number;
  x: number;
  y: number;
  sp: number;
  status: number;
}

/** The bits of the status register. Bit 5 is no flag, and is always pushed as 1. */
export const FLAGS = { n: 0x80, v: 0x40, b: 0x10, d: 0x08, i: 0x04, z: 0x02, c: 0x01 } as const;
export const UNUSED_FLAG = 0x20;

export const VECTOR = { NMI: 0xfffa, RESET: 0xfffc, IRQ: 0xfffe } as const;
