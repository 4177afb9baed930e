import { CONTROL_1, VIC } from '../../c64/vic-registers';

export interface VicMemoryChips {
  ram: Uint8Array;
  colorRam: Uint8Array;
  chargen: Uint8Array;
}

export enum Address {
  IDLE = 0x3fff,
  /** The idle fetch of the cycle in which a bad line starts late. */
  IDLE_AT_DMA_DELAY = 0x38ff,
  /** ECM holds address lines 9 and 10 low in every graphics fetch. */
  EXTENDED_COLOR_MASK = 0x39ff,
  REFRESH = 0x3f00,
  SPRITE_POINTERS = 0x3f8,
}

/** The 16K that the chip sees, and which of it the CPU may not change behind its back. */
export class VicMemory {
  readonly state = { bank: 0 };
  /** What lies in each 4K of the bank. */
  readonly windows: Uint8Array[];
  readonly colorRam: Uint8Array;
  /** By 64 bytes of RAM. */
  readonly watchedBlocks = new Uint8Array(1024);
  ultimaxRom: Uint8Array | undefined = undefined;

  private readonly ramWindows: Uint8Array[];
  /** A bit for each 2K of RAM that is watched in full. */
  private watchedRegions = 0;

  constructor(
    readonly chips: VicMemoryChips,
    private readonly registers: Uint8Array,
  ) {
    this.colorRam = chips.colorRam;
    this.ramWindows = Array.from({ length: 16 }, (_, index) => chips.ram.subarray(index << 12, (index + 1) << 12));
    this.windows = this.ramWindows.slice(0, 4);
    this.remap();
  }

  read(address: number): number {
    return this.windows[address >> 12][address & 0xfff];
  }

  isCharacterRom(address: number): boolean {
    return this.windows[address >> 12] === this.chips.chargen;
  }

  get matrixAddress(): number {
    return (this.registers[VIC.MEMORY_POINTERS] & 0xf0) << 6;
  }

  remap(): void {
    const { bank } = this.state;
    for (let index = 0; index < 4; index++) this.windows[index] = this.ramWindows[bank * 4 + index];
    if (this.ultimaxRom) this.windows[3] = this.ultimaxRom.subarray(0x1000);
    else if ((bank & 1) === 0) this.windows[1] = this.chips.chargen;
    this.watchGraphics();
  }

  /**
   * Adds what the graphics fetches now read to the watched blocks. The screen, colour RAM and sprites need
   * no watching: the chip reads them only while the CPU waits for the bus, and it catches up then.
   */
  watchGraphics(): void {
    const bank = this.state.bank << 14;
    const pointers = this.registers[VIC.MEMORY_POINTERS];
    if (this.registers[VIC.CONTROL_1] & CONTROL_1.BITMAP) {
      for (let part = 0; part < 0x2000; part += 0x800) this.watchRegion(bank, ((pointers & 0x08) << 10) + part);
    } else {
      this.watchRegion(bank, (pointers & 0x0e) << 10);
    }
    this.watchedBlocks[(bank | Address.IDLE) >> 6] = 1;
    this.watchedBlocks[(bank | Address.EXTENDED_COLOR_MASK) >> 6] = 1;
    this.watchedBlocks[(bank | Address.IDLE_AT_DMA_DELAY) >> 6] = 1;
  }

  /** Forgets what is no longer shown. Doing so once a frame keeps a split screen's writes cheap. */
  renewWatches(): void {
    this.watchedBlocks.fill(0);
    this.watchedRegions = 0;
    this.watchGraphics();
  }

  private watchRegion(bank: number, address: number): void {
    const region = (bank | address) >> 11;
    if ((this.watchedRegions >> region) & 1 || this.isCharacterRom(address)) return;
    this.watchedRegions |= 1 << region;
    this.watchedBlocks.fill(1, region << 5, (region + 1) << 5);
  }
}
