// The noise generator: a 23-bit shift register fed with bit 22 XOR bit 17. Eight of its bits are the waveform.

export const NOISE_ALL_ONES = 0x7fffff;
/** The bits that give waveform bits 4 to 11. */
const TAPS = [0, 2, 5, 9, 11, 14, 18, 20];
/** So many new bits depend on old bits only. */
const WIDEST_SHIFT = 18;

export function shiftNoise(register: number, shifts: number): number {
  for (; shifts > 0; shifts -= WIDEST_SHIFT) {
    const width = Math.min(shifts, WIDEST_SHIFT);
    const fresh = ((register >> (23 - width)) ^ (register >> (18 - width))) & ((1 << width) - 1);
    register = ((register << width) | fresh) & NOISE_ALL_ONES;
  }
  return register;
}

/** The shift that comes when TEST is cleared. TEST stands in for bit 22, so even an empty register gets a one. */
export function shiftNoiseAfterTest(register: number): number {
  return shiftNoise(register | (1 << 22), 1);
}

export function noiseWaveform(register: number): number {
  return (
    ((register >> 9) & 0x800) |
    ((register >> 8) & 0x400) |
    ((register >> 5) & 0x200) |
    ((register >> 3) & 0x100) |
    ((register >> 2) & 0x080) |
    ((register << 1) & 0x040) |
    ((register << 3) & 0x020) |
    ((register << 4) & 0x010)
  );
}

/** Clears the bits whose waveform lines are low. */
export function pullNoiseDown(register: number, lines: number): number {
  for (let index = 0; index < TAPS.length; index++) {
    if (!(lines & (0x10 << index))) register &= ~(1 << TAPS[index]);
  }
  return register;
}
