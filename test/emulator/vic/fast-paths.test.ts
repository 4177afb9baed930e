import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Model, MODELS } from '../../../src/c64/model';
import { CONTROL_1, CONTROL_2, VIC } from '../../../src/c64/vic-registers';
import { Vic } from '../../../src/emulator/vic/vic';
import { type Random, seededRandom } from './random';

/** A CPU's side of the bus. A plain one runs the chip in every cycle; a lazy one does only what the chip asks for. */
class Bus {
  vic: Vic;
  cycle: number;
  readonly chips;
  /** Every stall, change of the IRQ line, byte read and traced event. */
  readonly log: string[] = [];
  readonly traced: string[] = [];
  private irqCycle = Infinity;

  constructor(
    model: Model,
    seed: number,
    start: number,
    private readonly isLazy: boolean,
  ) {
    const random = seededRandom(seed);
    const bytes = (length: number) => new Uint8Array(length).map(() => (random(4) ? random(256) : 0));
    this.chips = { ram: bytes(0x10000), colorRam: bytes(0x400), chargen: bytes(0x1000) };
    this.vic = new Vic(model, this.chips);
    const state = this.vic.save();
    state.beam.lineOrigin += start;
    this.vic.restore(state);
    this.cycle = start;
    this.vic.usesFastPaths = isLazy;
    this.vic.clock = () => this.cycle - 1;
    const note = (...details: unknown[]) => void this.traced.push(JSON.stringify(details));
    this.vic.trace = { badLine: note, interrupt: note, spriteFetch: (at, { data }) => note(at, data) };
  }

  read(): number {
    const { vic, cycle } = this;
    if (!this.isLazy || cycle >= vic.nextBusRequest) this.cycle = vic.waitForBus(cycle, cycle & 0xff);
    if (this.cycle !== cycle) this.log.push(`stall ${cycle}-${this.cycle}`);
    return this.write();
  }

  write(): number {
    const { vic, cycle } = this;
    if (!this.isLazy || cycle >= vic.nextIrqCheck) vic.pollIrq(cycle);
    if (vic.irqCycle !== this.irqCycle) this.log.push(`IRQ since ${vic.irqCycle}, seen in ${cycle}`);
    this.irqCycle = vic.irqCycle;
    return this.cycle++;
  }

  writeRam(address: number, value: number): void {
    const cycle = this.write();
    if (this.vic.watchedBlocks[address >> 6]) this.vic.beforeRamWrite(cycle);
    this.chips.ram[address] = value;
  }
}

const PIXEL_REGISTERS = [VIC.CONTROL_1, VIC.CONTROL_2, VIC.SPRITE_MULTICOLOR, VIC.SPRITE_EXPAND_X, VIC.SPRITE_EXPAND_Y];
const SINGLE_BITS = [
  [VIC.CONTROL_2, CONTROL_2.MULTICOLOR],
  [VIC.CONTROL_2, CONTROL_2.MULTICOLOR],
  [VIC.CONTROL_2, CONTROL_2.COLUMNS_40],
  [VIC.CONTROL_1, CONTROL_1.BITMAP],
  [VIC.CONTROL_1, CONTROL_1.EXTENDED_COLOR],
];
const EDGE_LINES = [48, 51, 55, 247, 251];
const COLLISIONS = [VIC.SPRITE_SPRITE_COLLISION, VIC.SPRITE_BACKGROUND_COLLISION];

function act(bus: Bus, random: Random, line: number): void {
  const { vic } = bus;
  const value = random(256);
  const kind = random(24);
  if (kind >= 20) {
    const [register, bit] = SINGLE_BITS[random(SINGLE_BITS.length)];
    const cycle = bus.write();
    vic.write(cycle, register, vic.peek(cycle, register) ^ bit);
  } else if (kind < 5) {
    vic.write(bus.write(), random(0x30), value);
  } else if (kind < 8) {
    const register = PIXEL_REGISTERS[random(PIXEL_REGISTERS.length)];
    if (random(4) === 0) vic.write(bus.write(), register, random(256));
    vic.write(bus.write(), register, value);
  } else if (kind < 10) {
    vic.write(bus.write(), VIC.SPRITE_Y + 2 * random(8), (line + random(3)) & 0xff);
  } else if (kind < 12) {
    vic.write(bus.write(), VIC.INTERRUPT_FLAGS, 0x0f);
  } else if (kind < 14) {
    bus.log.push(`read ${vic.read(bus.read(), random(2) ? COLLISIONS[random(2)] : random(0x40))}`);
  } else if (kind < 17) {
    for (let count = 0; count < 20; count++, bus.read()) bus.writeRam(random(0x10000), random(256));
    bus.writeRam((random(4) << 14) | [0x3fff, 0x39ff, 0x38ff][random(3)], value);
  } else if (kind < 18) {
    const cycle = bus.write();
    vic.beforeColorWrite(cycle);
    bus.chips.colorRam[random(0x400)] = value;
  } else if (kind < 19) {
    bus.log.push(`open bus ${vic.phi1Bus(bus.read())}`);
  } else if (value & 0x80) {
    vic.setBank(bus.write(), value & 3);
  } else {
    vic.setLightPen(bus.write(), (value & 1) === 0);
  }
}

