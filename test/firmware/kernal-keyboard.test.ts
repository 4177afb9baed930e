import { describe } from 'vitest';
import { KEY_MATRIX, type KeyName } from '../../src/c64/keyboard';
import { SYSTEM } from '../../src/c64/system-variables';
import type { RomSet } from '../../src/emulator/rom-set';
import { Bench, entry } from './kernal/bench';
import { itMatchesOriginal, itMatchesOriginalAtRandom, randomNumbers } from './kernal/original';

const KEYS: readonly KeyName[] = KEY_MATRIX.flat();
const SPECIAL_KEYS: readonly KeyName[] = ['LSHIFT', 'RSHIFT', 'COMMODORE', 'CTRL', 'STOP', 'SPACE', 'DEL', 'DOWN'];

function buffered(bench: Bench): string {
  return bench.hex(SYSTEM.KEYD, bench.machine.peek(SYSTEM.NDX));
}

function* randomSession(roms: RomSet, seed: number): Generator<string> {
  const random = randomNumbers(seed);
  const bench = new Bench({ roms }).stopJiffies();
  const { machine } = bench;
  for (let round = 0; round < 120; round++) {
    const keys = Array.from({ length: random(4) }, () => (random(2) ? KEYS[random(64)] : SPECIAL_KEYS[random(8)]));
    const joysticks = [0, 0].map(() => (random(8) ? 0 : random(32)));
    for (const key of KEYS) machine.setKey(key, keys.includes(key));
    machine.setJoystick(1, joysticks[0]);
    machine.setJoystick(2, joysticks[1]);
    if (!random(10)) bench.write(SYSTEM.RPTFLG, [[0, 0x40, 0x80][random(3)]]);
    if (!random(10)) bench.write(SYSTEM.MODE, [random(2) << 7]);
    const isRead = random(3) > 0;
    for (let jiffy = random(3) ? 1 + random(3) : 40; jiffy > 0; jiffy--) {
      bench.interrupt();
      const state = [SYSTEM.SFDX, SYSTEM.LSTX, SYSTEM.STKEY, SYSTEM.KEYTAB, 0xd018, 0xdc00].map((at) => bench.hex(at));
      yield `${keys.join()} ${joysticks.join()}: ${state.join()} ${bench.hex(SYSTEM.KOUNT, 4)} [${buffered(bench)}]`;
      if (!isRead) continue;
      bench.call('GETIN');
      yield bench.show('aczni');
    }
  }
}

describe('the keyboard', () => {
  itMatchesOriginalAtRandom('follows random keys and joysticks', randomSession);

  itMatchesOriginal('gives each key its code with each modifier', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    for (const key of KEYS) {
      const codes = ([[], ['RSHIFT'], ['COMMODORE'], ['CTRL']] as const).map((modifier) => {
        bench.type([]);
        for (const isDown of [true, false]) {
          for (const name of [...modifier, key]) bench.machine.setKey(name, isDown);
          bench.call('SCNKEY');
        }
        return buffered(bench) || '--';
      });
      yield `${key} ${codes.join(' ')}`;
    }
  });

  itMatchesOriginal('lets a handler at KEYLOG choose the character', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.writeWord(SYSTEM.KEYLOG, 0xc000);
    for (const exit of ['KEY_CHOOSE_TABLE', 'KEY_DECODE', 'KEY_ACCEPT', 'KEY_DONE']) {
      bench.write(0xc000, [0xa2, 0x5a, 0x4c]); // LDX #'Z', JMP
      bench.writeWord(0xc003, entry(exit));
      for (const isDown of [true, false]) {
        bench.machine.setKey('A', isDown);
        bench.machine.setKey('LSHIFT', isDown);
        bench.call('SCNKEY');
      }
      yield `${exit} [${buffered(bench)}]`;
    }
  });

  itMatchesOriginal('slows scrolling and drops keys while CTRL is down', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.type([0x41]);
    bench.machine.setKey('CTRL', true);
    yield `${Math.round(bench.call('SCROLL_UP') / 100_000)} tenths of a second [${buffered(bench)}]`;
  });
});
