import { PNG } from 'pngjs';
import { PALETTE } from '../c64/palette';
import type { Picture } from '../debugger/target';

export function encodePng({ width, height, pixels }: Picture): Uint8Array {
  const png = new PNG({ width, height });
  pixels.forEach((color, index) => png.data.writeUInt32BE(PALETTE[color].rgb * 0x100 + 0xff, index * 4));
  return PNG.sync.write(png, { colorType: 2 });
}
