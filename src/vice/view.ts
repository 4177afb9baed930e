import { type Beam, cyclesPerFrame, type Model } from '../c64/model';
import type { Registers } from '../c64/processor';
import type { CpuFrame, MachineView, Region } from '../debugger/target';
import { LINE, regionAt } from '../emulator/memory/pla';
import type { RomSet } from '../emulator/rom-set';
import type { WriteOnlyRegisters } from '../inspect/write-only-registers';
import type { Executed, Monitor } from './protocol/monitor';
import { framesOnStack } from './stack-frames';

const IO_START = 0xd000;
const IO_SIZE = 0x1000;
/** Below this the CPU sees RAM, whatever is banked in. */
const BANKED_START = 0x8000;
const BLOCK_SIZE = 0x1000;
const PORT_LINES = LINE.LORAM | LINE.HIRAM | LINE.CHAREN;

/** A stopped VICE, as fetched. */
export interface Sighting {
  registers: Registers;
  beam: Beam;
  port: { direction: number; data: number };
  last?: Executed;
  ram: Uint8Array;
  io: Buffer;
  /** What the CPU sees from `BANKED_START` up. */
  banked: Buffer;
}

export async function sight(monitor: Monitor): Promise<Sighting> {
  const processor = await monitor.processor();
  return {
    ...processor,
    last: await monitor.lastInstruction(),
    ram: new Uint8Array(await monitor.read('ram', 0, 0x10000)),
    io: await monitor.read('io', IO_START, IO_SIZE),
    banked: await monitor.read('cpu', BANKED_START, 0x10000 - BANKED_START),
  };
}

export async function fetchRoms(monitor: Monitor): Promise<RomSet> {
  return {
    basic: new Uint8Array(await monitor.read('rom', 0xa000, 0x2000)),
    chargen: new Uint8Array(await monitor.read('rom', 0xd000, 0x1000)),
    kernal: new Uint8Array(await monitor.read('rom', 0xe000, 0x2000)),
  };
}

/** The latest sighting as a `MachineView`. It is one object throughout, as the debugger holds on to it across runs. */
export class ViceView implements MachineView {
  cycle: number;
  private clock: number;
  private regions: Region[] = [];
  private knownFrames?: CpuFrame[];

  constructor(
    public model: Model,
    public roms: RomSet,
    public sighting: Sighting,
  ) {
    this.cycle = this.clock = this.clockAt(sighting);
  }

  /** `hasJumped` says that the machine was replaced, so that no time has passed. */
  update(sighting: Sighting, hasJumped = false): void {
    const clock = this.clockAt(sighting);
    // VICE's clock starts again at a reset and goes back with a snapshot. Ours only grows.
    const passed = clock >= this.clock ? clock - this.clock : this.withinFrame(clock - this.clock);
    if (!hasJumped) this.cycle += passed;
    [this.sighting, this.clock, this.regions, this.knownFrames] = [sighting, clock, [], undefined];
  }

  get registers(): Registers {
    return this.sighting.registers;
  }

  get ram(): Uint8Array {
    return this.sighting.ram;
  }

  readonly peekRam = (address: number): number => this.sighting.ram[address & 0xffff];

  readonly peekIo = (address: number): number => this.sighting.io[address & (IO_SIZE - 1)];

  readonly peek = (given: number): number => {
    const { port, ram, banked } = this.sighting;
    const address = given & 0xffff;
    if (address < 2) return address === 0 ? port.direction : port.data;
    return address < BANKED_START ? ram[address] : banked[address - BANKED_START];
  };

  readonly visibleAt = (address: number): Region => {
    const block = (address & 0xffff) >> 12;
    return (this.regions[block] ??= this.regionOf(block));
  };

  beam(): Beam {
    return this.sighting.beam;
  }

  frames(): CpuFrame[] {
    return (this.knownFrames ??= framesOnStack(this));
  }

  writeOnly(): WriteOnlyRegisters {
    return {};
  }

  /** VICE does not tell a cartridge's lines, so one is wherever the CPU sees other bytes than the port selects. */
  private regionOf(block: number): Region {
    const { port, ram, banked } = this.sighting;
    const start = block * BLOCK_SIZE;
    const region = regionAt((port.data | ~port.direction) & PORT_LINES, block) as Region;
    if (start < BANKED_START || region === 'io' || region === 'chargen') return region;
    const [memory, offset] =
      region === 'basic' || region === 'kernal' ? [this.roms[region], start & 0x1fff] : [ram, start];
    const seen = banked.subarray(start - BANKED_START, start - BANKED_START + BLOCK_SIZE);
    return seen.equals(memory.subarray(offset, offset + BLOCK_SIZE)) ? region : 'cartridge';
  }

  /** The history has the clock at which the last instruction began, and the beam is the clock within a frame. */
  private clockAt({ last, beam }: Sighting): number {
    const began = last?.clock ?? 0;
    return began + this.withinFrame(beam.line * this.model.cyclesPerLine + beam.cycle - began);
  }

  private withinFrame(cycles: number): number {
    const frame = cyclesPerFrame(this.model);
    return ((cycles % frame) + frame) % frame;
  }
}
