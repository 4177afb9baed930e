import { VIC } from '../../c64/vic-registers';
import type { Beam } from './beam';
import { Address, type VicMemory } from './memory';
import { spriteX } from './registers';
import { Cycle, Delay, firstSprite, type Timing } from './timing';

enum SpriteCycle {
  CRUNCH = 15,
  ADVANCE_ROWS = 16,
  TOGGLE_EXPANSION = 56,
}

/** Decides which sprites are on the line, counts their rows, and fetches their data. Masks have a bit per sprite. */
export class SpriteDma {
  readonly state = {
    fetching: 0,
    displayed: 0,
    /** The Y expansion flip-flops: a sprite moves on to its next row only while its bit is set. */
    advancing: 0xff,
    /** MC and MCBASE. */
    counters: new Uint8Array(8),
    counterBases: new Uint8Array(8),
    /** The 24 bits last fetched. */
    rows: new Int32Array(8),
    /** Sprite 0 started in the second comparison, too late for the bus to be free for its first byte. */
    isSpriteZeroLate: false,
    /** The sprite, or -1, whose first byte was due while the CPU had a byte on the chip's own data bus. */
    overhearing: -1,
    overheardByte: 0,
  };

  constructor(
    private readonly timing: Timing,
    private readonly registers: Uint8Array,
    private readonly memory: VicMemory,
    private readonly beam: Beam,
  ) {}

  /** The counting and comparing of cycles `first` to `last`. */
  count(first: number, last: number): void {
    const { state, registers } = this;
    if ((state.fetching | state.displayed | registers[VIC.SPRITE_ENABLE]) === 0) return;
    const { spriteStartCycle, spriteDisplayCycle } = this.timing;
    if (first <= SpriteCycle.ADVANCE_ROWS && last >= SpriteCycle.ADVANCE_ROWS) this.advanceRows();
    if (last < spriteStartCycle || first > spriteDisplayCycle) return;
    const onThisLine = this.spritesStartingAt(this.beam.state.raster);
    if (first <= spriteStartCycle) this.start(onThisLine);
    if (first <= spriteStartCycle + 1 && last > spriteStartCycle) {
      state.isSpriteZeroLate = (onThisLine & ~state.fetching & 1) !== 0;
      this.start(onThisLine);
    }
    if (first <= SpriteCycle.TOGGLE_EXPANSION && last >= SpriteCycle.TOGGLE_EXPANSION)
      state.advancing ^= state.fetching & registers[VIC.SPRITE_EXPAND_Y];
    if (last >= spriteDisplayCycle) {
      for (let rest = state.fetching; rest !== 0; rest &= rest - 1) {
        const sprite = firstSprite(rest);
        state.counters[sprite] = state.counterBases[sprite];
      }
      state.displayed = (state.displayed | onThisLine) & state.fetching;
    }
  }

  /** Every sprite has its turn on the bus in every line. One without DMA gets the idle byte between two floating ones. */
  fetch(sprites: number): void {
    const { state } = this;
    const idleBytes = (this.memory.read(Address.IDLE) << 8) | 0xff;
    for (; sprites !== 0; sprites &= sprites - 1) {
      const sprite = firstSprite(sprites);
      const busByte = sprite === state.overhearing ? state.overheardByte : 0xff;
      if (sprite === state.overhearing) state.overhearing = -1;
      if ((state.fetching >> sprite) & 1) this.fetchRow(sprite, busByte);
      else state.rows[sprite] = (busByte << 16) | idleBytes;
    }
  }

  /** True from after the last sprite's turn in a line until the first one's. */
  isOffBus(cycle: number): boolean {
    return cycle >= Cycle.FIRST_REFRESH && cycle < this.timing.spriteStartCycle + Delay.BUS_TAKEOVER;
  }

  /** The CPU reads or writes a register, and a sprite whose turn it is without the bus picks the byte up. */
  overhear(cycle: number, value: number): void {
    const { state } = this;
    if (this.isOffBus(cycle)) return;
    const sprite = this.spriteFetchedIn(cycle);
    if (sprite < 0) {
      state.overhearing = this.spriteFetchedIn(cycle + 1);
      state.overheardByte = value;
    } else if (((state.fetching >> sprite) & 1) === 0) {
      state.rows[sprite] = (state.rows[sprite] & ~0xff) | value;
    }
  }

