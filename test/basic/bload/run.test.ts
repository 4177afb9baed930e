import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { screenCodeToUnicode } from '../../../src/c64/petscii';
import type { RunOptions } from '../../../src/host/run-file';
import { encodeD64 } from '../../../src/media/d64/disk';
import { addFiles, createDisk } from '../../../src/media/d64/image';
import { encodePrg } from '../../../src/media/prg';
import { folderWith } from '../../support/folders';
import { ROM_SETS, run, runSource } from '../../support/run';
import { build } from '../build';
import { FILES, SCENARIOS, type Scenario } from './scenarios';

/** A folder with the built program and its disk. */
function prepare({ source, files }: Scenario): string {
  const onDisk = Object.entries({ ...FILES, ...files }).map(([name, bytes]) => ({ name, type: 'PRG' as const, bytes }));
  return folderWith({
    'main.prg': encodePrg(build(`0 print"{clr}";\n${source}`)),
    'disk.d64': encodeD64(addFiles(createDisk('TEST'), onDisk, 'disk.d64')),
  });
}

function shown(rows: string[]): string {
  return rows
    .map((row) => row.trim())
    .filter(Boolean)
    .join('|')
    .replace(/\|?READY\.$/, '');
}

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  it.each(SCENARIOS)('$name', (scenario) => {
    const folder = prepare(scenario);
    const warn = (message: string) => expect.fail(message);
    let printed = '';
    const onSerialEvent: RunOptions['onSerialEvent'] = (event) =>
      void (printed += event.kind === 'print' ? event.text : '');
    const { screen } = run('main.prg', {
      cwd: folder,
      disk: 'disk.d64',
      roms,
      keys: scenario.keys,
      cycles: 40e6,
      warn,
      onSerialEvent,
    });
    expect([shown(screen), printed]).toEqual([scenario.shows, scenario.prints ?? '']);
  });

  it("loads from the program's folder, also an empty file", () => {
    const source =
      '10 print"{clr}";:bload"empty.bin",8,0,828:print peek(781)+256*peek(782):bload"a.bin",8,0,828:print peek(828)';
    const files = { 'empty.bin': new Uint8Array(), 'a.bin': Uint8Array.of(5) };
    expect(shown(runSource('main.bas', source, { files, roms }).screen)).toBe('828|5');
  });

  it.each(['verify"a.bin",8', 'bload"a.bin",8,0,16384', 'bsave"b.bin",8,0,0,20000'])(
    'RUN/STOP breaks off %s',
    (statement) => {
      const observe: RunOptions['observe'] = ({ machine }) => {
        const start = machine.cycle;
        return () => machine.setKey('STOP', machine.cycle > start + 1e6);
      };
      const files = { 'a.bin': new Uint8Array(20000) };
      const { screen } = runSource('main.bas', `10 print"{clr}";:${statement}`, { files, roms, observe });
      // BASIC prints this one message with a third space, also for its own VERIFY.
      expect(shown(screen)).toBe('?BREAK   ERROR IN 10');
    },
  );

  it('makes new variables in BGET wherever the code lies', () => {
    const source = (padding: number): string =>
      `10 print"{clr}";:open 2,8,2,"a.bin":bget file(2),a%:print a%\n${'#bytes 00\n'.repeat(padding)}`;
    // BASIC treats a caller whose return address ends in $2a differently.
    const { bytes, start } = build(source(0));
    const calls = [...bytes.keys()].filter(
      (i) => bytes[i] === 0x20 && [0xb08b, 0x0200].includes(bytes[i + 1] | (bytes[i + 2] << 8)),
    );
    expect(calls.length).toBeGreaterThan(0);
    for (const call of calls) {
      const padded = source((0x2a - (start + call + 2)) & 0xff);
      expect(shown(runSource('main.bas', padded, { files: { 'a.bin': Uint8Array.of(1, 2) }, roms }).screen)).toBe(
        '258',
      );
    }
  });
});

describe.runIf(process.env.X64SC)('in VICE with a true drive', () => {
  it.each(SCENARIOS.filter(({ keys, prints }) => !keys && !prints))('$name', { timeout: 120_000 }, (scenario) => {
    const cwd = prepare(scenario);
    // The first READY is that of power-on.
    const commands = folderWith({
      monitor: 'break a474\nignore 1 1\ncommand 1 "bsave \\"screen\\" 0 0400 07e7; quit"\n',
    });
    const flags = '-default +logcolorize -model c64 -warp +sound -drive8type 1541 -drive8truedrive -8 disk.d64';
    const start = '-autostartprgmode 1 +autostart-delay-random -limitcycles 100000000 main.prg';
    spawnSync(
      process.env.X64SC!,
      [...flags.split(' '), '-moncommands', join(commands, 'monitor'), ...start.split(' ')],
      { cwd, timeout: 110_000 },
    );
    const text = Array.from(readFileSync(join(cwd, 'screen')), (code) => screenCodeToUnicode(code, false)).join('');
    expect(shown(text.match(/.{40}/g)!)).toBe(scenario.shows);
  });
});
