import { VIC } from '../../c64/vic-registers';
import { type Registers, spriteX } from './registers';
import type { SpriteDma } from './sprite-dma';
import type { SpriteMixer } from './sprite-mixer';
import type { Timing } from './timing';

/** Pixels within a cycle at which things happen to a shift register. */
enum At {
  /** In the sprite's second cycle on the bus: it stops shifting and repeats its pixel. */
  FREEZE = 3,
  /** In the cycle after: it goes dark and takes the new row, and then can start again. */
  LOAD = 2,
  THAW = 7,
  /** In the cycle after the display flags change. */
  ARM = 4,
}

/** The pixel, in the cycle after a write, at which a sprite's mode bit arrives. */
enum Arrival {
  EXPANSION = 6,
  MULTICOLOR = 7,
}

/** Above the 24 bits of data, a shifter holds its last pixel's value and its flip-flops. */
enum Shifter {
  DATA = 0xffffff,
  VALUE_SHIFT = 24,
  /** The next pixel is the second half of a double-width one. */
  REPEATS_PIXEL = 0x4000000,
  /** The next bit is the second of a multicolour pair. */
  REPEATS_VALUE = 0x8000000,
}

/** By nibble: its bits, each twice. */
const DOUBLED = Uint8Array.from({ length: 16 }, (_, nibble) => {
  let doubled = 0;
  for (let bit = 0; bit < 4; bit++) if (nibble & (1 << bit)) doubled |= 3 << (bit * 2);
  return doubled;
});

/** The eight sprite shift registers. Each starts when the beam meets its X coordinate, and runs until it is empty. */
export class SpriteShifters {
  readonly state = {
    /** Just the data, for one that is not running. */
    shifters: new Int32Array(8),
    /** A bit for each sprite that would start at its X coordinate, and for each that is running. */
    armed: 0,
    running: 0,
  };

  constructor(
    private readonly timing: Timing,
    private readonly registers: Registers,
    private readonly dma: SpriteDma,
    private readonly mixer: SpriteMixer,
  ) {}

  /** Eight pixels at a time, after `delay` empty ones, until `last` or the end of the data. Returns the next cycle. */
  drawSteady(sprite: number, cycle: number, last: number, delay: number): number {
    const { current } = this.registers;
    const isWide = ((current[VIC.SPRITE_EXPAND_X] >> sprite) & 1) !== 0;
    const isMulticolor = ((current[VIC.SPRITE_MULTICOLOR] >> sprite) & 1) !== 0;
    const shifter = this.state.shifters[sprite];
    let data = shifter & Shifter.DATA;
    let value = (shifter >> Shifter.VALUE_SHIFT) & 3;
    let repeatsPixel = shifter & Shifter.REPEATS_PIXEL ? 1 : 0;
    let repeatsValue = shifter & Shifter.REPEATS_VALUE ? 1 : 0;
    do {
      let high = data >> 16;
      let low = 0;
      if (isMulticolor) {
        const pairs = repeatsValue ? (value << 8) | ((data >> 15) & 0xff) : high;
        high = ((((pairs & 0x2aa) >> 1) * 3) >> repeatsValue) & 0xff;
        low = (((pairs & 0x155) * 3) >> repeatsValue) & 0xff;
      }
      let steps = 8 - delay - repeatsPixel;
      if (isWide) {
        high = DOUBLED[high >> 4];
        low = DOUBLED[low >> 4];
      }
      if (repeatsPixel) {
        high = ((value & 2) << 6) | (high >> 1);
        low = ((value & 1) << 7) | (low >> 1);
      }
      repeatsPixel = isWide ? steps & 1 : 0;
      if (isWide) steps = (steps + 1) >> 1;
      if (isMulticolor) repeatsValue ^= steps & 1;
      high >>= delay;
      low >>= delay;
      delay = 0;
      data = (data << steps) & Shifter.DATA;
      value = ((high & 1) << 1) | (low & 1);
      this.mixer.mix(cycle++, sprite, high, low);
    } while (cycle <= last && (data | value) !== 0);
    this.store(sprite, (data | value) !== 0, data, value, repeatsPixel !== 0, repeatsValue !== 0);
    return cycle;
  }

