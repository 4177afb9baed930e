import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromByteString } from '../../src/c64/byte-string';
import { concatenate } from '../../src/media/binary';
import { firstProgram, openContainer } from '../../src/media/container';
import { parseCrt } from '../../src/media/crt';
import { encodeD64 } from '../../src/media/d64/disk';
import { addFiles, createDisk } from '../../src/media/d64/image';
import { listingText } from '../../src/media/d64/listing';
import { encodeP00, parseP00 } from '../../src/media/p00';
import { parsePrg } from '../../src/media/prg';
import { parseT64 } from '../../src/media/t64';
import { FileError } from '../../src/source/errors';
import { crt, pattern, t64 } from './samples';

describe('a PRG', () => {
  test('has a load address and may end at $ffff', () => {
    expect(parsePrg(Uint8Array.of(0xfe, 0xff, 1, 2), 'a.prg')).toEqual({ start: 0xfffe, bytes: Uint8Array.of(1, 2) });
  });

  test('is refused if it is too short or too long', () => {
    expect(() => parsePrg(Uint8Array.of(1), 'a.prg')).toThrow(/^a.prg.*has 1 bytes/);
    expect(() => parsePrg(Uint8Array.of(0xff, 0xff, 1, 2), 'a.prg')).toThrow('2 bytes loaded at $ffff');
  });
});

describe('a P00', () => {
  test('keeps the name and record length, and its extension gives the type', () => {
    const file = { name: 'A/\xc2', type: 'REL', bytes: pattern(20), recordLength: 10 } as const;
    expect(parseP00(encodeP00(file), 'X.R01')).toEqual(file);
    expect(parseP00(encodeP00(file), 'x.s00').type).toBe('SEQ');
  });

  test('is refused without its whole header', () => {
    expect(() => openContainer(pattern(40), 'a.p00')).toThrow('does not start with "C64File"');
    expect(() => parseP00(encodeP00({ name: 'A', type: 'PRG', bytes: pattern(0) }).slice(0, 20), 'a')).toThrow(
      'offset 20',
    );
  });
});

describe('a T64', () => {
  const one = { name: 'ONE', start: 0x0801, data: pattern(100) };
  const two = { name: 'TWO', start: 0xc000, data: pattern(0x500, 9) };
  const expected = [
    { name: 'ONE', type: 'PRG', bytes: concatenate([Uint8Array.of(1, 8), one.data]) },
    { name: 'TWO', type: 'PRG', bytes: concatenate([Uint8Array.of(0, 0xc0), two.data]) },
  ];

  test.each([
    ['right numbers', t64([one, two])],
    ['a file count of 0', t64([one, two], { used: 0 })],
    ['too high a file count', t64([one, two], { slots: 2, used: 50 })],
    ['a directory size of 0', t64([one, two], { stated: 0 })],
    ['the end address $c3c6', t64([one, two].map((file) => ({ ...file, end: 0xc3c6 })))],
    ['end addresses before the start', t64([one, two].map((file) => ({ ...file, end: 2 })))],
  ])('with %s gives its files', (_, bytes) => {
    expect(parseT64(bytes, 'a.t64')).toEqual({ name: 'TAPE', files: expected });
  });

  test('leaves out padding after a file', () => {
    expect(parseT64(t64([{ ...one, end: 0x0803 }]), 'a.t64').files[0].bytes).toHaveLength(4);
  });

  test('is refused if it is cut before its data', () => {
    expect(() => parseT64(t64([one]).slice(0, 200), 'a.t64')).toThrow(
      'entry at offset 64 puts its data at offset 1024',
    );
  });

  test('is told from a TAP recording', () => {
    expect(() => openContainer(fromByteString('C64-TAPE-RAW'.padEnd(200, '-')), 'a.t64')).toThrow('TAP recording');
  });

  test('is listed like a disk', () => {
    const container = openContainer(t64([one, two]), 'games.T64');
    expect(listingText(container).split('\n')).toEqual([
      '0 "TAPE            " T64',
      '1    "ONE"              PRG',
      '6    "TWO"              PRG',
      '0 BLOCKS FREE.',
    ]);
    expect(firstProgram(container)!.read()).toEqual(expected[0]);
  });
});

