import { BASIC_ENTRIES } from './basic-entries';
import { FLOAT_ENTRIES } from './float-entries';

/** The addresses of BASIC's entry points by name, the floating-point routines among them. */
export const BASIC_ADDRESS: Readonly<Record<string, number>> = Object.fromEntries(
  [...BASIC_ENTRIES, ...FLOAT_ENTRIES].map(({ name, address }) => [name, address]),
);
