import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toByteString } from '../../../src/c64/byte-string';
import { openContainer } from '../../../src/media/container';
import { encodeD64, parseD64 } from '../../../src/media/d64/disk';
import { addFiles, createDisk } from '../../../src/media/d64/image';
import { mountedDisk } from '../../../src/media/mounted-disk';
import { parseP00 } from '../../../src/media/p00';
import { BusMaster } from '../../emulator/drive/bus-master';
import { folderWith } from '../../support/folders';
import { pattern, t64 } from '../samples';

const isInstalled = (tool: string) => spawnSync(tool).error === undefined;

function runTool(folder: string, commandLine: string, remarks = '') {
  const [tool, ...args] = commandLine.split(' ');
  const { status, stdout, stderr } = spawnSync(tool, args, { cwd: folder, encoding: 'latin1' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: remarks });
  return stdout;
}

const bytesOf = (folder: string, name: string) => new Uint8Array(readFileSync(join(folder, name)));
const filesIn = (folder: string, name: string) =>
  openContainer(bytesOf(folder, name), name).files.map((file) => file.read());

const FILES = [
  { name: 'GAME', type: 'PRG', bytes: pattern(20_000) },
  { name: 'NOTES', type: 'SEQ', bytes: pattern(254) },
  { name: 'USER', type: 'USR', bytes: pattern(2) },
  { name: 'TABLE', type: 'REL', bytes: pattern(127 * 260), recordLength: 127 },
] as const;

/** The same files, written through the drive. */
function writtenByDrive() {
  const drive = new BusMaster();
  for (const { name, type, bytes } of FILES.slice(0, 3)) drive.save(`${name},${type},W`, toByteString(bytes));
  drive.open(2, 'TABLE,L,\x7f');
  for (const record of toByteString(FILES[3].bytes).match(/.{127}/gs)!) drive.write(2, record);
  drive.close(2);
  return drive.image;
}

const WRITERS = [
  ['the disk tools', () => addFiles(createDisk('OURS'), FILES, '')],
  ['the drive', writtenByDrive],
] as const;

describe.skipIf(!isInstalled('cbmconvert'))('cbmconvert', () => {
  test.each(WRITERS)('reads a disk from %s without a warning', (_, write) => {
    const folder = folderWith({ 'ours.d64': encodeD64(write()) });
    runTool(folder, 'cbmconvert -v1 -P -d ours.d64');
    const names = readdirSync(folder).filter((name) => name.endsWith('00'));
    const files = names.map((name) => parseP00(bytesOf(folder, name), name));
    expect(files).toEqual(FILES.toSorted((a, b) => a.name.localeCompare(b.name)));
  });

  test('writes a disk that the tools and the drive read', () => {
    const inputs = Object.fromEntries(
      FILES.map(({ name, type, bytes }) => [`${name}.${type === 'REL' ? 'l7f' : type}`.toLowerCase(), bytes]),
    );
    const folder = folderWith(inputs);
    runTool(folder, `cbmconvert -v1 -D4 theirs.d64 -n ${Object.keys(inputs).join(' ')}`);
    expect(filesIn(folder, 'theirs.d64')).toEqual(FILES);
    const drive = new BusMaster(mountedDisk(parseD64(bytesOf(folder, 'theirs.d64'), '')));
    drive.open(2, 'TABLE');
    expect(drive.command('P\x02\x04\x01\x01')).toBe(0);
    expect(drive.read(2)).toBe(toByteString(FILES[3].bytes.subarray(-127)));
  });

  test('finds the same file in a T64', () => {
    const folder = folderWith({ 'a.t64': t64([{ name: 'ONE', start: 0x801, data: pattern(500) }]) });
    runTool(folder, 'cbmconvert -v0 -N -t a.t64');
    expect(bytesOf(folder, 'one.prg')).toEqual(filesIn(folder, 'a.t64')[0].bytes);
  });
});

describe.skipIf(!isInstalled('cc1541'))('cc1541', () => {
  test.each(WRITERS)('finds a disk from %s valid, and adds to it', (_, write) => {
    // Its check takes the side sectors of any relative file for lost blocks.
    const drive = new BusMaster(mountedDisk(write()));
    drive.command('S:TABLE');
    const folder = folderWith({ 'ours.d64': encodeD64(drive.image), more: pattern(5000) });
    const listing = runTool(folder, 'cc1541 -V -m -f more -w more ours.d64', 'CBM DOS validation passed\n');
    expect(listing).toMatch(/79 +"game" +prg/);
    expect(filesIn(folder, 'ours.d64')).toEqual([
      ...FILES.slice(0, 3),
      { name: 'MORE', type: 'PRG', bytes: pattern(5000) },
    ]);
  });

  test.each([
    ['35 tracks', '', 664],
    ['SpeedDOS tracks', '-4 -r 36 ', 749],
    ['Dolphin DOS tracks', '-5 -r 36 ', 749],
  ])('writes %s that we read and add to', (_, options, blocks) => {
    const folder = folderWith({ game: FILES[0].bytes });
    runTool(folder, `cc1541 -m ${options}-f game -w game theirs.d64`);
    const disk = parseD64(bytesOf(folder, 'theirs.d64'), '');
    expect(new BusMaster(mountedDisk(disk)).load('GAME')).toBe(toByteString(FILES[0].bytes));
    const filler = { name: 'REST', type: 'PRG', bytes: pattern((blocks - 80) * 254) } as const;
    writeFileSync(join(folder, 'theirs.d64'), encodeD64(addFiles(disk, [filler], '')));
    expect(filesIn(folder, 'theirs.d64')[0]).toEqual(FILES[0]);
    expect(runTool(folder, `cc1541 -m ${options.slice(0, 3)}theirs.d64`)).toMatch(/^1 blocks free/m);
  });
});
