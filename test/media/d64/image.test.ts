import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sameBytes } from '../../../src/media/binary';
import type { CommodoreFile } from '../../../src/media/commodore-file';
import { openContainer } from '../../../src/media/container';
import { blockOf, type Disk, encodeD64, parseD64, withBlock } from '../../../src/media/d64/disk';
import { addFiles, createDisk, readDirectory } from '../../../src/media/d64/image';
import { listingText } from '../../../src/media/d64/listing';
import { ROOT } from '../../support/folders';
import { pattern } from '../samples';
import { expectBamToMatchFiles } from './consistency';

const prg = (name: string, length: number): CommodoreFile => ({ name, type: 'PRG', bytes: pattern(length) });
const add = (disk: Disk, ...files: CommodoreFile[]) => addFiles(disk, files, 'a.d64');
const filesOn = (disk: Disk) => openContainer(encodeD64(disk), 'a.d64').files.map((file) => file.read());

function poke(disk: Disk, track: number, sector: number, offset: number, bytes: number[]) {
  const block = blockOf(disk, { track, sector }).slice();
  block.set(bytes, offset);
  return withBlock(disk, { track, sector }, block);
}

test('a new disk is the blank one that the cases were recorded with', () => {
  expect(sameBytes(encodeD64(createDisk('CASES')), readFileSync(join(ROOT, 'test/cases/dos/blank.d64')))).toBe(true);
});

test.each([
  [174848, 35, undefined],
  [175531, 35, 683],
  [196608, 40, undefined],
  [197376, 40, 768],
])('an image of %i bytes has %i tracks, and is written back unchanged', (size, tracks, errors) => {
  const disk = parseD64(pattern(size), 'a.d64');
  expect([disk.tracks.length, disk.errors?.length]).toEqual([tracks, errors]);
  expect(sameBytes(encodeD64(disk), pattern(size))).toBe(true);
});

test('files come back as they were added, and the BAM matches them', () => {
  const file = fc.tuple(fc.constantFrom('PRG', 'SEQ', 'USR', 'REL'), fc.nat(4000), fc.integer({ min: 1, max: 254 }));
  fc.assert(
    fc.property(fc.array(file, { maxLength: 20 }), (specs) => {
      const files = specs.map(([type, length, recordLength], index): CommodoreFile => {
        if (type !== 'REL') return { name: `F${index}`, type, bytes: pattern(length) };
        const records = Math.floor((254 * (1 + (length % 9))) / recordLength);
        return { name: `F${index}`, type, recordLength, bytes: pattern(records * recordLength) };
      });
      const disk = add(createDisk('A'), ...files);
      expect(
        filesOn(disk).map(
          (read, index) => read.name === files[index].name && sameBytes(read.bytes, files[index].bytes),
        ),
      ).toEqual(files.map(() => true));
      expectBamToMatchFiles(disk);
    }),
  );
});

test('the listing shows unclosed and locked files, and text after a shifted space', () => {
  const disk = add(createDisk('DEMO', 'XY'), prg('BIG', 30000), prg('OPEN', 1), prg('GO\xa08', 3000));
  const marked = poke(poke(disk, 18, 1, 2, [0xc2]), 18, 1, 34, [0x01]);
  expect(listingText(readDirectory(marked, 'a.d64')).split('\n')).toEqual([
    '0 "DEMO            " XY 2A',
    '119  "BIG"              PRG<',
    '1    "OPEN"            *SEQ',
    '12   "GO"8              PRG',
    '532 BLOCKS FREE.',
  ]);
});

test('a BAM that calls used blocks free does not get their file overwritten', () => {
  const lying = poke(add(createDisk('A'), prg('OLD', 600)), 18, 0, 17 * 4, [21, 0xff, 0xff, 0x1f]);
  expect(filesOn(add(lying, prg('NEW', 900)))).toEqual([prg('OLD', 600), prg('NEW', 900)]);
});

test('a file can be replaced', () => {
  const disk = addFiles(add(createDisk('A'), prg('F', 100_000)), [prg('F', 120_000)], 'a.d64', true);
  expect(readDirectory(disk, 'a.d64').files).toMatchObject([{ name: 'F', blocks: 473 }]);
  expectBamToMatchFiles(disk);
});

const disk = add(createDisk('A'), prg('F', 600));

test.each([
  ['the image is cut short in track 19: it has 100000 bytes', () => parseD64(new Uint8Array(100_000), 'a.d64')],
  ['not a D64 image: it has 819200 bytes', () => parseD64(new Uint8Array(819_200), 'a.d64')],
  [
    'cannot read "F": the chain of blocks loops back to track 17, sector 0',
    () => filesOn(poke(disk, 17, 10, 0, [17, 0])),
  ],
  ['cannot read "F": the disk has no track 36, sector 2', () => filesOn(poke(disk, 17, 10, 0, [36, 2]))],
  [
    'cannot read the directory: the chain of blocks loops back to track 18, sector 1',
    () => filesOn(poke(disk, 18, 1, 0, [18, 1])),
  ],
  ['cannot add "G": it needs 662 blocks, and 661 are free', () => add(disk, prg('G', 662 * 254))],
  ['cannot add "F": the disk has a file of that name', () => add(disk, prg('F', 1))],
  ['cannot add "A,B": a drive would not take the ,', () => add(disk, prg('A,B', 1))],
  [
    'cannot add "143": the directory is full',
    () => add(disk, ...Array.from({ length: 144 }, (_, index) => prg(`${index}`, 1))),
  ],
])('%s', (message, action) => {
  expect(action).toThrow(`a.d64:1:1: error: ${message}`);
});
