export interface RomSet {
  /** 8 KB at $E000. */
  kernal: Uint8Array;
  /** 8 KB at $A000. */
  basic: Uint8Array;
  /** 4 KB at $D000. */
  chargen: Uint8Array;
}

export const ROM_SIZES: Record<keyof RomSet, number> = { kernal: 0x2000, basic: 0x2000, chargen: 0x1000 };
