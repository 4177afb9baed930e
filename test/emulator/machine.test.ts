import { describe, expect, it } from 'vitest';
import { requirePrompt } from '../../scripts/start-program';
import { Machine } from '../../src/emulator/machine';
import { loadRoms } from '../../src/host/roms';
import { machineWith } from '../support/machine';
import { ROM_SETS } from '../support/run';

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  it.each([
    ['pal', 1],
    ['ntsc', 0],
  ] as const)('a %s machine boots, knows its model and counts 60 jiffies a second', (model, palFlag) => {
    const machine = new Machine({ roms: loadRoms(roms), model });
    requirePrompt(machine);
    const jiffies = machine.ram[0xa2];
    machine.run(machine.cycle + machine.model.clockHz);
    expect([machine.ram[0x2a6], (machine.ram[0xa2] - jiffies) & 0xff]).toEqual([palFlag, 60]);
  });
});

it.each([
  ['pal', 312 * 63],
  ['ntsc', 263 * 65],
] as const)('bad lines take 43 cycles each from a %s CPU that only reads', (model, frameCycles) => {
  const { machine } = machineWith('lda #$1b : sta $d011 : jmp *', { model });
  machine.run(frameCycles);
  let jumps = 0;
  for (const end = machine.cycle + 3 * frameCycles; machine.cycle < end; jumps++) machine.step();
  expect(jumps).toBe(frameCycles - 25 * 43);
});

it('a soft reset keeps the RAM and the VIC, a hard one does not, and time goes on through both', () => {
  const { machine } = machineWith('lda #7 : sta $2000 : sta $d020 : sta $dc02 : jam');
  machine.run(100);
  const kept = () => [machine.ram[0x2000], machine.peek(0xd020) & 15, machine.peek(0xdc02), machine.cycle];
  machine.reset(false);
  expect(kept()).toEqual([7, 7, 0, 100]);
  expect(machine.cpu).toMatchObject({ jammed: false, pc: machine.peek(0xfffc) | (machine.peek(0xfffd) << 8) });
  machine.reset(true);
  expect(kept()).toEqual([0, 0, 0, 100]);
});

it('an IRQ that a poke has acknowledged is not taken', () => {
  const { machine } = machineWith('lda #1 : sta $d012 : sta $d01a : jmp *');
  machine.run(100);
  expect(machine.peek(0xd019) & 0x80).toBe(0x80);
  machine.poke(0xd019, 1);
  machine.pokeRam(0x2000, 0xea);
  Object.assign(machine.cpu, { pc: 0x2000, status: 0 });
  machine.step();
  expect(machine.cpu.interruptPending).toBe(false);
});

it("the serial lines read back the computer's own outputs, inverted", () => {
  const { machine } = machineWith('nop');
  machine.poke(0xdd02, 0x3f);
  const lines = [0x00, 0x10, 0x20].map((outputs) => (machine.poke(0xdd00, outputs), machine.peek(0xdd00)));
  expect(lines).toEqual([0xc0, 0x90, 0x60]);
});
