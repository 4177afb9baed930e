import type { Model } from '../../c64/model';
import { VIC, VIC_INTERRUPT } from '../../c64/vic-registers';
import { Beam } from './beam';
import { Border } from './border';
import { CollisionRegister } from './collisions';
import { Fetcher } from './fetcher';
import { Interrupts } from './interrupts';
import { LightPen } from './light-pen';
import { Address, VicMemory, type VicMemoryChips } from './memory';
import { Registers } from './registers';
import { Screen } from './screen';
import { Sequencer } from './sequencer';
import { SpriteDma } from './sprite-dma';
import { SpriteMixer } from './sprite-mixer';
import { SpriteScheduler } from './sprite-scheduler';
import { SpriteShifters } from './sprite-shifters';
import { Cycle, Pixel, Timing } from './timing';

/** $d000, $d002 ... $d010, as bits of `unsettled`. */
const SPRITE_X_REGISTERS = 0x15555;

/**
 * The chip's units, and the order in which they work. Time passes in stretches: cycles of one line during which
 * no register changes. Each unit does its whole share of a stretch before the next unit starts.
 */
export class Pipeline {
  readonly timing: Timing;
  readonly registers = new Registers();
  readonly beam: Beam;
  readonly memory: VicMemory;
  readonly screen: Screen;
  readonly interrupts: Interrupts;
  readonly lightPen: LightPen;
  readonly fetcher: Fetcher;
  readonly sequencer: Sequencer;
  readonly border: Border;
  readonly spriteDma: SpriteDma;
  readonly spriteCollisions: CollisionRegister;
  readonly backgroundCollisions: CollisionRegister;
  readonly spriteShifters: SpriteShifters;
  readonly spriteScheduler: SpriteScheduler;

  /** When false, every stretch is one cycle long and every pixel is worked out by itself. */
  usesFastPaths = true;

  constructor(model: Model, chips: VicMemoryChips) {
    const { registers } = this;
    const timing = (this.timing = new Timing(model));
    const beam = (this.beam = new Beam(timing));
    const memory = (this.memory = new VicMemory(chips, registers.current));
    const screen = (this.screen = new Screen(model, timing));
    this.interrupts = new Interrupts(registers.current, beam);
    this.lightPen = new LightPen(timing, beam, this.interrupts);
    this.fetcher = new Fetcher(registers, memory, beam);
    this.sequencer = new Sequencer(registers, this.fetcher.state.cells, screen);
    this.border = new Border(registers.current, screen);
    this.spriteDma = new SpriteDma(timing, registers.current, memory, beam);
    this.spriteCollisions = new CollisionRegister(VIC_INTERRUPT.SPRITE_SPRITE, this.interrupts);
    this.backgroundCollisions = new CollisionRegister(VIC_INTERRUPT.SPRITE_BACKGROUND, this.interrupts);
    const { foreground } = this.sequencer;
    const mixer = new SpriteMixer(registers, foreground, screen, this.spriteCollisions, this.backgroundCollisions);
    this.spriteShifters = new SpriteShifters(timing, registers, this.spriteDma, mixer);
    this.spriteScheduler = new SpriteScheduler(timing, registers, this.spriteDma, this.spriteShifters, mixer);
    screen.moveTo(0);
  }

  run(cycles: number): void {
    const beam = this.beam.state;
    const { cyclesPerLine } = this.timing;
    while (cycles > 0) {
      if (beam.cycle === cyclesPerLine) this.startLine();
      const first = beam.cycle + 1;
      let last = Math.min(beam.cycle + cycles, cyclesPerLine);
      if (beam.raster !== beam.line) {
        if (first === 1) last = first;
        else this.startFrame();
      }
      if (this.registers.state.unsettled !== 0) {
        last = first;
        this.runUnsettledCycle(first);
      } else {
        if (!this.usesFastPaths || this.border.isAboutToShut(first)) last = first;
        this.runStretch(first, last, this.border.state.isVerticalSet);
      }
      beam.cycle = last;
      cycles -= last - first + 1;
    }
  }

