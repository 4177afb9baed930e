export type ModelName = 'pal' | 'ntsc';

export interface Model {
  name: ModelName;
  vic: '6569' | '6567R8';
  clockHz: number;
  mainsHz: number;
  cyclesPerLine: number;
  linesPerFrame: number;
  /** The picture, cut as VICE cuts it. */
  screenWidth: number;
  screenHeight: number;
}

/** A place in the frame. Lines and cycles count from 0. */
export interface Beam {
  line: number;
  cycle: number;
}

export const MODELS: Record<ModelName, Model> = {
  pal: {
    name: 'pal',
    vic: '6569',
    clockHz: 985_248,
    mainsHz: 50,
    cyclesPerLine: 63,
    linesPerFrame: 312,
    screenWidth: 384,
    screenHeight: 272,
  },
  ntsc: {
    name: 'ntsc',
    vic: '6567R8',
    clockHz: 1_022_727,
    mainsHz: 60,
    cyclesPerLine: 65,
    linesPerFrame: 263,
    screenWidth: 384,
    screenHeight: 247,
  },
};

export function cyclesPerFrame({ cyclesPerLine, linesPerFrame }: Model): number {
  return cyclesPerLine * linesPerFrame;
}
