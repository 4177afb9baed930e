import { CONTROL_1, VIC } from '../../c64/vic-registers';
import type { Beam } from './beam';
import { Address, type VicMemory } from './memory';
import type { Registers } from './registers';
import { Cycle, CYCLE_SLOTS, Delay } from './timing';

export enum BadLines {
  FIRST = 0x30,
  LAST = 0xf7,
}

/** A cell is eight pixels' data in bits 0-7, the screen code in bits 8-15 and the colour nibble in bits 16-19. */
export enum Cell {
  /** Nothing reaches the sequencer: outside the 40 columns, and under the vertical border. */
  NONE = -1,
}

/** Bad lines, the video counters, and the fetches from the screen (c-access) and of graphics (g-access). */
export class Fetcher {
  readonly state = {
    /** DEN was set at some time in line $30. */
    areBadLinesAllowed: false,
    isBadLine: false,
    /** The first cycle of this bad line in which the bus is really the chip's. */
    busOwnedFrom: 0,
    isIdle: true,
    /** VC, VCBASE, RC and VMLI. */
    videoCounter: 0,
    videoCounterBase: 0,
    rowCounter: 0,
    column: 0,
    /** The text row: screen code, and colour in the high byte. */
    row: new Uint16Array(40),
    /** Of the latest graphics fetch. */
    address: 0,
    /** By the cycle that shows them. */
    cells: new Int32Array(CYCLE_SLOTS).fill(Cell.NONE),
  };

  /** What the waiting CPU leaves on the data bus; the chip takes its low nibble for a colour. */
  private cpuBus = 0xff;

  constructor(
    private readonly registers: Registers,
    private readonly memory: VicMemory,
    private readonly beam: Beam,
  ) {}

  startFrame(): void {
    this.state.videoCounterBase = 0;
    this.state.areBadLinesAllowed = false;
  }

  senseDisplayEnable(raster: number): void {
    if (raster === BadLines.FIRST && this.registers.current[VIC.CONTROL_1] & CONTROL_1.DISPLAY_ENABLE) {
      this.state.areBadLinesAllowed = true;
    }
  }

  /** For the first cycle of a line, and the cycle after a change of $d011. */
  decideBadLine(raster: number, cycle: number): void {
    const { state } = this;
    this.senseDisplayEnable(raster);
    const isBadLine =
      state.areBadLinesAllowed &&
      raster <= BadLines.LAST &&
      ((raster ^ this.registers.current[VIC.CONTROL_1]) & CONTROL_1.Y_SCROLL) === 0;
    if (isBadLine && (cycle === 1 || !state.isBadLine)) {
      state.busOwnedFrom = Math.max(cycle, Cycle.BAD_LINE_REQUEST) + Delay.BUS_TAKEOVER;
    }
    state.isBadLine = isBadLine;
  }

  holdsBus(cycle: number): boolean {
    return this.state.isBadLine && cycle >= Cycle.BAD_LINE_REQUEST && cycle <= Cycle.LAST_MATRIX_FETCH;
  }

  /** The CPU has stopped in the cycle just run, with this byte on the bus. */
  haltCpu(cycle: number, cpuBus: number): void {
    const { state } = this;
    this.cpuBus = cpuBus;
    if (this.holdsBus(cycle) && cycle >= Cycle.FIRST_MATRIX_FETCH && cycle < state.busOwnedFrom) {
      state.row[state.column] = this.floatingEntry();
    }
  }

  releaseCpu(): void {
    this.cpuBus = 0xff;
  }

  run(first: number, last: number, isBlanked: boolean): void {
    const { state } = this;
    const { isBadLine } = state;
    // A bad line ends the idle state only after the graphics fetch of its first cycle.
    const fetchesIdle = state.isIdle && (!isBadLine || first >= Cycle.FIRST_GRAPHICS_FETCH);
    if (first <= Cycle.LOAD_VIDEO_COUNTER && last >= Cycle.LOAD_VIDEO_COUNTER) {
      state.videoCounter = state.videoCounterBase;
      state.column = 0;
      if (isBadLine) state.rowCounter = 0;
    }
    if (isBadLine) {
      state.isIdle = false;
      this.fetchMatrix(first, last, first >= Cycle.FIRST_GRAPHICS_FETCH && !fetchesIdle ? 1 : 0);
    }
    const from = Math.max(first, Cycle.FIRST_GRAPHICS_FETCH);
    const to = Math.min(last, Cycle.LAST_GRAPHICS_FETCH);
    if (from <= to) {
      if (fetchesIdle) this.fetchIdle(from, to, isBlanked);
      else this.fetchGraphics(from, to, isBlanked);
    }
    if (first <= Cycle.ADVANCE_ROW_COUNTER && last >= Cycle.ADVANCE_ROW_COUNTER) {
      if (state.rowCounter === 7) {
        state.videoCounterBase = state.videoCounter;
        state.isIdle = !isBadLine;
      }
      if (!state.isIdle) state.rowCounter = (state.rowCounter + 1) & 7;
    }
  }

  /** Until the bus is the chip's, it reads $ff for a screen code: the FLI bug. */
  private floatingEntry(): number {
    return 0xff | ((this.cpuBus & 0x0f) << 8);
  }

