import { VIC } from '../../c64/vic-registers';
import { type Registers, spriteX } from './registers';
import type { SpriteDma } from './sprite-dma';
import type { SpriteMixer } from './sprite-mixer';
import type { SpriteShifters } from './sprite-shifters';
import { CYCLE_SLOTS, firstSprite, Pixel, type Timing } from './timing';

/** Runs the sprite shifters through a stretch, each only in the cycles in which it has something to do. */
export class SpriteScheduler {
  private readonly startPixels = new Uint16Array(8).fill(Pixel.NEVER);
  /** By cycle: the sprites whose X coordinate lies in that cycle or earlier in the line. */
  private readonly startedBy = new Uint8Array(CYCLE_SLOTS);

  constructor(
    private readonly timing: Timing,
    private readonly registers: Registers,
    private readonly dma: SpriteDma,
    private readonly shifters: SpriteShifters,
    private readonly mixer: SpriteMixer,
  ) {
    this.locate();
  }

  draw(first: number, last: number, usesFastPaths: boolean): void {
    const { timing, mixer } = this;
    const { state } = this.shifters;
    const { displayed, rows } = this.dma.state;
    const busy = usesFastPaths ? this.busyIn(first, last) : 0xff;
    const loading = timing.spritesLoadedBy[last] ^ timing.spritesLoadedBy[first - 1];
    for (let rest = loading & ~busy; rest !== 0; rest &= rest - 1) {
      const sprite = firstSprite(rest);
      state.shifters[sprite] = rows[sprite];
    }
    if (busy !== 0) {
      mixer.begin(first, last);
      for (let rest = busy; rest !== 0; rest &= rest - 1) {
        if (usesFastPaths) this.drawStretch(firstSprite(rest), first, last);
        else this.shifters.drawPixels(firstSprite(rest), first);
      }
      mixer.end();
    }
    if (first <= timing.spriteDisplayCycle + 1 && last > timing.spriteDisplayCycle) state.armed = displayed;
  }

  /** Takes note of the X coordinates, which the shifters see a cycle after they are written. */
  locate(): void {
    const { startPixels, startedBy } = this;
    for (let sprite = 0; sprite < 8; sprite++) {
      const before = startPixels[sprite] >> 3;
      startPixels[sprite] = this.timing.firstPixelAtX[spriteX(this.registers.previous, sprite)];
      const after = startPixels[sprite] >> 3;
      const end = Math.min(Math.max(before, after), CYCLE_SLOTS);
      for (let cycle = Math.min(before, after); cycle < end; cycle++) startedBy[cycle] ^= 1 << sprite;
    }
  }

  /** The sprites that may have pixels in these cycles, which come next. */
  private busyIn(first: number, last: number): number {
    const { startedBy } = this;
    const { state } = this.shifters;
    const starting = startedBy[last] ^ startedBy[first === this.timing.repeatedCycle + 1 ? first - 2 : first - 1];
    return state.running | (starting & (state.armed | this.dma.state.displayed));
  }

  /** The first cycle after `cycle` in which a sprite can start on this line, or one beyond the line. */
  nextStart(sprite: number, cycle: number): number {
    const start = this.startPixels[sprite] >> 3;
    if (start > cycle) return start;
    return start === cycle && cycle === this.timing.repeatedCycle ? cycle + 1 : Pixel.NEVER >> 3;
  }

  /** Skips the cycles in which the sprite waits, and goes pixel by pixel only where something disturbs it. */
  private drawStretch(sprite: number, first: number, last: number): void {
    const { timing } = this;
    const { state } = this.shifters;
    const { current, previous } = this.registers;
    const { shifters } = state;
    const freezeCycle = timing.wrap(timing.pointerCycle[sprite] + 1);
    const loadCycle = timing.wrap(freezeCycle + 1);
    const changes =
      (current[VIC.SPRITE_EXPAND_X] ^ previous[VIC.SPRITE_EXPAND_X]) |
      (current[VIC.SPRITE_MULTICOLOR] ^ previous[VIC.SPRITE_MULTICOLOR]);
    let cycle = first;
    while (cycle <= last) {
      const isRunning = ((state.running >> sprite) & 1) !== 0;
      if (!isRunning) {
        const start = this.nextStart(sprite, cycle - 1);
        if (cycle <= loadCycle && loadCycle < start && loadCycle <= last)
          shifters[sprite] = this.dma.state.rows[sprite];
        if (start > last) return;
        cycle = start;
      }
      const mayBeDisarmed = !isRunning && (((state.armed >> sprite) & 1) === 0 || cycle > timing.spriteDisplayCycle);
      if (mayBeDisarmed || cycle === freezeCycle || cycle === loadCycle || (changes >> sprite) & 1) {
        this.shifters.drawPixels(sprite, cycle++);
      } else {
        const end = cycle < freezeCycle ? Math.min(last, freezeCycle - 1) : last;
        cycle = this.shifters.drawSteady(sprite, cycle, end, isRunning ? 0 : this.startPixels[sprite] & 7);
      }
    }
  }
}
