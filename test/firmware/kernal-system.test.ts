import { describe, expect, it } from 'vitest';
import { hexWord } from '../../src/c64/hex';
import { KERNAL_ENTRIES } from '../../src/c64/kernal-entries';
import { SYSTEM } from '../../src/c64/system-variables';
import type { RomSet } from '../../src/emulator/rom-set';
import type { Cartridge } from '../../src/media/crt';
import { ROM_SETS, runSource } from '../support/run';
import { Bench, entry, IDLE } from './kernal/bench';
import { builtIn, digest, itMatchesOriginal } from './kernal/original';

const HANDLER = 0xc000;

/** With the screen off the VIC takes no cycles, so counts are exact. */
function quietBench(roms: RomSet): Bench {
  const bench = new Bench({ roms });
  bench.write(0xd011, [0x0b]);
  return bench.stopJiffies();
}

function cartridge(header: number[]): Cartridge {
  const bytes = new Uint8Array(0x2000);
  bytes.set(header);
  return { name: 'test', type: 'normal', exrom: true, game: false, chips: [{ bank: 0, address: 0x8000, bytes }] };
}

function* nonZeroRows(bench: Bench, start: number, end: number): Generator<string> {
  for (let address = start; address < end; address += 16) {
    if (bench.bytes(address, 16).some(Boolean)) yield `${hexWord(address)} ${bench.hex(address, 16)}`;
  }
}

describe('reset', () => {
  for (const model of ['pal', 'ntsc'] as const) {
    itMatchesOriginal(`leaves memory and chips set up on ${model}`, function* (roms) {
      const bench = new Bench({ roms, model });
      bench.machine.run(bench.machine.cycle + 100_000);
      bench.stopJiffies().call('SETTIM');
      yield* nonZeroRows(bench, 0, 0x100);
      yield* nonZeroRows(bench, 0x200, 0x400);
      yield `stack pointer ${bench.machine.cpu.sp}`;
      const { ram, colorRam } = bench.machine;
      yield `screen ${digest(ram.subarray(0x400, 0x7e8))} colours ${digest(colorRam.subarray(0, 1000))}`;
      yield `VIC ${bench.hex(0xd000, 17)}, ${bench.hex(0xd015, 26)}`;
      for (const cia of [0xdc00, 0xdd00]) yield `CIA ${bench.hex(cia, 4)}, ${bench.hex(cia + 14, 2)}`;
      bench.write(0xdc0e, [0x10]);
      bench.machine.run(bench.machine.cycle + 10);
      yield `jiffy ${bench.word(0xdc04)}`;
    });
  }

  itMatchesOriginal('keeps the rest of RAM', function* (roms) {
    const bench = new Bench({ roms });
    const { machine } = bench;
    machine.ram.fill(0x11, 0x7e8);
    machine.reset(false);
    bench.runTo(bench.word(0xa000));
    for (let address = 0x7e8; address < 0x10000; address++) {
      if (machine.ram[address] !== 0x11) yield `${hexWord(address)} ${machine.ram[address]}`;
    }
  });

  itMatchesOriginal('can be entered part of the way', function* (roms) {
    for (const name of ['RESET', 'RESET_NO_CARTRIDGE', 'RESET_KEEP_MEMORY']) {
      const bench = new Bench({ roms }).stopJiffies();
      bench.print('TEXT');
      bench.writeWord(SYSTEM.ISAVE, 0x1234);
      bench.write(SYSTEM.TBUFFR, [0x55]);
      bench.begin(name);
      bench.machine.cpu.status |= 0x04; // SEI, since the vectors are about to be cleared
      bench.runTo(bench.word(0xa000));
      yield `${name} "${bench.text()}" ${bench.hex(SYSTEM.ISAVE, 2)} ${bench.hex(SYSTEM.TBUFFR)}`;
    }
  });

  it('reaches BASIC within a tenth of a second', () => {
    expect(new Bench({ roms: builtIn }).machine.cycle).toBeLessThan(98_000);
  });

  itMatchesOriginal('ends memory below a cartridge that does not start itself', function* (roms) {
    yield new Bench({ roms, cartridge: cartridge([0x55]) }).hex(SYSTEM.MEMSTR, 4);
  });

  itMatchesOriginal('hands reset and RESTORE to a cartridge', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.write(0x8000, [0x00, 0x81, 0x00, 0x82, 0xc3, 0xc2, 0xcd, 0x38, 0x30]);
    bench.machine.setKey('RESTORE', true);
    yield `${hexWord(bench.runTo(0x8100, 0x8200))} stack pointer ${bench.machine.cpu.sp}`;
    bench.machine.reset(false);
    yield `${hexWord(bench.runTo(0x8100, 0x8200))} stack pointer ${bench.machine.cpu.sp} ${bench.show('xi')}`;
  });
});

