import { describe, expect, it } from 'vitest';
import { Machine } from '../../../src/emulator/machine';
import { loadRoms } from '../../../src/host/roms';
import type { Cartridge } from '../../../src/media/crt';

const chip = (bank: number, address: number, value: number, size = 0x2000) => ({
  bank,
  address,
  bytes: new Uint8Array(size).fill(value),
});

function machineWithCartridge(cartridge: Partial<Cartridge>) {
  return new Machine({
    roms: loadRoms(),
    cartridge: { name: '', type: 'normal', exrom: true, game: false, chips: [], ...cartridge },
  });
}

/** At $8000, $A000 and $E000: the cartridge's byte, or what is there instead. */
const seen = (machine: Machine) =>
  [0x8000, 0xa000, 0xe000].map((at) =>
    machine.visibleAt(at) === 'cartridge' ? machine.peek(at) : machine.visibleAt(at),
  );

it('an 8K cartridge starts from the KERNAL by its signature', () => {
  const rom = chip(0, 0x8000, 0);
  rom.bytes.set([0x09, 0x80, 0x09, 0x80, 0xc3, 0xc2, 0xcd, 0x38, 0x30, 0x4c, 0x09, 0x80]);
  const machine = machineWithCartridge({ chips: [rom] });
  machine.run(10_000);
  expect(machine.cpu.pc).toBe(0x8009);
  expect(seen(machine)).toEqual([0x09, 'basic', 'kernal']);
});

it('a 16K cartridge takes the place of BASIC, and keeps it without LORAM', () => {
  const rom = chip(0, 0x8000, 1, 0x4000);
  rom.bytes.fill(2, 0x2000);
  const machine = machineWithCartridge({ game: true, chips: [rom] });
  expect(seen(machine)).toEqual([1, 2, 'kernal']);
  machine.poke(1, 6);
  machine.poke(0, 7);
  expect(seen(machine)).toEqual(['ram', 2, 'kernal']);
});

it('an Ultimax cartridge gives the reset vector, repeats a 4 KB chip and cuts most RAM off', () => {
  const machine = machineWithCartridge({ game: true, exrom: false, chips: [chip(0, 0xf000, 0xf2, 0x1000)] });
  expect([machine.cpu.pc, ...seen(machine)]).toEqual([0xf2f2, 0xff, 'open', 0xf2]);
  const addresses = [0x0fff, 0x1000, 0x8000, 0xe000];
  for (const address of addresses) machine.poke(address, 0x42);
  expect(addresses.map((address) => machine.ram[address] === 0x42)).toEqual([true, false, false, false]);
});

it('a Magic Desk cartridge switches banks and itself off, until a reset', () => {
  const machine = machineWithCartridge({ type: 'magic-desk', chips: [0, 1, 2, 3].map((n) => chip(n, 0x8000, n + 10)) });
  machine.poke(0xde00, 6);
  expect(seen(machine)[0]).toBe(12);
  machine.poke(0xde00, 0x80);
  expect(seen(machine)[0]).toBe('ram');
  machine.reset(false);
  expect(seen(machine)[0]).toBe(10);
});

it('an Ocean cartridge shows a bank in both windows', () => {
  const machine = machineWithCartridge({ type: 'ocean', game: true, chips: [chip(0, 0x8000, 1), chip(17, 0xa000, 2)] });
  machine.poke(0xde00, 0x80 | 17);
  expect(seen(machine)).toEqual([2, 2, 'kernal']);
});

describe('an EasyFlash', () => {
  const easyFlash = () =>
    machineWithCartridge({ type: 'easyflash', chips: [chip(0, 0xa000, 1), chip(9, 0x8000, 0x3c), chip(9, 0xe000, 3)] });

  function command(machine: Machine, base: number, value: number, address = 0x555) {
    machine.poke(base + 0x555, 0xaa);
    machine.poke(base + 0x2aa, 0x55);
    machine.poke(base + address, value);
  }

  it('starts in Ultimax mode, and has all modes, banks and its own RAM', () => {
    const machine = easyFlash();
    expect(seen(machine)).toEqual([0xff, 'open', 1]);
    machine.poke(0xde00, 9);
    const modes = [7, 6, 4].map((control) => (machine.poke(0xde02, control), seen(machine)));
    expect(modes).toEqual([
      [0x3c, 3, 'kernal'],
      [0x3c, 'basic', 'kernal'],
      ['ram', 'basic', 'kernal'],
    ]);
    machine.poke(0xdf10, 0x77);
    expect(machine.peek(0xdf10)).toBe(0x77);
  });

  it('has chips that say who they are', () => {
    const machine = easyFlash();
    command(machine, 0xe000, 0x90);
    expect([0xe000, 0xe001, 0x8000].map((address) => machine.peek(address))).toEqual([0x01, 0xa4, 0xff]);
    machine.poke(0xe000, 0xf0);
    expect(machine.peek(0xe001)).toBe(1);
  });

  it('programs and erases only by command, and saves and restores what it has written', () => {
    const machine = easyFlash();
    machine.poke(0xde00, 9);
    machine.poke(0x8000, 0);
    const fresh = machine.save();
    command(machine, 0x8000, 0xa0);
    machine.poke(0x8000, 0x0f);
    const programmed = machine.save();
    command(machine, 0x8000, 0x80);
    command(machine, 0x8000, 0x30, 0);
    expect(seen(machine)).toEqual([0xff, 'open', 3]);
    machine.restore(programmed);
    expect(machine.peek(0x8000)).toBe(0x0c);
    machine.restore(fresh);
    expect(machine.peek(0x8000)).toBe(0x3c);
  });
});
