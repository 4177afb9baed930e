import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadRoms } from '../../src/host/roms';
import { ROOT } from '../support/folders';
import { ROM_SETS } from '../support/run';
import { Bench } from './kernal/bench';

const LETTER = 0x41;

/** By the row of the table. */
const WORK: Record<string, (bench: Bench) => number> = {
  'Default IRQ from `$FF48`, no key down': (bench) => bench.interrupt(),
  'The same with a key down': (bench) => {
    bench.machine.setKey('A', true);
    return bench.interrupt();
  },
  'CHROUT of a letter': (bench) => bench.call('CHROUT', { a: LETTER }),
  'Scrolling by a row': (bench) => bench.call('SCROLL_UP'),
  'Clearing the screen': (bench) => bench.call('CLEAR_SCREEN'),
};

it.each(ROM_SETS)('docs/firmware.md gives the cycles that the $name KERNAL takes', ({ roms }) => {
  const rows = readFileSync(join(ROOT, 'docs/firmware.md'), 'utf8')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()))
    .filter(([, title]) => title in WORK);
  const stated = rows.map(([, title, original, builtIn]) => [title, roms ? original : builtIn]);
  const counted = Object.entries(WORK).map(([title, work]) => {
    const bench = new Bench({ roms: loadRoms(roms) });
    bench.write(0xd011, [0x0b]);
    return [title, work(bench.stopJiffies()).toLocaleString('en-US')];
  });
  expect(stated).toEqual(counted);
});
