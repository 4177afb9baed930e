import { describe, expect, it } from 'vitest';
import { KERNAL_ENTRIES } from '../../src/c64/kernal-entries';
import { MODELS } from '../../src/c64/model';
import { SYSTEM } from '../../src/c64/system-variables';
import { SerialBus } from '../../src/emulator/drive/serial-bus';
import type { RomSet } from '../../src/emulator/rom-set';
import { createDisk } from '../../src/media/d64/image';
import { mountedDisk } from '../../src/media/mounted-disk';
import { Bench, type Registers } from './kernal/bench';
import { builtIn, digest, itMatchesOriginal } from './kernal/original';

const NAME = 0xc000;
const DATA = 0x2080;
const DATA_END = DATA + 300;
const POINTER = SYSTEM.FREKZP;
const NO_SECONDARY = 0xff;

class DiskBench extends Bench {
  constructor(roms: RomSet) {
    const serial = new SerialBus(MODELS.pal);
    serial.mount(8, mountedDisk(createDisk('TEST')));
    super({ roms, serial });
    this.stopJiffies();
    this.machine.ram.fill(0, 0x2000, 0x4000);
    for (let address = DATA; address < DATA_END; address++) this.write(address, [(address * 7) & 0xff]);
    this.writeWord(POINTER, DATA);
  }

  choose(file: number, device: number, secondary: number, name = ''): void {
    this.write(NAME, Buffer.from(name, 'latin1'));
    this.call('SETNAM', { a: name.length, x: NAME & 0xff, y: NAME >> 8 });
    this.call('SETLFS', { a: file, x: device, y: secondary });
  }

  /** Makes a call, and tells its results (the error instead if it fails), the status and the bus. */
  report(routine: string, registers: Registers = {}, results = ''): string {
    this.call(routine, registers);
    const shown = this.show(this.machine.cpu.status & 1 ? 'ca' : `c${results}`);
    const devices = this.hex(SYSTEM.LDTND, 3);
    return `${routine} ${shown} ST ${this.hex(SYSTEM.STATUS)} files ${devices} bus ${this.machine.peek(0xdd00) & 0x38}`;
  }

  save(name: string, device = 8): string {
    this.choose(1, device, 0, name);
    return this.report('SAVE', { a: POINTER, x: DATA_END & 0xff, y: DATA_END >> 8 });
  }

  load(name: string, secondary: number, verify = 0, device = 8): string {
    this.choose(1, device, secondary, name);
    return `${this.report('LOAD', { a: verify, x: 0x34, y: 0x30 }, 'xy')} ${digest(this.bytes(0x2000, 0x2000))}`;
  }
}

describe('files on the serial bus', () => {
  itMatchesOriginal('are saved, loaded and verified', function* (roms) {
    const bench = new DiskBench(roms);
    bench.call('SETMSG', { a: 0xc0 });
    yield bench.save('ONE');
    yield bench.load('ONE', 1, 1);
    bench.write(DATA + 200, [0]);
    yield bench.load('ONE', 1, 1);
    yield bench.load('ONE', 1);
    yield bench.load('ONE', 0);
    yield bench.load('$', 0);
    yield bench.load('NONE', 0);
    yield bench.load('ONE', 0, 0, 9);
    yield bench.save('ONE', 9);
    yield bench.load('ONE', 0, 0, 2);
    yield bench.save('ONE', 0);
    yield bench.text();
  });

  itMatchesOriginal('stop loading and saving for STOP', function* (roms) {
    const bench = new DiskBench(roms);
    yield bench.save('ONE');
    bench.write(SYSTEM.STKEY, [0x7f]);
    yield bench.load('ONE', 0);
    yield bench.save('TWO');
  });

  itMatchesOriginal('are written and read by the byte', function* (roms) {
    const bench = new DiskBench(roms);
    for (const [file, device, secondary, name] of [
      [5, 8, 2, 'TEXT,S,W'],
      [6, 4, NO_SECONDARY, ''],
      [7, 8, 15, ''],
      [8, 3, 0, ''],
      [9, 9, 2, ''],
    ] as const) {
      bench.choose(file, device, secondary, name);
      yield bench.report('OPEN');
    }
    for (const file of [5, 6, 8, 9]) {
      yield bench.report('CHKOUT', { x: file, y: 0x34 }, 'axy');
      for (const a of [0x41, 0, 0xff]) yield bench.report('CHROUT', { a, x: 0x12, y: 0x34 }, 'axy');
      bench.call('CLRCHN');
      yield bench.report('CLOSE', { a: file });
      yield `table ${bench.hex(SYSTEM.LAT, 30)}`;
    }
    for (const name of ['TEXT', 'NONE']) {
      bench.choose(5, 8, 2, name);
      yield bench.report('OPEN');
      yield bench.report('CHKIN', { x: 5, y: 0x34 }, 'axy');
      for (const call of ['CHRIN', 'GETIN', 'CHRIN', 'CHRIN']) yield bench.report(call, { x: 1, y: 2 }, 'axyzn');
      bench.call('CLRCHN');
      yield bench.report('CLOSE', { a: 5 });
    }
  });

  itMatchesOriginal('can be reached by the low-level calls', function* (roms) {
    const bench = new DiskBench(roms);
    const calls = [
      ['LISTEN', 8],
      ['SECOND', 0x6f],
      ['CIOUT', 0x21],
      ['UNLSN', 0],
      ['TALK', 8],
      ['TKSA', 0x6f],
      ['ACPTR', 0],
      ['ACPTR', 0],
      ['UNTLK', 0],
    ] as const;
    for (const [name, a] of calls) {
      bench.call(name, { a, x: 0x12, y: 0x34 });
      const registers = bench.show(name === 'ACPTR' || name === 'CIOUT' ? 'axyci' : 'xyi');
      yield `${name} ${registers} ST ${bench.hex(SYSTEM.STATUS)} bus ${bench.machine.peek(0xdd00) & 0x38}`;
    }
  });
});

