export type SidModel = '6581' | '8580';

/** How the two chips differ in what a program can read. Times are in cycles, and vary widely between real chips. */
export interface Chip {
  model: SidModel;
  /** How long the last byte lingers on the data bus. */
  busHold: number;
  /** How long the waveform's lines keep their value once no waveform drives them. */
  waveformHold: number;
  /** How long TEST must be set for the noise register to fill with ones. */
  noiseFill: number;
  /** Triangle and sawtooth pass a latch: they are a cycle late, and nothing can pull the accumulator's top bit low. */
  latchesPhase: boolean;
}

export const CHIPS: Record<SidModel, Chip> = {
  '6581': { model: '6581', busHold: 0x1d00, waveformHold: 200_000, noiseFill: 500_000, latchesPhase: false },
  '8580': { model: '8580', busHold: 0xa2000, waveformHold: 4_000_000, noiseFill: 0x950000, latchesPhase: true },
};
