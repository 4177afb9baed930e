import { BASIC_ROM } from '../c64/memory-map';

/** The first address that BASIC cannot use. */
export const BASIC_END = BASIC_ROM.start;

export const MAX_LINE_NUMBER = 63999;
/** With its link, number and closing zero, a line must fit in the 255 bytes that BASIC can index. */
export const MAX_LINE_BYTES = 250;
/** Two rows of the screen. Longer lines run, but cannot be typed or edited there. */
export const MAX_TYPED_LINE = 80;

export const MAX_SOURCE_CHARACTERS = 4_000_000;
export const MAX_SOURCE_LINES = 100_000;
export const MAX_INCLUDES = 1000;
export const MAX_INCLUDE_DEPTH = 32;
export const MAX_REPEAT_COUNT = 255;
/** After repeat counts: as much as memory holds in one line, and sixteen times that in all. */
export const MAX_LINE_CHARACTERS = 1 << 16;
export const MAX_PROGRAM_CHARACTERS = 1 << 20;
export const MAX_EXPRESSION_DEPTH = 100;
export const MAX_DIAGNOSTICS = 200;
