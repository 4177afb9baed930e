import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { folderWith } from '../support/folders';
import { breadbin, CLI } from '../support/run';

const bytesOf = (folder: string, name: string) => [...readFileSync(join(folder, name))];

describe('breadbin', () => {
  it("reads its arguments when VS Code's own runtime runs it", () => {
    const folder = folderWith({ 'electron.cjs': "process.versions.electron = '37.0.0';", 'a.bas': '10 end' });
    execFileSync(process.execPath, ['--require', './electron.cjs', CLI, 'build', 'a.bas'], { cwd: folder });
    expect(bytesOf(folder, 'a.prg')).toEqual([1, 8, 7, 8, 10, 0, 0x80, 0, 0, 0]);
  });

  const commands = [...breadbin(['--help']).stdout.matchAll(/^ {2}([a-z]+) /gm)]
    .map(([, name]) => name)
    .filter((name) => name !== 'help');

  it('has the public commands', () => {
    expect(commands).toEqual(expect.arrayContaining(['build', 'run', 'list', 'disk', 'dap', 'lsp']));
  });

  it.each(commands)('%s has help, and the manual names each of its flags', (command) => {
    const { status, stdout } = breadbin([command, '--help']);
    const manual = ['command-line', 'agents', 'disks', 'vice'].flatMap((page) => {
      const path = join(__dirname, `../../docs/${page}.md`);
      return existsSync(path) ? [readFileSync(path, 'utf8')] : [];
    });
    expect([status, stdout]).toEqual([0, expect.stringContaining(`Usage: breadbin ${command}`)]);
    expect(stdout.match(/--[a-z-]+/g)!.filter((flag) => !manual.join().includes(flag))).toEqual([]);
  });

  it.each([
    [['frobnicate']],
    [['run']],
    [['run', 'a.bas', '--cycles', 'many']],
    [['run', 'a.bas', '--model', 'secam']],
    [['run', 'a.bas', '--keys', '{nope}']],
  ])('refuses %j with no stack trace', (args) => {
    const { status, stderr } = breadbin(args, folderWith({ 'a.bas': '10 end' }));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: /)]);
    expect(stderr).not.toMatch(/\n\s+at |internal/);
  });
});

describe('breadbin build', () => {
  it('writes a .prg beside the source, or what -o and -f say', () => {
    const folder = folderWith({ 'src/a.asm': '* = $1000\n!source "b.asm"', 'lib/b.asm': 'lda #N' });
    const flags = ['-I', 'lib', '-D', 'N=$2a'];
    expect(breadbin(['build', 'src/a.asm', ...flags], folder)).toEqual({ status: 0, stdout: '', stderr: '' });
    breadbin(['build', 'src/a.asm', '-o', 'out/a.bin', '-f', 'plain', ...flags], folder);
    expect([bytesOf(folder, 'src/a.prg'), bytesOf(folder, 'out/a.bin')]).toEqual([
      [0, 0x10, 0xa9, 42],
      [0xa9, 42],
    ]);
  });

  it('obeys !to', () => {
    const folder = folderWith({ 'a.asm': '!to "x.bin", plain\n* = $1000\nrts' });
    breadbin(['build', 'a.asm'], folder);
    expect(bytesOf(folder, 'x.bin')).toEqual([0x60]);
  });

  it('reports each error with its place, and leaves the old output', () => {
    const folder = folderWith({ 'a.asm': '* = $1000\n  lda nowhere\n  bogus 1', 'a.prg': 'old' });
    const { status, stderr } = breadbin(['build', 'a.asm'], folder);
    expect([
      status,
      stderr.match(/^a\.asm:\d+:\d+: error: /gm)?.length,
      readFileSync(join(folder, 'a.prg'), 'utf8'),
    ]).toEqual([1, 2, 'old']);
  });

  it('never overwrites a source', () => {
    const folder = folderWith({ 'a.asm': '* = $1000\nrts' });
    expect(breadbin(['build', 'a.asm', '-o', 'a.asm'], folder).stderr).toMatch(
      /^a\.asm:1:1: error: the output would overwrite/,
    );
    expect(readFileSync(join(folder, 'a.asm'), 'utf8')).toContain('rts');
  });
});