  /** `lead` is 1 when a graphics fetch moves the counters on before the first of these fetches. */
  private fetchMatrix(first: number, last: number, lead: number): void {
    const { state, memory, beam } = this;
    const { row, busOwnedFrom } = state;
    const to = Math.min(last, Cycle.LAST_MATRIX_FETCH);
    const requestCycle = busOwnedFrom - Delay.BUS_TAKEOVER;
    if (first <= requestCycle && requestCycle <= to) beam.trace?.badLine?.(beam.timeAt(requestCycle));
    const { colorRam, matrixAddress } = memory;
    const window = memory.windows[matrixAddress >> 12];
    const base = matrixAddress & 0xfff;
    let counter = state.videoCounter + lead;
    let column = state.column + lead;
    for (let cycle = Math.max(first, Cycle.FIRST_MATRIX_FETCH); cycle <= to; cycle++) {
      const index = counter++ & 0x3ff;
      row[column++] =
        cycle < busOwnedFrom ? this.floatingEntry() : window[base | index] | ((colorRam[index] & 0x0f) << 8);
    }
  }

  private fetchIdle(from: number, to: number, isBlanked: boolean): void {
    const { state } = this;
    if (state.isBadLine) state.address = Address.IDLE_AT_DMA_DELAY;
    else if (this.registers.current[VIC.CONTROL_1] & CONTROL_1.EXTENDED_COLOR)
      state.address = Address.EXTENDED_COLOR_MASK;
    else state.address = Address.IDLE;
    this.fillCells(from, to, isBlanked ? Cell.NONE : this.memory.read(state.address));
  }

  private fillCells(from: number, to: number, cell: number): void {
    const { cells } = this.state;
    for (let cycle = from; cycle <= to; cycle++) cells[cycle + Delay.GRAPHICS] = cell;
  }

  private fetchGraphics(from: number, to: number, isBlanked: boolean): void {
    const { state } = this;
    const control = this.registers.current[VIC.CONTROL_1];
    if (isBlanked) this.fillCells(from, to, Cell.NONE);
    else if (from < to) this.fetchRun(from, to - 1, control);
    state.videoCounter = (state.videoCounter + to - from) & 0x3ff;
    state.column += to - from;
    state.address = this.latchedAddress(control, this.registers.previous[VIC.CONTROL_1]);
    if (!isBlanked) state.cells[to + Delay.GRAPHICS] = (state.row[state.column] << 8) | this.memory.read(state.address);
    state.videoCounter = (state.videoCounter + 1) & 0x3ff;
    state.column++;
  }

  /** The fast form of `addressIn`, for fetches in one mode. It leaves the counters alone. */
  private fetchRun(from: number, to: number, control: number): void {
    const { state, memory } = this;
    const { row, cells, rowCounter } = state;
    const pointers = this.registers.current[VIC.MEMORY_POINTERS];
    const mask = control & CONTROL_1.EXTENDED_COLOR ? Address.EXTENDED_COLOR_MASK : Address.IDLE;
    let { column, videoCounter } = state;
    if (control & CONTROL_1.BITMAP) {
      const base = ((pointers & 0x08) << 10) | rowCounter;
      for (let cycle = from; cycle <= to; cycle++) {
        const address = (base | ((videoCounter++ & 0x3ff) << 3)) & mask;
        cells[cycle + Delay.GRAPHICS] = (row[column++] << 8) | memory.read(address);
      }
    } else {
      const window = memory.windows[(pointers & 0x0c) >> 2];
      const base = ((pointers & 0x02) << 10) | rowCounter;
      const codeMask = mask & 0x7f8;
      for (let cycle = from; cycle <= to; cycle++) {
        const entry = row[column++];
        cells[cycle + Delay.GRAPHICS] = (entry << 8) | window[base | ((entry << 3) & codeMask)];
      }
    }
  }

  private addressIn(control: number): number {
    const { state } = this;
    const pointers = this.registers.current[VIC.MEMORY_POINTERS];
    const address =
      control & CONTROL_1.BITMAP
        ? ((pointers & 0x08) << 10) | (state.videoCounter << 3) | state.rowCounter
        : ((pointers & 0x0e) << 10) | ((state.row[state.column] & 0xff) << 3) | state.rowCounter;
    return control & CONTROL_1.EXTENDED_COLOR ? address & Address.EXTENDED_COLOR_MASK : address;
  }

  /**
   * BMM reaches the address lines a cycle late when it falls. When its change moves the fetch from RAM into the
   * character ROM, the ROM gets the low byte that was latched for the RAM.
   */
  private latchedAddress(control: number, previousControl: number): number {
    const address = this.addressIn(control | (previousControl & CONTROL_1.BITMAP));
    if (((control ^ previousControl) & CONTROL_1.BITMAP) === 0) return address;
    const before = this.addressIn(previousControl);
    const after = this.addressIn(control);
    const entersRom = !this.memory.isCharacterRom(before) && this.memory.isCharacterRom(after);
    return entersRom ? (after & 0x3f00) | (before & 0xff) : address;
  }
}
