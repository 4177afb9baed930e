import { describe, expect, it } from 'vitest';
import { requirePrompt } from '../../scripts/start-program';
import { KEY_NAMES, keysForPetscii } from '../../src/c64/keyboard';
import { SYSTEM } from '../../src/c64/system-variables';
import { Machine } from '../../src/emulator/machine';
import { loadRoms } from '../../src/host/roms';
import { code, ORIGIN } from '../support/machine';
import { ROM_SETS } from '../support/run';

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

it('names 65 different keys', () => expect(new Set(KEY_NAMES).size).toBe(65));

it('can type every printable character, under each of its codes', () => {
  expect([...range(0x20, 0x7f), ...range(0xa0, 0xff)].filter((petscii) => !keysForPetscii(petscii))).toEqual([]);
  expect([0x61, 0xff, 0x00, 0x8e].map(keysForPetscii)).toEqual([
    ['LSHIFT', 'A'],
    ['LSHIFT', 'UPARROW'],
    undefined,
    undefined,
  ]);
});

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  it('the keys give the code that they were asked for', () => {
    const machine = new Machine({ roms: loadRoms(roms) });
    requirePrompt(machine);
    machine.ram.set(code('cli : jmp *').bytes, ORIGIN);
    machine.cpu.pc = ORIGIN;
    const codes = [...range(0x01, 0x5f), ...range(0x80, 0xdf)].filter(keysForPetscii);
    const typed = codes.map((petscii) => {
      machine.ram[SYSTEM.NDX] = 0;
      for (const down of [true, false]) {
        for (const key of keysForPetscii(petscii)!) machine.setKey(key, down);
        machine.run(machine.cycle + 20_000);
      }
      return machine.ram[SYSTEM.NDX] === 1 ? machine.ram[SYSTEM.KEYD] : undefined;
    });
    expect(typed).toEqual(codes);
  });
});
