import { graphicsPixel, type VicMemory, vicPeek, type VicState } from './vic-state';

/** Palette indices, row by row. */
export interface IndexedPicture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

export const CHARACTERS_PER_ROW = 32;

function draw(width: number, height: number, colorAt: (x: number, y: number) => number): IndexedPicture {
  return {
    width,
    height,
    pixels: new Uint8Array(width * height).map((_, index) => colorAt(index % width, Math.floor(index / width))),
  };
}

/** The bitmap in its colours, or else the 256 characters in an ink that shows on the background. */
export function graphicsPicture(memory: VicMemory, vic: VicState): IndexedPicture {
  if (vic.isBitmap) return draw(320, 200, (x, y) => graphicsPixel(memory, vic, x, y).color);
  const [background, second, third] = vic.backgrounds;
  const isLight = [1, 3, 7, 13, 15].includes(background);
  const ink = isLight ? 0 : 1;
  return draw(CHARACTERS_PER_ROW * 8, 64, (x, y) => {
    const bits = vicPeek(memory, vic.charactersAddress + ((y >> 3) * CHARACTERS_PER_ROW + (x >> 3)) * 8 + (y & 7));
    if (vic.isMulticolor) return [background, second, third, ink][(bits >> (6 - (x & 6))) & 3];
    return (bits >> (7 - (x & 7))) & 1 ? ink : background;
  });
}
