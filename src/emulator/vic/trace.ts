import type { VIC_INTERRUPT } from '../../c64/vic-registers';

export interface BeamTime {
  /** Cycles since power-on. */
  cycle: number;
  line: number;
  /** From 0, as `Vic.beam()` and VICE's monitor count. */
  lineCycle: number;
}

/** One row of a sprite. Fetched at the end of a line, it shows on the next; at the start, on the same. */
export interface SpriteFetch {
  sprite: number;
  x: number;
  y: number;
  pointer: number;
  /** Of the row's first byte in the sprite's 64: 0, 3, ... 60 unless the sprite is crunched. */
  offset: number;
  /** Of that byte, in the CPU's address space. */
  address: number;
  /** The row's 24 bits. */
  data: number;
  color: number;
  multicolor: boolean;
  expandX: boolean;
  expandY: boolean;
  behindForeground: boolean;
}

/**
 * Hears what the chip does. Writes are told at once, the rest when the chip catches up:
 * late, and within a line not always in order, but each with its true time.
 */
export interface VicTrace {
  /** BA fell to fetch a row of the screen. */
  badLine?(at: BeamTime): void;
  /** `at` is the first of the two cycles that the fetch takes. */
  spriteFetch?(at: BeamTime, fetch: SpriteFetch): void;
  /** A source set its flag in $d019; `isEnabled` says whether that interrupts the CPU. */
  interrupt?(at: BeamTime, source: VIC_INTERRUPT, isEnabled: boolean): void;
  write?(at: BeamTime, register: number, value: number): void;
}
