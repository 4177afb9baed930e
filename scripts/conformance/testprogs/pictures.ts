import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { PNG } from 'pngjs';

/** The suite's references are in Philip Timmermann's palette, some of them only nearly. */
const REFERENCE_PALETTE = [
  0x000000, 0xffffff, 0x68372b, 0x70a4b2, 0x6f3d86, 0x588d43, 0x352879, 0xb8c76f, 0x6f4f25, 0x433900, 0x9a6759,
  0x444444, 0x6c6c6c, 0x9ad284, 0x6c5eb5, 0x959595,
];

/** Palette indices. */
export interface Picture {
  width: number;
  pixels: Uint8Array;
}

export function readPicture(path: string): Picture {
  const { width, height, data } = PNG.sync.read(readFileSync(path));
  const indices = new Map<number, number>();
  const pixels = new Uint8Array(width * height).map((_, pixel) => {
    const rgb = data.readUIntBE(pixel * 4, 3);
    const index = indices.get(rgb) ?? nearestColor(rgb);
    indices.set(rgb, index);
    return index;
  });
  return { width, pixels };
}

export function writePicture(path: string, { width, pixels }: Picture): void {
  const png = new PNG({ width, height: pixels.length / width });
  pixels.forEach((index, pixel) => png.data.writeInt32BE((REFERENCE_PALETTE[index] << 8) | 0xff, pixel * 4));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, PNG.sync.write(png));
}

export function describeDifference(actual: Picture, expected: Picture): string | undefined {
  if (actual.width !== expected.width || actual.pixels.length !== expected.pixels.length) {
    return `the reference is ${expected.width}x${expected.pixels.length / expected.width}`;
  }
  const differs = (index: number, pixel: number): boolean => index !== expected.pixels[pixel];
  const first = actual.pixels.findIndex(differs);
  if (first < 0) return undefined;
  const place = `(${first % actual.width}, ${Math.floor(first / actual.width)})`;
  const count = actual.pixels.filter(differs).length;
  return `${count} pixels differ, first ${place}: colour ${actual.pixels[first]}, not ${expected.pixels[first]}`;
}

function nearestColor(rgb: number): number {
  const distances = REFERENCE_PALETTE.map((color) =>
    Math.hypot(...[16, 8, 0].map((shift) => ((color >> shift) & 0xff) - ((rgb >> shift) & 0xff))),
  );
  return distances.indexOf(Math.min(...distances));
}
