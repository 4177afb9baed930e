import fc from 'fast-check';
import { chmodSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toByteString } from '../../../src/c64/byte-string';
import { openDisk, type OpenDiskOptions } from '../../../src/host/disks/open-disk';
import { openContainer } from '../../../src/media/container';
import { encodeD64 } from '../../../src/media/d64/disk';
import { createDisk } from '../../../src/media/d64/image';
import { encodeP00 } from '../../../src/media/p00';
import { BusMaster } from '../../emulator/drive/bus-master';
import { pattern, t64 } from '../../media/samples';
import { canLink, folderWith } from '../../support/folders';

function mount(path: string, options?: OpenDiskOptions) {
  const opened = openDisk(path, options);
  const drive = new BusMaster(opened.disk);
  return Object.assign(drive, { flush: () => opened.flush(drive.bus.disk(8)) });
}

/** Every plain file below a folder, with its contents. */
function tree(folder: string) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.map((path) => [relative(folder, path).replaceAll('\\', '/'), readFileSync(path, 'latin1')]),
  );
}

describe('a D64', () => {
  const blank = encodeD64(createDisk('TEST'));
  const namesIn = (path: string) => openContainer(readFileSync(path), path).files.map((file) => file.name);
  const newImage = () => {
    const folder = folderWith({ 'a.d64': blank });
    return { folder, path: join(folder, 'a.d64') };
  };

  test('is replaced as a whole, keeps its mode, and is not touched without a change', () => {
    const { folder, path } = newImage();
    chmodSync(path, 0o640);
    const before = statSync(path);
    const drive = mount(path);
    drive.names();
    drive.flush();
    expect(statSync(path).ino).toBe(before.ino);
    drive.save('ONE,S,W', 'X');
    expect(drive.flush()).toEqual([]);
    expect([namesIn(path), statSync(path).mode, readdirSync(folder)]).toEqual([['ONE'], before.mode, ['a.d64']]);
    expect(statSync(path).ino).not.toBe(before.ino);
  });

  test('follows a restore to an earlier state', () => {
    const { path } = newImage();
    const drive = mount(path);
    const start = drive.bus.save();
    drive.save('ONE,S,W', 'X');
    drive.flush();
    drive.bus.restore(start);
    expect(drive.flush()).toEqual([]);
    expect(readFileSync(path).equals(blank)).toBe(true);
  });

  test('that changed meanwhile is left alone, and the changes are kept beside it', () => {
    const { folder, path } = newImage();
    const [first, second] = [mount(path), mount(path)];
    first.save('FIRST,S,W', 'X');
    second.save('SECOND,S,W', 'X');
    first.flush();
    expect(second.flush()).toEqual([
      expect.stringMatching(/a\.d64 was changed by something else.*a\.breadbin-1\.d64$/),
    ]);
    second.save('LATER,S,W', 'X');
    expect(second.flush()).toEqual([]);
    expect(readdirSync(folder).map((name) => namesIn(join(folder, name)))).toEqual([['SECOND', 'LATER'], ['FIRST']]);
  });

  test('is not rolled back by a snapshot of an older version, nor given another disk', () => {
    const { path } = newImage();
    const earlier = mount(path);
    const snapshot = structuredClone(earlier.bus.save());
    earlier.save('PROGRESS,S,W', 'X');
    earlier.flush();
    const later = mount(path);
    later.bus.restore(snapshot);
    expect(later.flush()).toEqual([expect.stringContaining('has changed since the snapshot')]);
    later.bus.restore(mount(newImage().path).bus.save());
    expect(later.flush()).toEqual([expect.stringContaining('did not come from')]);
    expect(namesIn(path)).toEqual(['PROGRESS']);
  });

  test.skipIf(!canLink())('is written through a link to it, and is write-protected if it is read-only', () => {
    const { folder, path } = newImage();
    symlinkSync(path, join(folder, 'link.d64'));
    const drive = mount(join(folder, 'link.d64'));
    drive.save('ONE,S,W', 'X');
    drive.flush();
    expect([namesIn(path), lstatSync(join(folder, 'link.d64')).isSymbolicLink()]).toEqual([['ONE'], true]);
    chmodSync(path, 0o444);
    expect(mount(path).save('TWO,S,W', 'X')).toBe(26);
  });

  test('that cannot be written gives an error, and the next flush tries again', () => {
    const { folder, path } = newImage();
    const drive = mount(path);
    drive.save('ONE,S,W', 'X');
    rmSync(folder, { recursive: true });
    writeFileSync(folder, '');
    expect(drive.flush).toThrow(/a\.d64:1:1: error: cannot save the changes/);
    rmSync(folder);
    expect(drive.flush()).toHaveLength(1);
    expect(namesIn(join(folder, 'a.breadbin-1.d64'))).toEqual(['ONE']);
  });
});

