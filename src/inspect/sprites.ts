import { hexByte, hexWord } from '../c64/hex';
import { PALETTE } from '../c64/palette';
import { VIC } from '../c64/vic-registers';
import type { IndexedPicture } from './vic-pictures';
import {
  type GraphicsPixel,
  graphicsPixel,
  readVicState,
  seesCharacterRom,
  type VicMemory,
  vicPeek,
  vicRegister,
  type VicState,
} from './vic-state';

export const TRANSPARENT = 0xff;
export const SPRITE_BYTES = 64;
export const POINTERS_OFFSET = 0x3f8;

/** Where the graphics begin, in sprite coordinates, before scrolling. */
const ORIGIN = { x: 24, y: 47 };

/** A sprite that stands out in no more of its pixels than this, such as where it covers a star, counts as hidden. */
const FAINT_SHARE = 0.1;

export type SpriteFault =
  | 'disabled'
  | 'character ROM'
  | 'blank data'
  | 'display off'
  | 'behind the border'
  | 'behind another sprite'
  | 'behind the foreground'
  | 'background color';

export interface Sprite {
  index: number;
  isEnabled: boolean;
  x: number;
  y: number;
  color: number;
  isMulticolor: boolean;
  expandsX: boolean;
  expandsY: boolean;
  isBehind: boolean;
  pointer: number;
  pointerAddress: number;
  dataAddress: number;
  hitsSprite: boolean;
  hitsBackground: boolean;
  /** As the VIC draws it, expansion included. */
  picture: IndexedPicture;
  /** Why it cannot be seen, or not as it was meant to be; the first is the one to mend first. */
  faults: { kind: SpriteFault; text: string }[];
  isVisible: boolean;
}

type Shape = Omit<Sprite, 'faults' | 'isVisible'>;

/** In sprite coordinates. */
interface Pixel {
  x: number;
  y: number;
  color: number;
}

/** The eight sprites as the registers have them now. A program that changes these down the frame may show more. */
export function readSprites(memory: VicMemory): Sprite[] {
  const vic = readVicState(memory);
  const shapes = Array.from({ length: 8 }, (_, index) => readShape(memory, vic, index));
  return shapes.map((shape) => {
    const hidden = whyHidden(memory, vic, shape, shapes);
    const faults: Sprite['faults'] = [];
    if (!shape.isEnabled)
      faults.push({ kind: 'disabled', text: `It is disabled: bit ${shape.index} of $d015 is clear.` });
    if (seesCharacterRom(shape.dataAddress)) {
      const text = `Its pointer, ${hexByte(shape.pointer)}, leads to ${hexWord(shape.dataAddress)}, where the VIC sees the character ROM and not RAM.`;
      faults.push({ kind: 'character ROM', text });
    }
    return { ...shape, faults: hidden ? [...faults, hidden] : faults, isVisible: shape.isEnabled && !hidden };
  });
}

function readShape(memory: VicMemory, vic: VicState, index: number): Shape {
  const read = (register: number): number => vicRegister(memory, register);
  const has = (register: number): boolean => (read(register) & (1 << index)) !== 0;
  const pointerAddress = vic.screenAddress + POINTERS_OFFSET + index;
  const pointer = vicPeek(memory, pointerAddress);
  const dataAddress = vic.bankAddress + pointer * SPRITE_BYTES;
  const color = read(VIC.SPRITE_COLOR + index) & 15;
  const [isMulticolor, expandsX, expandsY] = [VIC.SPRITE_MULTICOLOR, VIC.SPRITE_EXPAND_X, VIC.SPRITE_EXPAND_Y].map(has);
  const [width, height] = [expandsX ? 48 : 24, expandsY ? 42 : 21];
  const pixels = new Uint8Array(width * height).map((_, pixel) => {
    const [column, row] = [(pixel % width) >> Number(expandsX), Math.floor(pixel / width) >> Number(expandsY)];
    const bits = vicPeek(memory, dataAddress + row * 3 + (column >> 3));
    if (!isMulticolor) return (bits >> (7 - (column & 7))) & 1 ? color : TRANSPARENT;
    return [TRANSPARENT, vic.spriteMulticolors[0], color, vic.spriteMulticolors[1]][(bits >> (6 - (column & 6))) & 3];
  });
  return {
    ...{ index, color, isMulticolor, expandsX, expandsY, pointer, pointerAddress, dataAddress },
    isEnabled: has(VIC.SPRITE_ENABLE),
    x: read(VIC.SPRITE_X + 2 * index) | (has(VIC.SPRITE_X_HIGH) ? 0x100 : 0),
    y: read(VIC.SPRITE_Y + 2 * index),
    isBehind: has(VIC.SPRITE_PRIORITY),
    hitsSprite: has(VIC.SPRITE_SPRITE_COLLISION),
    hitsBackground: has(VIC.SPRITE_BACKGROUND_COLLISION),
    picture: { width, height, pixels },
  };
}