describe('a CRT', () => {
  test.each([
    ['8K', crt(0, 0, 1, [[0, 0x8000, 0x2000]]), { type: 'normal', exrom: true, game: false }],
    ['16K', crt(0, 0, 0, [[0, 0x8000, 0x4000]]), { type: 'normal', exrom: true, game: true }],
    ['Ultimax', crt(0, 1, 0, [[0, 0xf000, 0x1000]]), { type: 'normal', exrom: false, game: true }],
    ['Ocean', crt(5, 0, 0, [[31, 0xa000, 0x2000]]), { type: 'ocean' }],
    ['Magic Desk', crt(19, 0, 1, [[127, 0x8000, 0x2000]]), { type: 'magic-desk' }],
    ['EasyFlash', crt(32, 1, 0, [[63, 0xe000, 0x2000]]), { type: 'easyflash' }],
  ])('of the %s kind is read', (_, bytes, fields) => {
    expect(parseCrt(bytes, 'a.crt')).toMatchObject({ name: 'SAMPLE', ...fields });
  });

  test('gives its chips, though its lengths are wrong and padding follows', () => {
    const bytes = crt(19, 0, 1, [
      [0, 0x8000, 0x2000],
      [1, 0x8000, 0x2000],
    ]);
    const damaged = concatenate([bytes.with(19, 0x20).with(64 + 7, 0), new Uint8Array(48).fill(0x1a)]);
    expect(parseCrt(damaged, 'a.crt').chips).toEqual(
      [0, 1].map((bank) => ({ bank, address: 0x8000, bytes: pattern(0x2000, bank) })),
    );
  });

  test.each([
    ['cartridge type 1 is not supported', crt(1, 0, 0, [[0, 0x8000, 0x2000]])],
    ['holds no ROM', crt(0, 0, 0, [])],
    ['offset 64 is cut short: 20 of its 8192 bytes', crt(0, 0, 1, [[0, 0x8000, 0x2000]]).slice(0, 100)],
    ['puts 16384 bytes at $a000', crt(0, 0, 0, [[0, 0xa000, 0x4000]])],
    ['is for bank 64', crt(32, 1, 0, [[64, 0x8000, 0x2000]])],
  ])('is refused: %s', (message, bytes) => {
    expect(() => parseCrt(bytes, 'a.crt')).toThrow(message);
  });
});

describe('damage gives a FileError and nothing worse', () => {
  const readAll = (bytes: Uint8Array, path: string) => {
    const container = openContainer(bytes, path);
    listingText(container);
    for (const file of container.files) file.read();
  };
  const files = [
    { name: 'A', type: 'PRG', bytes: pattern(900) },
    { name: 'R', type: 'REL', bytes: pattern(900), recordLength: 9 },
  ] as const;
  const tapeFile = { name: 'A', start: 0x801, data: pattern(50) };
  const inTracks17And18 = fc.tuple(fc.nat(22), fc.nat(70)).map(([block, offset]) => 0x15000 + block * 256 + offset);

  test.each([
    [
      'a.crt',
      crt(19, 0, 1, [
        [0, 0x8000, 16],
        [1, 0x8000, 16],
      ]),
      fc.nat(127),
      parseCrt,
    ],
    ['a.t64', t64([tapeFile, tapeFile], { slots: 3 }), fc.nat(160), readAll],
    ['a.r00', encodeP00(files[1]), fc.nat(26), readAll],
    ['a.d64', encodeD64(addFiles(createDisk('A'), files, '')), inTracks17And18, readAll],
  ])('in %s', (path, whole, offset, read) => {
    const changes = fc.array(fc.tuple(offset, fc.oneof(fc.nat(255), fc.nat(20))), {
      maxLength: path === 'a.d64' ? 200 : 6,
      size: 'max',
    });
    fc.assert(
      fc.property(changes, fc.option(fc.nat(whole.length), { freq: 2 }), (pokes, length) => {
        const bytes = whole.slice(0, length ?? undefined);
        for (const [at, value] of pokes) bytes[at] = value;
        try {
          read(bytes, path);
        } catch (error) {
          expect(error).toBeInstanceOf(FileError);
          expect((error as FileError).message).toMatch(new RegExp(`^${path}:1:1: error: (?!.*(undefined|NaN)).+`));
        }
      }),
    );
  });
});