  /** What the chip read in the first half of the last cycle. */
  phi1Byte(): number {
    const { spriteDma, memory } = this;
    const { cycle, line } = this.beam.state;
    if (cycle >= Cycle.FIRST_REFRESH && cycle <= Cycle.LAST_GRAPHICS_FETCH) {
      if (cycle >= Cycle.FIRST_GRAPHICS_FETCH) return memory.read(this.fetcher.state.address);
      const refreshes = line * 5 + cycle - Cycle.FIRST_REFRESH;
      return memory.read(Address.REFRESH | (~refreshes & 0xff));
    }
    const fetched = spriteDma.spriteFetchedIn(cycle);
    if (fetched >= 0) return (spriteDma.state.rows[fetched] >> 8) & 0xff;
    const next = spriteDma.spriteFetchedIn(cycle + 1);
    return next >= 0 ? spriteDma.pointerOf(next) : memory.read(Address.IDLE);
  }

  private startLine(): void {
    const { timing, fetcher, screen } = this;
    const beam = this.beam.state;
    // A write in the last cycle of line $30 is still in time.
    fetcher.senseDisplayEnable(beam.raster);
    beam.lineOrigin += timing.cyclesPerLine;
    beam.cycle = 0;
    if (++beam.line === timing.linesPerFrame) beam.line = 0;
    else beam.raster = beam.line;
    if (beam.line === timing.retraceLine) {
      beam.frameCount++;
      screen.finishFrame();
    }
    screen.moveTo(beam.line);
    this.interrupts.compareRaster(1);
    fetcher.decideBadLine(beam.raster, 1);
    this.border.startLine(beam.raster);
  }

  private startFrame(): void {
    this.beam.state.raster = 0;
    this.interrupts.compareRaster(2);
    this.lightPen.startFrame(2);
    this.fetcher.startFrame();
    this.memory.renewWatches();
  }

  private runUnsettledCycle(cycle: number): void {
    const { registers, border } = this;
    const { raster } = this.beam.state;
    const { unsettled } = registers.state;
    const isBlanked = border.state.isVerticalSet;
    if (unsettled & ((1 << VIC.CONTROL_1) | (1 << VIC.RASTER))) {
      this.interrupts.compareRaster(cycle);
      this.fetcher.decideBadLine(raster, cycle);
      border.compareLine(raster);
    }
    if (unsettled & (1 << VIC.LIGHT_PEN_X)) this.lightPen.sense(cycle);
    this.runStretch(cycle, cycle, isBlanked);
    registers.settle();
    if (this.spriteCollisions.continueClearing()) registers.unsettle(VIC.SPRITE_SPRITE_COLLISION);
    if (this.backgroundCollisions.continueClearing()) registers.unsettle(VIC.SPRITE_BACKGROUND_COLLISION);
    if (unsettled & SPRITE_X_REGISTERS) this.spriteScheduler.locate();
  }

  private runStretch(first: number, last: number, isBlanked: boolean): void {
    const { border, spriteDma, usesFastPaths } = this;
    const { spritesFetchedBy, cyclesPerLine } = this.timing;
    this.fetcher.run(first, last, isBlanked);
    border.compareColumns(first, last);
    if (usesFastPaths) this.sequencer.draw(first, last, isBlanked && border.state.openFrom === Pixel.NEVER);
    else this.sequencer.drawPixels(first);

    const fetches = spritesFetchedBy[last] ^ spritesFetchedBy[first - 1];
    const beforeCounting = fetches & spritesFetchedBy[Cycle.FIRST_REFRESH];
    // A row that arrives in the line's last cycle is loaded in the next line.
    const afterDrawing = fetches & ~spritesFetchedBy[cyclesPerLine - 1];
    const afterCounting = fetches ^ beforeCounting ^ afterDrawing;
    if (beforeCounting !== 0) spriteDma.fetch(beforeCounting);
    spriteDma.count(first, last);
    if (afterCounting !== 0) spriteDma.fetch(afterCounting);
    this.spriteScheduler.draw(first, last, usesFastPaths);
    if (afterDrawing !== 0) spriteDma.fetch(afterDrawing);

    border.draw(first, last);
    const written = this.registers.state;
    if (written.replacedInk !== 0) this.screen.delayColor(first, written.replacedInk);
    written.replacedInk = 0;
  }
}