  /** One cycle of one sprite, pixel by pixel. */
  drawPixels(sprite: number, cycle: number): void {
    const { state, timing } = this;
    const { current, previous } = this.registers;
    const bit = 1 << sprite;
    const freezeCycle = timing.wrap(timing.pointerCycle[sprite] + 1);
    const isLoading = cycle === timing.wrap(freezeCycle + 1);
    const frozenFrom = cycle === freezeCycle ? At.FREEZE : isLoading ? 0 : 8;
    const frozenTo = isLoading ? At.THAW : 8;
    let start = spriteX(previous, sprite) - timing.xAtPixel[cycle * 8];
    const hasNewFlags = cycle * 8 + start >= (timing.spriteDisplayCycle + 1) * 8 + At.ARM;
    if (((hasNewFlags ? this.dma.state.displayed : state.armed) & bit) === 0) start = -1;

    const shifter = state.shifters[sprite];
    let data = shifter & Shifter.DATA;
    let value = (shifter >> Shifter.VALUE_SHIFT) & 3;
    let repeatsPixel = (shifter & Shifter.REPEATS_PIXEL) !== 0;
    let repeatsValue = (shifter & Shifter.REPEATS_VALUE) !== 0;
    let isRunning = (state.running & bit) !== 0;
    let isWide = (previous[VIC.SPRITE_EXPAND_X] & bit) !== 0;
    let isMulticolor = (previous[VIC.SPRITE_MULTICOLOR] & bit) !== 0;
    let high = 0;
    let low = 0;
    for (let pixel = 0; pixel < 8; pixel++) {
      if (pixel === At.LOAD && isLoading) {
        isRunning = false;
        data = this.dma.state.rows[sprite];
      } else if (pixel === Arrival.EXPANSION) {
        isWide = (current[VIC.SPRITE_EXPAND_X] & bit) !== 0;
      } else if (
        pixel === Arrival.MULTICOLOR &&
        (current[VIC.SPRITE_MULTICOLOR] ^ previous[VIC.SPRITE_MULTICOLOR]) & bit
      ) {
        isMulticolor = !isMulticolor;
        repeatsValue = true;
      }
      const isFrozen = pixel >= frozenFrom && pixel < frozenTo;
      if (pixel === start && !isRunning && !isFrozen) {
        isRunning = true;
        repeatsPixel = repeatsValue = false;
        value = 0;
      }
      if (!isRunning) continue;
      if (!isFrozen) {
        if (!repeatsPixel) {
          if (!isMulticolor) value = (data >> 22) & 2;
          else if (!repeatsValue) value = data >> 22;
          if (isMulticolor) repeatsValue = !repeatsValue;
          data = (data << 1) & Shifter.DATA;
        }
        repeatsPixel = isWide && !repeatsPixel;
      }
      if ((data | value) === 0) isRunning = false;
      high |= (value >> 1) << (7 - pixel);
      low |= (value & 1) << (7 - pixel);
    }
    this.store(sprite, isRunning, data, value, repeatsPixel, repeatsValue);
    this.mixer.mix(cycle, sprite, high, low);
  }

  private store(
    sprite: number,
    isRunning: boolean,
    data: number,
    value: number,
    repeatsPixel: boolean,
    repeatsValue: boolean,
  ): void {
    const { state } = this;
    if (isRunning) {
      data |= value << Shifter.VALUE_SHIFT;
      if (repeatsPixel) data |= Shifter.REPEATS_PIXEL;
      if (repeatsValue) data |= Shifter.REPEATS_VALUE;
    }
    state.shifters[sprite] = data;
    state.running = isRunning ? state.running | (1 << sprite) : state.running & ~(1 << sprite);
  }
}