/** A wide sprite far to the right comes round to the left edge. */
function leftOf({ x }: Shape): number {
  return x >= 0x1c0 && x < 0x1f8 ? x - 0x1f8 : x;
}

function colorAt(shape: Shape, x: number, y: number): number {
  const { width, height, pixels } = shape.picture;
  const [column, row] = [x - leftOf(shape), y - shape.y];
  return column >= 0 && column < width && row >= 0 && row < height ? pixels[row * width + column] : TRANSPARENT;
}

function opaquePixels(shape: Shape): Pixel[] {
  const { width, pixels } = shape.picture;
  return [...pixels]
    .map((color, index) => ({ color, x: leftOf(shape) + (index % width), y: shape.y + Math.floor(index / width) }))
    .filter(({ color }) => color !== TRANSPARENT);
}

function graphicsBeneath(memory: VicMemory, vic: VicState, { x, y }: Pixel): GraphicsPixel {
  const [column, row] = [x - ORIGIN.x - vic.scrollX, y - ORIGIN.y - vic.scrollY];
  const isInside = column >= 0 && column < 320 && row >= 0 && row < 200;
  return isInside ? graphicsPixel(memory, vic, column, row) : { color: vic.backgrounds[0], isForeground: false };
}

/** Takes away the sprite's pixels for one cause after another. The cause that takes the last is the answer. */
function whyHidden(
  memory: VicMemory,
  vic: VicState,
  shape: Shape,
  all: readonly Shape[],
): Sprite['faults'][number] | undefined {
  const beneath = (pixel: Pixel): GraphicsPixel => graphicsBeneath(memory, vic, pixel);
  const [minX, maxX] = vic.columns === 40 ? [24, 343] : [31, 334];
  const [minY, maxY] = vic.rows === 25 ? [50, 249] : [54, 245];

  let remaining = opaquePixels(shape);
  if (!remaining.length) {
    return {
      kind: 'blank data',
      text: `Its data at ${hexWord(shape.dataAddress)} is blank. The pointer at ${hexWord(shape.pointerAddress)} is ${hexByte(shape.pointer)}.`,
    };
  }
  if (!vic.isDisplayOn) return { kind: 'display off', text: 'The border covers everything: bit 4 of $d011 is clear.' };

  remaining = remaining.filter(({ x, y }) => x >= minX && x <= maxX && y >= minY && y <= maxY);
  if (!remaining.length) {
    const text = `At ${shape.x}, ${shape.y} it is behind the border, unless the program opens that. The window is X ${minX}-${maxX}, Y ${minY}-${maxY}.`;
    return { kind: 'behind the border', text };
  }
  for (const other of all.slice(0, shape.index).filter(({ isEnabled }) => isEnabled)) {
    remaining = remaining.filter(({ x, y }) => colorAt(other, x, y) === TRANSPARENT);
    if (!remaining.length) {
      return { kind: 'behind another sprite', text: `Sprite ${other.index} covers it: the lower number is in front.` };
    }
  }
  if (shape.isBehind) remaining = remaining.filter((pixel) => !beneath(pixel).isForeground);
  if (!remaining.length) {
    return { kind: 'behind the foreground', text: `The foreground covers it: bit ${shape.index} of $d01b is set.` };
  }

  const { name } = PALETTE[remaining[0].color];
  const showing = remaining.filter((pixel) => pixel.color !== beneath(pixel).color).length;
  if (showing > remaining.length * FAINT_SHARE) return undefined;
  const text = `It has the same colour as the background, ${name}${showing ? `, so only ${showing} of its pixels show` : ''}.`;
  return { kind: 'background color', text };
}