describe('interrupts', () => {
  itMatchesOriginal('take the same cycles to and from a handler', function* (roms) {
    const paths = [
      ['IRQ', 0xfffe, SYSTEM.CINV, 0x20],
      ['BRK', 0xfffe, SYSTEM.CBINV, 0x30],
      ['NMI', 0xfffa, SYSTEM.NMINV, 0x20],
    ] as const;
    for (const [name, hardwareVector, vector, status] of paths) {
      const bench = quietBench(roms);
      const { cpu, cycle } = bench.machine;
      bench.writeWord(vector, HANDLER);
      bench.write(0x1f1, [status]);
      Object.assign(cpu, { pc: bench.word(hardwareVector), sp: 0xf0, a: 1, x: 2, y: 3, status: 0x20 });
      bench.runTo(HANDLER);
      yield `${name} ${cpu.cycle - cycle} cycles ${bench.show('axyczni')} ${bench.hex(0x101 + cpu.sp, 0xf1 - cpu.sp)}`;
    }
    for (const exit of ['IRQ_ACKNOWLEDGE', 'IRQ_RETURN', 'NMI_RETURN']) {
      const bench = quietBench(roms);
      bench.writeWord(SYSTEM.CINV, entry(exit));
      yield `${exit} ${bench.interrupt()} cycles`;
    }
  });

  itMatchesOriginal('do part of the work when left by a later entry', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    bench.machine.setKey('A', true);
    const exits = KERNAL_ENTRIES.filter(({ name }) => /^IRQ_(?!ENTRY)|^NMI_(CHECK_STOP|IGNORE)/.test(name));
    for (const { name, address } of exits) {
      bench.call('SETTIM');
      bench.write(SYSTEM.SFDX, [64, 0, 10]); // no key yet; the cursor blinks in 10 jiffies
      bench.writeWord(SYSTEM.CINV, address);
      bench.interrupt();
      yield `${name} clock ${bench.hex(SYSTEM.TIME, 3)} key and cursor ${bench.hex(SYSTEM.SFDX, 3)}`;
    }
  });

  it('spend about as long in the default handler', () => {
    const bench = quietBench(builtIn);
    const idle = bench.interrupt();
    bench.machine.setKey('A', true);
    const withKey = bench.interrupt();
    // Measured on the original ROMs.
    expect(Math.abs(idle / 212 - 1)).toBeLessThan(0.05);
    expect(Math.abs(withKey / 1616 - 1)).toBeLessThan(0.1);
  });

  itMatchesOriginal('restart BASIC on RESTORE only with STOP', function* (roms) {
    for (const isStopDown of [false, true]) {
      const bench = new Bench({ roms }).stopJiffies();
      bench.print('TEXT');
      bench.writeWord(SYSTEM.ISAVE, 0x1234);
      bench.machine.setKey('STOP', isStopDown);
      bench.machine.setKey('RESTORE', true);
      bench.runTo(entry('NMI_HANDLER'));
      const hasReturned = bench.runTo(IDLE, bench.word(0xa002)) === IDLE;
      yield `${hasReturned ? 'returns' : 'restarts'} "${bench.text()}" ${bench.hex(SYSTEM.ISAVE, 2)}`;
    }
  });

  itMatchesOriginal('keep the tape motor off', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    for (const [direction, port, interlock] of [
      [0x2f, 0x17, 1],
      [0x3f, 0xe7, 0],
      [0x3f, 0xe7, 1],
    ]) {
      bench.write(SYSTEM.D6510, [direction, port]);
      bench.write(SYSTEM.CAS1, [interlock]);
      bench.interrupt();
      yield `${bench.hex(SYSTEM.R6510)} ${bench.hex(SYSTEM.CAS1)}`;
    }
  });
});

describe('the small calls', () => {
  itMatchesOriginal('count jiffies up to a day', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    for (const time of [0, 0xff, 0xffff, 0x4f19ff, 0x4f1a00, 0x4f1a01, 0x800000, 0xffffff]) {
      bench.call('SETTIM', { a: time & 0xff, x: (time >> 8) & 0xff, y: time >> 16 });
      bench.call('UDTIM');
      bench.call('RDTIM');
      yield `${time.toString(16)} ${bench.show('yxai')}`;
    }
  });

  itMatchesOriginal('return their registers and flags', function* (roms) {
    const names = 'SETMSG MEMTOP MEMBOT SETTMO READST SETLFS SETNAM CLRCHN CLALL STOP GETIN SCREEN PLOT IOBASE';
    const bench = new Bench({ roms }).stopJiffies();
    bench.interrupt();
    for (const name of names.split(' ')) {
      for (const carry of [false, true]) {
        bench.call(name, { a: 0x81, x: 8, y: carry ? 0 : 15, carry });
        yield `${name} ${bench.show('axyczn')}`;
      }
    }
    yield* nonZeroRows(bench, 0x90, 0xc0);
  });

  itMatchesOriginal('report STOP unless a POKE has switched it off', function* (roms) {
    const bench = new Bench({ roms }).stopJiffies();
    for (const low of [237, 239, 234, 225, 251, 254]) {
      bench.write(SYSTEM.STKEY, [0x7f]);
      bench.write(SYSTEM.ISTOP, [low]);
      bench.call('STOP', { a: 1, x: 2, y: 3 });
      yield `POKE 808,${low} ${bench.show('z')}`;
    }
  });

  itMatchesOriginal('come with the tables that programs read', function* (roms) {
    const bench = new Bench({ roms });
    for (const { name, address, size } of KERNAL_ENTRIES) {
      if (size) yield `${name} ${digest(bench.bytes(address, size))}`;
    }
    yield `jump table ${digest(bench.bytes(entry('CINT'), 39 * 3))}`;
  });
});

describe.each(ROM_SETS)('a cartridge that skips the RAM test, on the $name ROMs', ({ roms }) => {
  it('sets the limits of memory at $FD8C', () => {
    const source = '* = $c000\nsei\nldx #0\nstx $0282\nstx $0288\nldy #$80\njsr $fd8c\nsta $d7ff';
    const { ram } = runSource('a.asm', source, { roms, debugCart: true }).machine;
    expect([0x282, 0x283, 0x284, 0x288].map((address) => ram[address])).toEqual([0x08, 0x00, 0x80, 0x04]);
  });
});
