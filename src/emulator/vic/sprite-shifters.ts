import { VIC } from '../../c64/vic-registers';
import { type Registers, spriteX } from './registers';
import type { SpriteDma } from './sprite-dma';
import type { SpriteMixer } from './sprite-mixer';
import { firstSprite, Pixel, type Timing } from './timing';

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
  RUNNING = 0x10000000,
}

/** By byte: its bits, each twice. */
const DOUBLED = Uint16Array.from({ length: 256 }, (_, byte) => {
  let doubled = 0;
  for (let bit = 0; bit < 8; bit++) if (byte & (1 << bit)) doubled |= 3 << (bit * 2);
  return doubled;
});

/** The eight sprite shift registers. Each starts when the beam meets its X coordinate, and runs until it is empty. */
export class SpriteShifters {
  readonly state = {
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

  draw(first: number, last: number, usesFastPaths: boolean): void {
    const { state, timing, mixer } = this;
    const { displayed, rows } = this.dma.state;
    const live = usesFastPaths ? state.armed | state.running | displayed : 0xff;
    const loading = timing.spritesLoadedBy[last] ^ timing.spritesLoadedBy[first - 1];
    for (let rest = loading & ~live; rest !== 0; rest &= rest - 1) {
      const sprite = firstSprite(rest);
      state.shifters[sprite] = rows[sprite];
    }
    if (live === 0) return;
    mixer.begin(first, last);
    for (let rest = live; rest !== 0; rest &= rest - 1) {
      if (usesFastPaths) this.drawStretch(firstSprite(rest), first, last);
      else for (let cycle = first; cycle <= last; cycle++) this.drawPixels(firstSprite(rest), cycle);
    }
    mixer.end();
    if (first <= timing.spriteDisplayCycle + 1 && last > timing.spriteDisplayCycle) state.armed = displayed;
  }

  /** The first cycle after `cycle` in which a sprite can start on this line, or one beyond the line. */
  nextStart(sprite: number, cycle: number): number {
    const x = spriteX(this.registers.previous, sprite);
    const early = this.timing.firstPixelAtX[x] >> 3;
    if (early > cycle) return early;
    const late = this.timing.lastPixelAtX[x] >> 3;
    return late > cycle ? late : Pixel.NEVER >> 3;
  }

  /** Skips the cycles in which the sprite waits, and draws a row that nothing disturbs in one go. */
  private drawStretch(sprite: number, first: number, last: number): void {
    const { timing } = this;
    const { shifters } = this.state;
    const freezeCycle = timing.wrap(timing.pointerCycle[sprite] + 1);
    const loadCycle = timing.wrap(freezeCycle + 1);
    let cycle = first;
    while (cycle <= last) {
      if ((shifters[sprite] & Shifter.RUNNING) === 0) {
        const start = this.nextStart(sprite, cycle - 1);
        if (cycle <= loadCycle && loadCycle < start && loadCycle <= last)
          shifters[sprite] = this.dma.state.rows[sprite];
        if (start > last) return;
        cycle = start;
        const pixel = timing.firstPixelAtX[spriteX(this.registers.previous, sprite)];
        const isWide = ((this.registers.current[VIC.SPRITE_EXPAND_X] >> sprite) & 1) !== 0;
        // The shifter notices that it is empty a pixel after its last.
        const end = (pixel + (isWide ? 48 : 24)) >> 3;
        const isClear = end <= last && (end < freezeCycle || cycle > freezeCycle + 1) && cycle !== loadCycle;
        if (isClear && pixel >> 3 === cycle && end <= timing.spriteDisplayCycle) {
          if ((this.state.armed >> sprite) & 1) this.drawRow(sprite, pixel, isWide);
          cycle++;
          continue;
        }
      }
      this.drawPixels(sprite, cycle++);
    }
  }

  private drawRow(sprite: number, pixel: number, isWide: boolean): void {
    const { shifters } = this.state;
    let high = shifters[sprite];
    let low = 0;
    shifters[sprite] = 0;
    if ((this.registers.current[VIC.SPRITE_MULTICOLOR] >> sprite) & 1) {
      low = (high & 0x555555) * 3;
      high = ((high & 0xaaaaaa) >> 1) * 3;
    }
    const cycle = pixel >> 3;
    if (isWide) {
      this.drawWideRow(sprite, cycle, pixel & 7, high, low);
      return;
    }
    high <<= 8 - (pixel & 7);
    low <<= 8 - (pixel & 7);
    for (let part = 0, shift = 24; part < 4; part++, shift -= 8) {
      this.mixer.mix(cycle + part, sprite, (high >> shift) & 0xff, (low >> shift) & 0xff);
    }
  }

  private drawWideRow(sprite: number, cycle: number, delay: number, high: number, low: number): void {
    let highPixels = 0;
    let lowPixels = 0;
    for (let part = 0; part < 7; part++, high <<= 4, low <<= 4) {
      highPixels = ((highPixels & 0xff) << 8) | DOUBLED[(high >> 20) & 0x0f];
      lowPixels = ((lowPixels & 0xff) << 8) | DOUBLED[(low >> 20) & 0x0f];
      this.mixer.mix(cycle + part, sprite, (highPixels >> delay) & 0xff, (lowPixels >> delay) & 0xff);
    }
  }

  /** One cycle of one sprite, pixel by pixel. */
  private drawPixels(sprite: number, cycle: number): void {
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
    let isRunning = (shifter & Shifter.RUNNING) !== 0;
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
    if (isRunning) {
      data |= Shifter.RUNNING | (value << Shifter.VALUE_SHIFT);
      if (repeatsPixel) data |= Shifter.REPEATS_PIXEL;
      if (repeatsValue) data |= Shifter.REPEATS_VALUE;
    }
    state.shifters[sprite] = data;
    state.running = isRunning ? state.running | bit : state.running & ~bit;
    this.mixer.mix(cycle, sprite, high, low);
  }
}