/** Runs a random program for two frames, and gives the states and pictures that it passed through. */
function perform(bus: Bus, model: Model, seed: number, disturb: (bus: Bus) => void = () => {}) {
  const random = seededRandom(seed);
  const start = bus.cycle;
  const line = () => Math.floor((bus.cycle - start) / model.cyclesPerLine) % model.linesPerFrame;
  const stops = [];
  for (let register = 0; register < 0x2f; register++) {
    bus.read();
    bus.vic.write(bus.write(), register, random(256) | (register === VIC.CONTROL_1 ? 0x10 : 0));
  }
  for (let stop = 1; stop <= 16; stop++) {
    const longestPause = [4, 12, 60, 300, 3000][random(5)];
    const end = start + (stop * model.cyclesPerLine * model.linesPerFrame) / 8;
    while (bus.cycle < end) {
      for (let pause = random(longestPause); pause >= 0; pause--) {
        bus.read();
        // Left to chance, a write early in one of these lines would be rare.
        if (EDGE_LINES.includes(line()) && (bus.cycle - start) % model.cyclesPerLine < 18 && random(16) === 0) {
          bus.vic.write(bus.write(), VIC.CONTROL_1, random(32) | (random(4) ? CONTROL_1.DISPLAY_ENABLE : 0));
          bus.read();
        }
      }
      act(bus, random, line());
      bus.read();
      disturb(bus);
    }
    stops.push({ state: bus.vic.save(), picture: bus.vic.picture() });
  }
  return stops;
}

function expectSameRun(actual: Bus, expected: Bus): void {
  expect(actual.log).toEqual(expected.log);
  expect(actual.traced.sort()).toEqual(expected.traced.sort());
}

const numRuns = Math.ceil((fc.readConfigureGlobal().numRuns ?? 100) / 12);
const seeds = fc.noShrink(fc.noBias(fc.integer()));
const starts = fc.constantFrom(0, 2 ** 31 - 9000, 2 ** 32 - 9000, 2 ** 40);

describe.each([MODELS.pal, MODELS.ntsc])('the $vic under random accesses', (model) => {
  it('gives the same states, pixels, stalls and interrupts lazily as cycle by cycle', () => {
    const property = fc.property(seeds, starts, (seed, start) => {
      const plain = new Bus(model, seed, start, false);
      const lazy = new Bus(model, seed, start, true);
      const expected = perform(plain, model, seed);
      perform(lazy, model, seed).forEach(({ state, picture }, stop) => {
        expect(state).toEqual(expected[stop].state);
        const pixel = picture.findIndex((color, index) => color !== expected[stop].picture[index]);
        expect(pixel, `x ${pixel % model.screenWidth}, y ${Math.floor(pixel / model.screenWidth)}`).toBe(-1);
      });
      expectSameRun(lazy, plain);
    });
    fc.assert(property, { numRuns });
  });

  it('goes on from a saved state as if nothing had happened', () => {
    const property = fc.property(seeds, starts, (seed, start) => {
      const undisturbed = new Bus(model, seed, start, true);
      const moved = new Bus(model, seed, start, true);
      const random = seededRandom(~seed);
      const moveToNewChip = (bus: Bus) => {
        if (random(30) !== 0) return;
        const old = bus.vic;
        bus.vic = new Vic(model, bus.chips);
        bus.vic.restore(structuredClone(old.save()));
        Object.assign(bus.vic, { clock: old.clock, trace: old.trace });
      };
      const states = (stops: ReturnType<typeof perform>) => stops.map(({ state }) => state);
      expect(states(perform(moved, model, seed, moveToNewChip))).toEqual(states(perform(undisturbed, model, seed)));
      expectSameRun(moved, undisturbed);
    });
    fc.assert(property, { numRuns: Math.ceil(numRuns / 3) });
  });
});
