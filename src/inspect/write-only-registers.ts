/** What programs write and cannot read back. */
export interface WriteOnlyRegisters {
  rasterCompare?: number;
  cias?: { latches: [number, number]; interruptMask: number }[];
  sid?: Uint8Array;
}
