import { VIC } from '../../c64/vic-registers';
import type { CollisionRegister } from './collisions';
import type { Registers } from './registers';
import { blend, fourPixels, PIXEL_MASKS, registerInk, type Screen } from './screen';
import { CYCLE_SLOTS, firstSprite } from './timing';

/** In the cycle after a write, the pixels that already have the new priority. */
const NEW_PRIORITY_PIXELS = 0b00000011;

/** Lays sprite pixels over the graphics, and finds collisions. The sprites of a cycle must come in their order. */
export class SpriteMixer {
  /** By cycle: the pixels that some sprite has taken, and in the high byte which sprites have any. */
  private readonly taken = new Uint16Array(CYCLE_SLOTS);
  /** By cycle and sprite: its pixels. */
  private readonly shapes = new Uint8Array(CYCLE_SLOTS * 8);

  constructor(
    private readonly registers: Registers,
    private readonly foreground: Uint8Array,
    private readonly screen: Screen,
    private readonly spriteCollisions: CollisionRegister,
    private readonly backgroundCollisions: CollisionRegister,
  ) {}

  begin(first: number, last: number): void {
    for (let cycle = first; cycle <= last; cycle++) this.taken[cycle] = 0;
    this.spriteCollisions.beginStretch();
    this.backgroundCollisions.beginStretch();
  }

  end(): void {
    this.spriteCollisions.endStretch();
    this.backgroundCollisions.endStretch();
  }

  /** Eight pixels of a sprite, as the high and the low bits of their values, leftmost highest. */
  mix(cycle: number, sprite: number, high: number, low: number): void {
    const shape = high | low;
    if (shape === 0) return;
    const bit = 1 << sprite;
    const taken = this.taken[cycle];
    this.taken[cycle] = taken | shape | (bit << 8);
    this.shapes[cycle * 8 + sprite] = shape;
    if (taken & shape) this.collide(cycle, sprite, shape & this.spriteCollisions.openPixels, taken >> 8);
    // A sprite that hides behind the foreground still wins its pixels from the sprites after it.
    let shown = shape & ~taken;
    const touched = shape & this.foreground[cycle];
    const { current, previous } = this.registers;
    if (touched !== 0) {
      if (touched & this.backgroundCollisions.openPixels) this.backgroundCollisions.add(cycle, bit);
      if (previous[VIC.SPRITE_PRIORITY] & bit) shown &= ~(touched & ~NEW_PRIORITY_PIXELS);
      if (current[VIC.SPRITE_PRIORITY] & bit) shown &= ~(touched & NEW_PRIORITY_PIXELS);
    }
    const { words, offset } = this.screen;
    const masks = PIXEL_MASKS;
    const index = (offset >> 2) + cycle * 2;
    let left = fourPixels(registerInk(current, VIC.SPRITE_COLOR + sprite));
    let right = left;
    if (low !== 0) {
      const ink1 = fourPixels(registerInk(current, VIC.SPRITE_MULTICOLOR_0));
      const ink3 = fourPixels(registerInk(current, VIC.SPRITE_MULTICOLOR_1));
      left = blend(left, blend(ink1, ink3, masks[high >> 4]), masks[low >> 4]);
      right = blend(right, blend(ink1, ink3, masks[high & 0x0f]), masks[low & 0x0f]);
    }
    words[index] = blend(words[index], left, masks[shown >> 4]);
    words[index + 1] = blend(words[index + 1], right, masks[shown & 0x0f]);
  }

  private collide(cycle: number, sprite: number, shape: number, others: number): void {
    for (; others !== 0; others &= others - 1) {
      const other = firstSprite(others);
      if (this.shapes[cycle * 8 + other] & shape) this.spriteCollisions.add(cycle, (1 << sprite) | (1 << other));
    }
  }
}
