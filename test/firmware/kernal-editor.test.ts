import { describe } from 'vitest';
import { SYSTEM } from '../../src/c64/system-variables';
import type { RomSet } from '../../src/emulator/rom-set';
import { Bench, entry, IDLE } from './kernal/bench';
import { digest, itMatchesOriginal, itMatchesOriginalAtRandom, randomNumbers } from './kernal/original';

const RETURN = 0x0d;
const SHIFT_STOP = 0x83;
const EDITING_CODES = [0x11, 0x11, 0x91, 0x1d, 0x9d, 0x9d, 0x14, 0x94, 0x94, 0x12, 0x92, 0x22, 0x20, 0x8d];
const VARIABLES = 'RVS INDX CRSW PNTR QTSW LNMX TBLX INSRT COLOR MODE AUTODN BLNON BLNCT NDX'.split(' ');

function editorState(bench: Bench): string {
  const { ram, colorRam } = bench.machine;
  return [
    `screen ${digest(ram.subarray(0x400, 0x800))} colours ${digest(colorRam.map((value) => value & 15))}`,
    ...VARIABLES.map((name) => `${name} ${bench.hex(SYSTEM[name as keyof typeof SYSTEM])}`),
    `LXSP ${bench.hex(SYSTEM.LXSP, 2)} PNT ${bench.hex(SYSTEM.PNT, 2)} SAL ${bench.hex(SYSTEM.SAL, 4)}`,
    `links ${bench.hex(SYSTEM.LDTB1, 26)} case ${bench.hex(0xd018)}`,
  ].join(' ');
}

/** Runs of one code reach the ends of rows and of the screen, where the editor's rules are hardest. */
function randomCodes(random: (limit: number) => number): number[] {
  const kind = random(10);
  if (kind < 4) return Array.from({ length: 1 + random(50) }, () => 0x23 + random(0x38));
  if (kind < 8) return Array<number>(1 + random(random(3) ? 4 : 45)).fill(EDITING_CODES[random(EDITING_CODES.length)]);
  return kind === 8 ? [RETURN] : Array.from({ length: 1 + random(6) }, () => random(256));
}

/** Types the keys and RETURN into CHRIN, letting the cursor blink in between, and reads the line. */
function* enterLine(bench: Bench, keys: number[], jiffies: () => number): Generator<string> {
  const waiting = entry('WAIT_FOR_KEY');
  bench.begin('CHRIN', { x: 0x12, y: 0x34 });
  if (bench.runTo(waiting, IDLE) === waiting) {
    for (const key of [...keys, RETURN]) {
      bench.runTo(waiting);
      for (let count = jiffies(); count > 0; count--) bench.interrupt();
      bench.type([key]);
      bench.runTo(waiting, IDLE);
      yield `key ${key}: ${editorState(bench)}`;
    }
  }
  yield* readLine(bench);
}

function* readLine(bench: Bench): Generator<string> {
  const line = [bench.show('axyc')];
  while (bench.machine.peek(SYSTEM.CRSW) !== 0) {
    bench.call('CHRIN');
    line.push(bench.show('acz'));
  }
  yield `read ${line.join()}: ${editorState(bench)}`;
  // Reading moves the cursor's column but not its row. Editing on while they disagree can take the original off the
  // screen and into its own variables, so there the session prints RETURN first, as BASIC always does.
  const cursor = bench.word(SYSTEM.PNT) + bench.machine.peek(SYSTEM.PNTR);
  if (Math.floor((cursor - 0x400) / 40) !== bench.machine.peek(SYSTEM.TBLX)) bench.print([RETURN]);
}

function* randomSession(roms: RomSet, seed: number): Generator<string> {
  const random = randomNumbers(seed);
  const bench = new Bench({ roms }).stopJiffies();
  bench.write(SYSTEM.SAL, [1, 2, 3, 4]);
  for (let round = 0; round < 100; round++) {
    const action = random(20);
    if (action < 13) {
      for (const a of randomCodes(random)) {
        bench.call('CHROUT', { a, x: 0x12, y: 0x34, carry: true });
        yield `print ${bench.show('axycnzi')}: ${editorState(bench)}`;
      }
    } else if (action < 17) {
      const keys = Array.from({ length: random(6) }, () => randomCodes(random)).flat();
      const typed = keys.filter((key) => key !== RETURN && key !== SHIFT_STOP);
      yield* enterLine(bench, typed, () => (random(8) ? 0 : random(30)));
    } else if (action < 19) {
      bench.call('PLOT', { x: random(2) ? 22 + random(3) : random(25), y: random(40) });
      yield `plot ${bench.show('xy')}: ${editorState(bench)}`;
    } else {
      bench.write(SYSTEM.DFLTN, [3]);
      bench.call('CHRIN');
      yield* readLine(bench);
      bench.call('CLRCHN');
    }
  }
}

describe('the screen editor', () => {
  itMatchesOriginalAtRandom('follows random output and typing', randomSession);

  itMatchesOriginal('types LOAD and RUN for SHIFT-STOP', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.type([SHIFT_STOP]);
    bench.call('CHRIN');
    yield* readLine(bench);
    yield `${bench.text()} then ${bench.hex(SYSTEM.KEYD, 4)}`;
  });

  itMatchesOriginal('has its internal entries', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    const calls = [
      ['SET_CURSOR', { x: 3, y: 7 }, 'xy'],
      ['UPDATE_CURSOR', {}, 'xy'],
      ['GET_CURSOR', {}, 'xy'],
      ['LOCATE_CURSOR', { y: 9 }, 'axy'],
      ['HOME_CURSOR', {}, 'axy'],
      ['CLEAR_SCREEN', {}, 'axy'],
      ['CLEAR_IN_COLOR', { a: 5 }, 'axy'],
      ['INIT_EDITOR', {}, 'axy'],
      ['INIT_SCREEN', {}, 'axy'],
      ['INIT_DEVICES_AND_HOME', {}, 'axy'],
      ['INIT_VIC', { y: 9 }, 'xy'],
      ['TOGGLE_QUOTE', { a: 0x22, x: 1, y: 2 }, 'axy'],
      ['NEXT_LINE', {}, ''],
      ['SET_COLOR_BY_CODE', { a: 0x9e }, 'ax'],
      ['SCROLL_UP', {}, 'x'],
      ['GROW_LINE', {}, ''],
      ['COPY_ROW', { a: 0x84, x: 5 }, 'xy'],
      ['ROW_ADDRESS', { x: 20, y: 9 }, 'axy'],
      ['CLEAR_ROW', { x: 2 }, 'xy'],
      ['PUT_AT_CURSOR', { a: 1, x: 2 }, 'axy'],
      ['STORE_AT_CURSOR', { a: 1, x: 2 }, 'axy'],
      ['COLOR_ADDRESS', { x: 1, y: 2 }, 'axy'],
    ] as const;
    for (const [name, registers, results] of calls) {
      bench.call('INIT_SCREEN');
      bench.print(`FIRST\r\x1c${'LONG LINE '.repeat(5)}\r\x05THIRD\rLAST\x91`);
      bench.call(name, registers);
      yield `${name} ${bench.show(results)}: ${editorState(bench)}`;
    }
  });
});