describe('the internal entries', () => {
  itMatchesOriginal('for files and messages are where programs call them', function* (roms) {
    const bench = new DiskBench(roms);
    const failures = KERNAL_ENTRIES.filter(({ name }) => name.startsWith('FAIL_'));
    bench.call('SETMSG', { a: 0xc0 });
    for (const { name } of failures) yield bench.report(name);
    bench.choose(4, 8, 15, 'I0');
    bench.call('OPEN');
    bench.choose(1, 3, 0, 'I0');
    for (const [name, registers, results] of [
      ['FIND_FILE', { x: 4 }, 'axz'],
      ['FIND_FILE_A', { a: 5 }, 'axz'],
      ['SELECT_FILE', { x: 0 }, 'ax'],
      ['SERIAL_OPEN', { x: 1 }, 'xc'],
      ['SERIAL_CLOSE', { x: 1, y: 2 }, 'xyc'],
      ['PRINT_SEARCHING', { x: 1 }, 'x'],
      ['PRINT_LOADING', { x: 1 }, 'x'],
      ['PRINT_SAVING', { x: 1 }, 'x'],
      ['PRINT_FILE_NAME', { x: 1 }, 'x'],
      ['PRINT_MESSAGE', { x: 1, y: 0x59 }, 'xyc'],
      ['PRINT_MESSAGE_IF_ON', { x: 1, y: 0x0c }, 'xyc'],
      ['GET_KEY', {}, 'azc'],
      ['ADD_STATUS', { a: 4 }, 'a'],
      ['SET_MEMORY_TOP', { x: 1, y: 2 }, 'xy'],
      ['GET_MEMORY_TOP', {}, 'xy'],
      ['CHECK_CARTRIDGE', {}, 'xz'],
    ] as const) {
      bench.call(name, registers);
      yield `${name} ${bench.show(results)} ${bench.hex(SYSTEM.LA, 3)} ST ${bench.hex(SYSTEM.STATUS)}`;
    }
    bench.choose(1, 8, 0, 'PART');
    bench.writeWord(SYSTEM.STAL, DATA);
    bench.writeWord(SYSTEM.EAL, DATA + 3);
    yield bench.report('SAVE_RANGE');
    yield bench.load('PART', 0);
    yield bench.text();
  });

  itMatchesOriginal('for the bus lines are where programs call them', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.write(0xdd00, [0x0f]);
    for (const name of ['RELEASE_ATN', 'PULL_CLOCK', 'PULL_DATA', 'RELEASE_CLOCK', 'RELEASE_DATA']) {
      bench.call(name, { x: 1, y: 2, carry: true });
      yield `${name} ${bench.show('axyc')} ${bench.hex(0xdd00)}`;
      bench.call('READ_BUS');
      yield bench.show('acn');
    }
    yield `${Math.round(bench.call('DELAY_1MS', { x: 1, y: 2 }) / 500) / 2} ms ${bench.show('xy')}`;
    bench.call('SERIAL_SEND');
    yield `ST ${bench.hex(SYSTEM.STATUS)}`;
  });
});

describe('what is absent', () => {
  const NOT_PRESENT = /^\w+ c=1 a=\$05 ST .. files 00 00 03/;

  it.each([1, 2])('device %i cannot be opened', (device) => {
    const bench = new DiskBench(builtIn);
    bench.choose(1, device, 0);
    expect(bench.report('OPEN')).toMatch(NOT_PRESENT);
  });

  it('tape cannot be loaded from or saved to', () => {
    const bench = new DiskBench(builtIn);
    expect(bench.load('', 0, 0, 1)).toMatch(NOT_PRESENT);
    expect(bench.save('ONE', 1)).toMatch(NOT_PRESENT);
  });

  it('a talker that never starts is not waited for', () => {
    const bench = new DiskBench(builtIn);
    bench.choose(1, 9, 15);
    bench.call('OPEN');
    expect(bench.report('CHKIN', { x: 1 })).toBe('CHKIN c=1 a=$05 ST 80 files 01 00 03 bus 0');
  });
});