describe('a folder', () => {
  const FILES = {
    'Game.prg': 'game',
    'sprites.bin': 'sprites',
    'notes.seq': 'notes',
    'my_tune.sid': 'tune',
    'background-level1.bin': 'one',
    'background-level2.bin': 'two',
    'x.p00': encodeP00({ name: 'INNER', type: 'PRG', bytes: Uint8Array.of(65) }),
    'assets/Font/big.chr': 'font',
    '.env': 'hidden',
  };

  test('lists its files, but not subfolders and hidden files', () => {
    expect(mount(folderWith(FILES)).names()).toEqual([
      'BACKGROUND-LEVEL',
      'BACKGROUND-LEVEL',
      'GAME',
      'MY_TUNE.SID',
      'NOTES',
      'SPRITES.BIN',
      'INNER',
    ]);
  });

  test.each([
    ['GAME', 'game'],
    ['GAME.PRG', 'game'],
    ['\xc7AME', 'game'],
    ['SPRITES.BIN,S,R', 'sprites'],
    ['0:SPR*,P', 'sprites'],
    ['MY\xa4TUNE.SID', 'tune'],
    ['BACKGROUND-LEVEL2.BIN', 'two'],
    ['BACKGROUND-LEVEL', 'one'],
    ['BACKGROUND-LEVEL3.BIN', 62],
    ['INNER', 'A'],
    ['ASSETS/FONT/BIG.CHR', 'font'],
    ['NOTES,P', 64],
    ['.ENV', 62],
    ['ASSETS', 62],
  ])('opening %s gives %s', (name, expected) => {
    expect(mount(folderWith(FILES)).load(name)).toBe(expected);
  });

  test('shows its files in the raw directory too', () => {
    const raw = mount(folderWith({ 'a.seq': 'x' })).load('$') as string;
    expect(raw.slice(508, 508 + 5)).toBe('\x81\0\0A\xa0');
  });

  test('may hold more and larger files than a D64, and reads only those that are opened', () => {
    const many = Object.fromEntries(Array.from({ length: 1200 }, (_, index) => [`f${index}.bin`, `${index}`]));
    const folder = folderWith({ ...many, 'big.bin': pattern(200_000) });
    const drive = mount(folder);
    expect(drive.names()).toHaveLength(1000);
    writeFileSync(join(folder, 'f999.bin'), 'later');
    expect(drive.load('F999.BIN')).toBe('later');
    expect(drive.load('BIG.BIN')).toBe(toByteString(pattern(200_000)));
  });

  test('gives a replay the same bytes, though the file has changed', () => {
    const folder = folderWith({ 'a.bin': 'first' });
    const drive = mount(folder);
    const start = drive.bus.save();
    drive.load('A.BIN');
    rmSync(join(folder, 'a.bin'));
    drive.bus.restore(start);
    expect(drive.load('A.BIN')).toBe('first');
  });

  test('keeps what is written in its output folder, which shows on the next run', () => {
    const mine = { 'log.txt': 'old', 'scores.seq': 'low', 'level.bin': 'level' };
    const folder = folderWith(mine);
    const drive = mount(folder);
    expect(drive.save('SCORES,S,W', 'no')).toBe(63);
    drive.save('@:SCORES,S,W', 'high');
    drive.save('LOG.TXT,A', '+');
    drive.save('OUT.BIN,P,W', 'out');
    drive.command('R:MOVED=LEVEL.BIN');
    drive.open(2, 'R,L,\x7f');
    drive.write(2, 'RECORD');
    drive.close(2);
    expect(drive.names()).toEqual(['SCORES', 'LOG.TXT', 'OUT.BIN', 'MOVED', 'R']);
    expect(drive.flush()).toEqual([]);
    expect(tree(folder)).toEqual({
      ...mine,
      'breadbin-output/scores.seq': 'high',
      'breadbin-output/log.txt': 'old+',
      'breadbin-output/out.bin': 'out',
      'breadbin-output/moved.prg': 'level',
      'breadbin-output/r.r00': expect.stringContaining('RECORD'),
    });
    const next = mount(folder);
    expect(['SCORES', 'SCORES.SEQ', 'LOG.TXT', 'R', 'LEVEL.BIN'].map((name) => next.load(name))).toEqual([
      'high',
      'high',
      'old+',
      'RECORD',
      'level',
    ]);
  });

  test('finds a file by the long name that wrote it, also on the next run', () => {
    const folder = folderWith({ 'a-rather-long-name.txt': 'old' });
    const drive = mount(folder);
    const names = ['A-RATHER-LONG-NAME.TXT', 'ANOTHER-LONG-NAME.TXT'];
    for (const name of names) drive.save(`@:${name},S,W`, 'new');
    drive.flush();
    expect([drive, mount(folder)].flatMap((run) => names.map((name) => run.load(name)))).toEqual(Array(4).fill('new'));
  });

  test('gets no output folder from a program that only reads', () => {
    const relative = encodeP00({ name: 'R', type: 'REL', bytes: Uint8Array.of(65, 66), recordLength: 2 });
    const folder = folderWith({ 'a.bin': 'a', 'r.r00': relative });
    const drive = mount(folder);
    expect([drive.load('A.BIN'), drive.load('R')]).toEqual(['a', 'AB']);
    drive.flush();
    expect(readdirSync(folder)).toEqual(['a.bin', 'r.r00']);
  });

  test('has its output put back by a restore to an earlier state', () => {
    const before = { 'breadbin-output/kept.seq': 'old', 'breadbin-output/gone.prg': 'gone' };
    const folder = folderWith(before);
    const drive = mount(folder);
    const start = drive.bus.save();
    drive.save('@:KEPT,S,W', 'new');
    drive.save('ADDED,U,W', 'added');
    drive.command('S:GONE');
    drive.flush();
    expect(tree(join(folder, 'breadbin-output'))).toEqual({ 'kept.seq': 'new', 'added.usr': 'added' });
    drive.bus.restore(start);
    drive.flush();
    expect([tree(folder), drive.load('KEPT')]).toEqual([before, 'old']);
  });

  test('keeps the whole disk if the program breaks its directory', () => {
    const folder = folderWith({});
    const drive = mount(folder);
    drive.open(2, '#');
    drive.command('B-P 2 0');
    drive.write(2, '\x12\x01');
    drive.command('U2 2 0 18 1');
    expect(drive.flush()).toEqual([expect.stringMatching(/loops back.*damaged-disk\.d64/)]);
    expect(Object.keys(tree(folder))).toEqual(['breadbin-output/damaged-disk.d64']);
  });

  test.skipIf(!canLink())('follows a link only to what it shows anyway', () => {
    const outer = folderWith({ 'secret.txt': 'secret', 'project/a.bin': 'a', 'project/.env': 'hidden' });
    const links = { 'inside.bin': 'a.bin', 'outside.txt': '../secret.txt', up: '..', 'env.txt': '.env', loop: 'loop' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(outer, 'project', name));
    const drive = mount(join(outer, 'project'));
    expect([drive.names(), drive.load('INSIDE.BIN')]).toEqual([['A.BIN', 'INSIDE.BIN'], 'a']);
    const ways = ['OUTSIDE.TXT', 'UP/SECRET.TXT', '../SECRET.TXT', `${outer.toUpperCase().slice(0, 20)}/SECRET.TXT`];
    expect(ways.map((name) => drive.load(name))).toEqual([62, 62, 62, 62]);
  });

  test.skipIf(!canLink())('writes through no link in or in place of its output folder', () => {
    const outer = folderWith({ 'mine.seq': 'mine', 'one/breadbin-output/other.seq': 'other', 'two/a.bin': 'a' });
    const before = tree(outer);
    symlinkSync(join(outer, 'mine.seq'), join(outer, 'one/breadbin-output/mine.seq'));
    symlinkSync(outer, join(outer, 'two/breadbin-output'));
    const [one, two] = [mount(join(outer, 'one')), mount(join(outer, 'two'))];
    for (const drive of [one, two]) expect(drive.save('MINE,S,W', 'changed')).toBe(0);
    expect(one.flush()).toHaveLength(1);
    expect(two.flush).toThrow('the output folder is a link');
    rmSync(join(outer, 'two/breadbin-output'));
    expect(tree(outer)).toEqual({ ...before, 'one/breadbin-output/mine.breadbin-1.seq': 'changed' });
    expect(() => openDisk(join(outer, 'two'), { outputFolder: outer })).toThrow('must not be or hold');
  });

  test("no commands change a user's file or write outside the output folder", () => {
    const mine = { 'outside.prg': 'outside', 'project/a.prg': 'a', 'project/b.bin': 'b', 'project/sub/c.seq': 'c' };
    const name = fc.constantFrom(
      'A',
      'B.BIN',
      'SUB/C',
      '*',
      '../OUTSIDE',
      '../A',
      '..\\A',
      '/A',
      '..',
      '.',
      '%2E%2E%2FA',
    );
    const step = fc.tuple(
      fc.constantFrom('S:', 'N:', 'R:', 'C:', '@:,P,W', '@:,S,W', ',A', ',L,\x05', 'flush'),
      name,
      name,
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
        const outer = folderWith(mine);
        const drive = mount(join(outer, 'project'));
        for (const [action, first, second] of steps) {
          if (action === 'flush') drive.flush();
          else if (action.includes(',')) drive.save(action.replace(',', `${first},`), 'changed');
          else drive.command(action + first + ('R:C:'.includes(action) ? `=${second}` : ''));
        }
        drive.flush();
        const others = Object.entries(tree(outer)).filter(([path]) => !/^project\/breadbin-output\/[^/]+$/.test(path));
        expect(Object.fromEntries(others)).toEqual(mine);
      }),
    );
  });
});

describe('an archive', () => {
  test('shows its files, is never changed, and has an output folder of its own', () => {
    const folder = folderWith({ 'tape.t64': t64([{ name: 'ONE', start: 0x4241, data: Uint8Array.of(67) }]) });
    const before = tree(folder);
    const drive = mount(join(folder, 'tape.t64'));
    expect(drive.load('*', 0)).toBe('ABC');
    drive.save('@:ONE,P,W', 'new');
    drive.flush();
    expect(tree(folder)).toEqual({ ...before, 'breadbin-output/tape.t64/one.prg': 'new' });
  });

  test('must exist and be one', () => {
    const folder = folderWith({ 'a.txt': 'text', 'short.d64': 'text' });
    expect(() => openDisk(join(folder, 'none'))).toThrow('there is no such disk image or folder');
    expect(() => openDisk(join(folder, 'a.txt'))).toThrow('this is none of them');
    expect(() => openDisk(join(folder, 'short.d64'))).toThrow('cut short in track 1');
  });
});