  /** The sprite whose second cycle on the bus this is, or -1. */
  spriteFetchedIn(cycle: number): number {
    const { spritesFetchedBy } = this.timing;
    const wrapped = this.timing.wrap(cycle);
    return firstSprite(spritesFetchedBy[wrapped] ^ spritesFetchedBy[wrapped - 1]);
  }

  pointerOf(sprite: number): number {
    return this.memory.read(this.memory.matrixAddress | Address.SPRITE_POINTERS | sprite);
  }

  /**
   * A clear bit in $d017 sets the flip-flop at once. If that happens just as MC is copied to MCBASE, the two are
   * mixed, and the sprite goes on from a byte that no row starts at: the sprite crunch.
   */
  writeExpansion(cycle: number, value: number): void {
    const { state } = this;
    const { counters, counterBases } = state;
    if (cycle === SpriteCycle.CRUNCH) {
      for (let rest = ~(value | state.advancing) & 0xff; rest !== 0; rest &= rest - 1) {
        const sprite = firstSprite(rest);
        const both = counters[sprite] & counterBases[sprite];
        const either = counters[sprite] | counterBases[sprite];
        counters[sprite] = (both & 0b101010) | (either & 0b010101);
      }
    }
    state.advancing |= ~value & 0xff;
  }

  private spritesStartingAt(raster: number): number {
    const { registers } = this;
    let sprites = 0;
    for (let rest = registers[VIC.SPRITE_ENABLE]; rest !== 0; rest &= rest - 1) {
      const sprite = firstSprite(rest);
      if (registers[VIC.SPRITE_Y + 2 * sprite] === (raster & 0xff)) sprites |= 1 << sprite;
    }
    return sprites;
  }

  private start(sprites: number): void {
    const { state } = this;
    const starting = sprites & ~state.fetching;
    for (let rest = starting; rest !== 0; rest &= rest - 1) state.counterBases[firstSprite(rest)] = 0;
    state.fetching |= starting;
    state.advancing |= starting;
  }

  private advanceRows(): void {
    const { state } = this;
    for (let rest = state.fetching & state.advancing; rest !== 0; rest &= rest - 1) {
      const sprite = firstSprite(rest);
      state.counterBases[sprite] = state.counters[sprite];
      if (state.counters[sprite] === 63) state.fetching ^= 1 << sprite;
    }
  }

  private fetchRow(sprite: number, busByte: number): void {
    const { state, memory } = this;
    const pointer = this.pointerOf(sprite);
    const window = memory.windows[pointer >> 6];
    const block = (pointer << 6) & 0xfff;
    const offset = state.counters[sprite];
    const left = sprite === 0 && state.isSpriteZeroLate ? busByte : window[block | offset];
    state.rows[sprite] =
      (left << 16) | (window[block | ((offset + 1) & 63)] << 8) | window[block | ((offset + 2) & 63)];
    state.counters[sprite] = (offset + 3) & 63;
    if (this.beam.trace !== undefined) this.report(sprite, pointer, offset);
  }

  private report(sprite: number, pointer: number, offset: number): void {
    const { registers, beam, timing } = this;
    const isSet = (register: number): boolean => ((registers[register] >> sprite) & 1) !== 0;
    beam.trace?.spriteFetch?.(beam.timeAt(timing.pointerCycle[sprite] % timing.cyclesPerLine), {
      sprite,
      x: spriteX(registers, sprite),
      y: registers[VIC.SPRITE_Y + 2 * sprite],
      pointer,
      offset,
      address: (this.memory.state.bank << 14) | (pointer << 6) | offset,
      data: this.state.rows[sprite],
      color: registers[VIC.SPRITE_COLOR + sprite],
      multicolor: isSet(VIC.SPRITE_MULTICOLOR),
      expandX: isSet(VIC.SPRITE_EXPAND_X),
      expandY: isSet(VIC.SPRITE_EXPAND_Y),
      behindForeground: isSet(VIC.SPRITE_PRIORITY),
    });
  }
}
