import { expect, it } from 'vitest';
import { MEMORY_MAP, regionAt } from '../../src/c64/memory-map';
import { Machine } from '../../src/emulator/machine';
import { loadRoms } from '../../src/host/roms';

it('says what the machine shows at each end of each region', () => {
  const machine = new Machine({ roms: loadRoms() });
  const kinds: Record<string, string> = { ram: 'ram', io: 'io', basic: 'rom', kernal: 'rom' };
  for (const { start, end, kind, name } of MEMORY_MAP.slice(1)) {
    expect([kinds[machine.visibleAt(start)], kinds[machine.visibleAt(end - 1)]], name).toEqual([kind, kind]);
  }
});

it('finds the region of an address', () => {
  const names = [1, 2, 0x7e7, 0x7f8, 0xd020, 0xffff, 0x10000].map((address) => regionAt(address)?.name);
  expect(names).toEqual([
    'Processor port',
    'Zero page',
    'Screen',
    'Sprite pointers',
    'VIC-II',
    'KERNAL ROM',
    undefined,
  ]);
});
