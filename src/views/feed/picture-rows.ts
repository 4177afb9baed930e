import type { Picture } from '../../debugger/target';
import type { PictureRows } from '../screen/messages';

/** The band of rows in which a picture differs from the one before. Undefined if it does not differ. */
export function changedRows({ width, height, pixels }: Picture, before: Picture | undefined): PictureRows | undefined {
  let [first, last] = [0, height - 1];
  if (before?.width === width && before.height === height) {
    const [now, then] = [pixels, before.pixels].map(
      ({ buffer, byteOffset, length }) => new Uint32Array(buffer, byteOffset, length / 4),
    );
    let [low, high] = [0, now.length - 1];
    while (low <= high && now[low] === then[low]) low++;
    if (low > high) return undefined;
    while (now[high] === then[high]) high--;
    [first, last] = [Math.floor((low * 4) / width), Math.floor((high * 4) / width)];
  }
  const packed = new Uint8Array(((last - first + 1) * width) / 2);
  for (let index = 0, pixel = first * width; index < packed.length; index++, pixel += 2) {
    packed[index] = (pixels[pixel] << 4) | pixels[pixel + 1];
  }
  return { kind: 'picture', width, height, firstRow: first, packed };
}