describe('breadbin run', () => {
  it('types keys when they are wanted, and prints 25 rows', () => {
    const folder = folderWith({ 'a.bas': '10 print"{clr}";:input n$\n20 get k$:if k$="" then 20\n30 print n$;k$' });
    const { status, stdout } = breadbin(['run', 'a.bas', '--screen', '--keys', 'abx{del}c\n!'], folder);
    expect([status, stdout]).toEqual([0, `? ABC\nABC!\n\nREADY.\n${'\n'.repeat(21)}`]);
  });

  it('types into a program that scans the keyboard itself', () => {
    const source = '* = $c000\nsei\nlda #$7f\nsta $dc00\n- lda $dc01\ncmp #$ff\nbeq -\nsta $d7ff';
    expect(breadbin(['run', 'a.asm', '--debugcart', '--keys', ' '], folderWith({ 'a.asm': source })).status).toBe(0xef);
  });

  it('presses RUN/STOP without being asked for a key', () => {
    const { stdout } = breadbin(
      ['run', 'a.bas', '--screen', '--keys', '{stop}'],
      folderWith({ 'a.bas': '10 goto 10' }),
    );
    expect(stdout).toContain('BREAK IN 10');
  });

  it('saves the picture as VICE cuts it', () => {
    const folder = folderWith({ 'a.bas': '10 poke 53280,0:poke 53281,1:print"{clr}{wht}"' });
    breadbin(['run', 'a.bas', '--screenshot', 'a.png'], folder);
    const { width, height, data } = PNG.sync.read(readFileSync(join(folder, 'a.png')));
    const red = (x: number, y: number) => data[(y * width + x) * 4];
    expect([width, height, red(31, 35), red(32, 34), red(32, 35), red(351, 234), red(352, 234), red(351, 235)]).toEqual(
      [384, 272, 0, 0, 255, 255, 0, 0],
    );
  });

  it.each([
    [0, '10 goto 10', ['--cycles', '50000']],
    [42, '10 poke 55295,42', ['--debugcart']],
    [1, '10 end', ['--debugcart', '--cycles', '200000']],
    [0, '10 print "ready player one"\n20 goto 20', ['--wait-for', 'Player One']],
    [1, '10 print "game over"', ['--wait-for', 'you win']],
    [1, '10 poke 828,2:sys 828', []],
  ])('exits with %i for %j with %j', (status, source, flags) => {
    expect(breadbin(['run', 'a.bas', ...flags], folderWith({ 'a.bas': source })).status).toBe(status);
  });

  it('warns of a call into the built-in ROMs where they have no routine', () => {
    const { stderr } = breadbin(['run', 'a.bas', '--cycles', '100000'], folderWith({ 'a.bas': '10 sys 63788' }));
    expect(stderr).toMatch(/^a\.bas:1:1: warning: .* to \$f92c, which is not an entry point/);
  });

  it("takes a user's ROMs from a folder, and says what is wrong with one", () => {
    const image = readFileSync(join(CLI, '../firmware.bin'));
    const basic = Buffer.from(image.subarray(8192, 16384));
    const kernal = Buffer.from(image.subarray(0, 8192));
    kernal[0x1f80] = 99;
    const folder = folderWith({
      'a.bas': '10 print peek(65408)',
      'r/kernal-x.bin': kernal,
      'r/BASIC': basic,
      'r/chargen': image.subarray(16384),
      'bad/kernal': 'x',
    });
    expect(breadbin(['run', 'a.bas', '--screen', '--roms', 'r'], folder).stdout).toContain('\n 99\n');
    expect(breadbin(['run', 'a.bas', '--roms', 'bad'], folder).stderr).toBe(
      'bad/kernal:1:1: error: a kernal ROM has 8192 bytes, but this file has 1\n',
    );
  });

  it('runs a BASIC program that was saved on another Commodore', () => {
    const pet = Uint8Array.of(0x01, 0x04, 0x08, 0x04, 10, 0, 0x99, 0x37, 0, 0, 0);
    expect(breadbin(['run', 'a.prg', '--screen'], folderWith({ 'a.prg': pet })).stdout).toContain('RUN\n 7\n');
  });

  it('runs a cartridge', () => {
    const folder = folderWith({
      'c.asm': '* = $8000\n!word go, go\n!byte $c3, $c2, $cd, "8", "0"\ngo lda #7\nsta $d7ff\n!align $1fff, 0',
    });
    breadbin(['build', 'c.asm', '-f', 'plain', '-o', 'c.bin'], folder);
    const header = Buffer.alloc(0x50);
    header.write('C64 CARTRIDGE   \0\0\0\x40\x01\0\0\0\0\x01', 'latin1');
    header.write('CHIP\0\0\x20\x10\0\0\0\0\x80\0\x20\0', 0x40, 'latin1');
    const crt = folderWith({ 'c.crt': Buffer.concat([header, readFileSync(join(folder, 'c.bin'))]) });
    expect(breadbin(['run', 'c.crt', '--debugcart'], crt).status).toBe(7);
  });
});

it('works when installed elsewhere from npm pack', () => {
  const folder = folderWith({ 'package.json': '{}', 'a.bas': '10 print 6*7' });
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', [...args, '--ignore-scripts', '--silent'], {
      cwd,
      encoding: 'utf8',
      shell: process.platform === 'win32',
    });
  npm(
    folder,
    'install',
    '--offline',
    join(folder, npm(join(CLI, '../..'), 'pack', '--pack-destination', folder).trim().split('\n').at(-1)!),
  );
  expect(
    execFileSync(join(folder, 'node_modules/.bin/breadbin'), ['run', 'a.bas', '--screen'], {
      cwd: folder,
      encoding: 'utf8',
      shell: process.platform === 'win32',
    }),
  ).toContain('\n 42\n');
});
