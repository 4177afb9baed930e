import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { linkRuntime, OPERATIONS } from '../../src/basic/bload/link';
import { ROOT } from '../support/folders';
import { ROM_SETS, run, runSource } from '../support/run';

const read = (path: string): Buffer => readFileSync(join(ROOT, path));

it('docs/basic.md has the true sizes of the linked code', () => {
  const stated = /(\d+) bytes\sfor `BLOAD` alone. `APPEND` links all (\d+)/.exec(String(read('docs/basic.md')));
  const sizes = [['bload' as const], OPERATIONS].map((used) => linkRuntime(new Set(used), 0x1000).length);
  expect(stated?.slice(1).map(Number)).toEqual(sizes);
});

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  it('the programs in docs/basic.md run', () => {
    const sources = [...String(read('docs/basic.md')).matchAll(/```basic\n(.*?)```/gs)].map(([, source]) => source);
    const screens = sources.map(
      (source) => runSource('example.bas', source, { roms, keys: source.includes('input') ? 'ada\n' : '' }).text,
    );
    const shows = [
      'HELLO, ADA',
      '3 SQUARED IS 9',
      'THE LOAD ENDED AT 1264\n\nREADY.\n\nTHIS ROW COMES BACK',
      'THE SAME',
    ];
    expect(screens).toEqual(shows.map((text) => expect.stringContaining(text)));
  });

  it('the maze is dug and solved', () => {
    const { screen } = run(join(ROOT, 'examples/maze.bas'), { roms, waitFor: 'moves' });
    const moves = Number(/THE WAY OUT: (\d+) MOVES/.exec(screen[0])?.[1]);
    expect(screen.join('').match(/[●♥]/g)).toHaveLength(2 * moves + 1);
  });

  it('the BLOAD example reads its disk name and shows its picture', () => {
    const { machine } = run(join(ROOT, 'examples/bload/sunset.bas'), { roms, cycles: 35e6 });
    const memory = (start: number, length: number) => Buffer.from(machine.ram.subarray(start, start + length));
    expect(memory(0x6000, 8000)).toEqual(read('examples/bload/bitmap.bin'));
    expect(memory(0x5800, 256)).toEqual(read('examples/bload/sprites.bin'));
    expect(Buffer.from(machine.colorRam.subarray(0, 1000))).toEqual(read('examples/bload/colors.bin'));
    expect([machine.peek(0xd011) & 0x30, machine.peek(0xd015)]).toEqual([0x30, 31]);
    expect(String.fromCharCode(...memory(0x400, 1000).map((code) => (code < 32 ? code + 64 : code)))).toContain(
      'FROM THE DISK BLOAD',
    );
  });
});
