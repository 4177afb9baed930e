import { BASIC_ENTRIES } from './basic-entries';
import { CIA_REGISTERS } from './cia-registers';
import type { IoRegister, NamedAddress } from './facts';
import { FLOAT_ENTRIES } from './float-entries';
import { KERNAL_ENTRIES } from './kernal-entries';
import { SID_REGISTERS } from './sid-registers';
import { SYSTEM_VARIABLES } from './system-variables';
import { VIC_REGISTERS } from './vic-registers';

/** The routines and tables that both ROM sets have at the same address. */
export const ROM_ENTRIES: readonly NamedAddress[] = [...BASIC_ENTRIES, ...FLOAT_ENTRIES, ...KERNAL_ENTRIES];

export const IO_REGISTERS: readonly IoRegister[] = [...VIC_REGISTERS, ...SID_REGISTERS, ...CIA_REGISTERS];

const ALL = [...SYSTEM_VARIABLES, ...IO_REGISTERS, ...ROM_ENTRIES];
const BY_NAME = new Map(ALL.map((known) => [known.name, known]));
const BY_ADDRESS = new Map(ALL.toReversed().map((known) => [known.address, known]));

/** A system variable, I/O register or ROM routine by its conventional name, in any letter case. */
export function knownName(name: string): NamedAddress | undefined {
  return BY_NAME.get(name.toUpperCase());
}

export function knownAddress(address: number): IoRegister | undefined {
  return BY_ADDRESS.get(address);
}

export function knownNames(): string[] {
  return [...BY_NAME.keys()];
}
