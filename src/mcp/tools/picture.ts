import { z } from 'zod';
import { PALETTE } from '../../c64/palette';
import type { Picture } from '../../debugger/target';
import { encodePng } from '../../host/png';
import { displayWindow } from '../../inspect/beam-position';
import { tool } from '../tool';

const RGB = PALETTE.map(({ name, rgb }) => ({ name, r: rgb >> 16, g: (rgb >> 8) & 0xff, b: rgb & 0xff }));
/** From 0 to 1, by the weights of ITU-R BT.601. */
const BRIGHTNESS = RGB.map(({ r, g, b }) => (0.299 * r + 0.587 * g + 0.114 * b) / 256);

const screenshot = tool({
  name: 'screenshot',
  title: 'Take a screenshot',
  description: 'Gives the picture as a PNG, with border and sprites.',
  input: {
    includePalette: z.boolean().default(true),
    includePixels: z
      .boolean()
      .default(false)
      .describe('Also give pixelsBase64, a palette index for each pixel. It is about 140 KB.'),
    moment: z
      .enum(['frame', 'beam', 'memory'])
      .optional()
      .describe(
        '"frame" is the last whole frame; "beam" is this one so far, over the last; "memory" is what memory and registers would show if they stayed as they are. By default "memory" after a step or a breakpoint.',
      ),
  },
  effect: 'reads',
  async run({ includePalette, includePixels, moment: wanted }, { debuggee }) {
    const moment = wanted ?? debuggee.naturalMoment;
    const picture = await debuggee.picture(moment);
    const { x, y, width, height } = displayWindow(debuggee.view.model);
    return {
      width: picture.width,
      height: picture.height,
      visibleArea: { offsetX: x, offsetY: y, innerWidth: width, innerHeight: height },
      moment,
      palette: includePalette ? RGB : undefined,
      pixelsBase64: includePixels ? Buffer.from(picture.pixels).toString('base64') : undefined,
      png: encodePng(picture),
      hint:
        moment === 'memory'
          ? 'This is drawn from memory as it is now, so it has no raster effects. "moment": "frame" shows them.'
          : undefined,
    };
  },
});

const renderScreen = tool({
  name: 'renderScreen',
  title: 'Draw the screen in characters',
  description: 'Gives the picture as character art, for a client that cannot show images.',
  input: {
    width: z.int().min(1).max(200).default(80),
    height: z.int().min(1).max(100).default(50),
    charset: z.string().min(1).max(256).default(' .:-=+*#%@').describe('The shades, from dark to light.'),
  },
  effect: 'reads',
  async run({ width, height, charset }, { debuggee }) {
    const picture = await debuggee.picture();
    const shades = [...charset];
    const shadeAt = (column: number, row: number): string => {
      const brightness = meanBrightness(
        picture,
        share(picture.width, width, column),
        share(picture.height, height, row),
      );
      return shades[Math.floor(brightness * shades.length)];
    };
    const rows = Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => shadeAt(column, row)).join(''),
    );
    const hint = 'readScreen gives the text exactly, and screenshot the true picture.';
    return {
      width,
      height,
      sourceWidth: picture.width,
      sourceHeight: picture.height,
      charset,
      render: rows.join('\n'),
      hint,
    };
  },
});

type Span = readonly [start: number, end: number];

function share(total: number, parts: number, index: number): Span {
  const start = Math.floor((total * index) / parts);
  return [start, Math.max(start + 1, Math.floor((total * (index + 1)) / parts))];
}

function meanBrightness({ width, pixels }: Picture, [left, right]: Span, [top, bottom]: Span): number {
  let sum = 0;
  for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += BRIGHTNESS[pixels[y * width + x]];
  return sum / ((right - left) * (bottom - top));
}

export const PICTURE_TOOLS = [screenshot, renderScreen];
