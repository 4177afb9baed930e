import type { IndexedPicture } from '../../inspect/vic-pictures';

// Pictures travel as their changes: spans of cells, a cell being eight pixels in a row. A span is its first cell and
// its length, in two bytes each, and then four bytes for each cell, two pixels to a byte.

export interface PictureChanges {
  kind: 'picture';
  width: number;
  height: number;
  spans: Uint8Array;
}

const CELL = 8;
const SPAN_HEADER = 4;

/** Undefined if nothing has changed. */
export function changesFrom(
  before: IndexedPicture | undefined,
  { width, height, pixels }: IndexedPicture,
): PictureChanges | undefined {
  const wordsOf = ({ buffer, byteOffset, length }: Uint8Array): Uint32Array =>
    new Uint32Array(buffer, byteOffset, length / 4);
  const now = wordsOf(pixels);
  const then = before?.width === width && before.height === height ? wordsOf(before.pixels) : undefined;
  const differs = (cell: number): boolean =>
    !then || now[2 * cell] !== then[2 * cell] || now[2 * cell + 1] !== then[2 * cell + 1];
  const cells = pixels.length / CELL;
  const found: number[] = [];
  let size = 0;
  for (let cell = 0; cell < cells; cell++) {
    const first = cell;
    while (cell < cells && differs(cell)) cell++;
    if (cell === first) continue;
    found.push(first, cell - first);
    size += SPAN_HEADER + ((cell - first) * CELL) / 2;
  }
  if (!size) return undefined;

  const spans = new Uint8Array(size);
  const headers = new DataView(spans.buffer);
  for (let index = 0, at = 0; index < found.length; index += 2) {
    const [first, count] = [found[index], found[index + 1]];
    headers.setUint16(at, first);
    headers.setUint16(at + 2, count);
    at += SPAN_HEADER;
    for (let pixel = first * CELL; pixel < (first + count) * CELL; pixel += 2)
      spans[at++] = (pixels[pixel] << 4) | pixels[pixel + 1];
  }
  return { kind: 'picture', width, height, spans };
}

/** Brings the picture before up to date, writing each palette index as its entry in `colors`. */
export function applyChanges({ spans }: PictureChanges, target: Uint32Array, colors: Uint32Array): void {
  const headers = new DataView(spans.buffer, spans.byteOffset);
  for (let at = 0; at < spans.length;) {
    let pixel = headers.getUint16(at) * CELL;
    const end = pixel + headers.getUint16(at + 2) * CELL;
    for (at += SPAN_HEADER; pixel < end; at++) {
      target[pixel++] = colors[spans[at] >> 4];
      target[pixel++] = colors[spans[at] & 15];
    }
  }
}
