import { VIC, VIC_INTERRUPT } from '../../c64/vic-registers';
import type { Interrupts } from './interrupts';
import type { Registers } from './registers';
import { blend, fourPixels, PIXEL_MASKS, registerInk, type Screen } from './screen';
import { CYCLE_SLOTS, firstSprite } from './timing';

/** In the cycle after a write, the pixels that already have the new priority. */
const NEW_PRIORITY_PIXELS = 0b00000011;

/** Lays sprite pixels over the graphics, and finds collisions. The sprites of a cycle must come in their order. */
export class SpriteMixer {
  readonly state = { spriteCollisions: 0, backgroundCollisions: 0 };

  /** By cycle: the pixels that some sprite has taken, and in the high byte which sprites have any. */
  private readonly taken = new Uint16Array(CYCLE_SLOTS);
  /** By cycle and sprite: its pixels. */
  private readonly shapes = new Uint8Array(CYCLE_SLOTS * 8);
  private firstSpriteHit = 0;
  private firstBackgroundHit = 0;

  constructor(
    private readonly registers: Registers,
    private readonly foreground: Uint8Array,
    private readonly screen: Screen,
    private readonly interrupts: Interrupts,
  ) {}

  begin(first: number, last: number): void {
    for (let cycle = first; cycle <= last; cycle++) this.taken[cycle] = 0;
    // Only a collision that finds its register empty interrupts; no cycle comes before 0.
    this.firstSpriteHit = this.state.spriteCollisions === 0 ? CYCLE_SLOTS : 0;
    this.firstBackgroundHit = this.state.backgroundCollisions === 0 ? CYCLE_SLOTS : 0;
  }

  end(): void {
    const { state, interrupts, firstSpriteHit, firstBackgroundHit } = this;
    if (firstSpriteHit && state.spriteCollisions) interrupts.raise(VIC_INTERRUPT.SPRITE_SPRITE, firstSpriteHit);
    if (firstBackgroundHit && state.backgroundCollisions) {
      interrupts.raise(VIC_INTERRUPT.SPRITE_BACKGROUND, firstBackgroundHit);
    }
  }

  /** Eight pixels of a sprite, as the high and the low bits of their values, leftmost highest. */
  mix(cycle: number, sprite: number, high: number, low: number): void {
    const shape = high | low;
    if (shape === 0) return;
    const bit = 1 << sprite;
    const taken = this.taken[cycle];
    this.taken[cycle] = taken | shape | (bit << 8);
    this.shapes[cycle * 8 + sprite] = shape;
    if (taken & shape) this.collide(cycle, sprite, shape, taken >> 8);
    // A sprite that hides behind the foreground still wins its pixels from the sprites after it.
    let shown = shape & ~taken;
    const touched = shape & this.foreground[cycle];
    const { current, previous } = this.registers;
    if (touched !== 0) {
      this.state.backgroundCollisions |= bit;
      if (cycle < this.firstBackgroundHit) this.firstBackgroundHit = cycle;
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
    let collided = 1 << sprite;
    for (; others !== 0; others &= others - 1) {
      const other = firstSprite(others);
      if (this.shapes[cycle * 8 + other] & shape) collided |= 1 << other;
    }
    this.state.spriteCollisions |= collided;
    if (cycle < this.firstSpriteHit) this.firstSpriteHit = cycle;
  }
}
