import { PALETTE } from '../../c64/palette';
import type { IndexedPicture } from '../../inspect/vic-pictures';
import { element } from './elements';

/** As the bytes R, G, B, A read on a little-endian machine. */
export const PIXEL_COLORS = Uint32Array.from(
  PALETTE,
  ({ rgb }) => 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16),
);

export function cssColor(color: number): string {
  return `#${PALETTE[color].rgb.toString(16).padStart(6, '0')}`;
}

/** An index outside the palette is transparent. */
export function paint(canvas: HTMLCanvasElement, { width, height, pixels }: IndexedPicture): HTMLCanvasElement {
  const image = new ImageData(width, height);
  const words = new Uint32Array(image.data.buffer);
  pixels.forEach((color, index) => (words[index] = PIXEL_COLORS[color] ?? 0));
  Object.assign(canvas, { width, height }).getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}

export function swatch(color: number, isNamed = true): HTMLElement {
  const patch = element('span', { class: 'swatch' });
  patch.style.background = cssColor(color);
  return element(
    'span',
    { class: isNamed ? 'color' : '', title: `Colour ${color}, ${PALETTE[color].name}` },
    patch,
    isNamed ? PALETTE[color].name : '',
  );
}
