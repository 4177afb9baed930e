export interface RomSet {
  /** 8 KB at $E000. */
  kernal: Uint8Array;
  /** 8 KB at $A000. */
  basic: Uint8Array;
  /** 4 KB at $D000. */
  chargen: Uint8Array;
}
