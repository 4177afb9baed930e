import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toByteString } from '../../src/c64/byte-string';
import { singleFile } from '../../src/media/container';
import { nameOfHostFile, nameToText, toHostFile } from '../../src/media/file-names';

test.each([
  ['Game.PRG', 'GAME', 'PRG'],
  ['notes.seq', 'NOTES', 'SEQ'],
  ['sprites.bin', 'SPRITES.BIN', undefined],
  ['Überblick ☃.txt', 'UBERBLICK -.TXT', undefined],
  ['a%2fb.usr', 'A/B', 'USR'],
])('%s is called %s on a drive', (fileName, name, type) => {
  expect(nameOfHostFile(fileName)).toEqual({ name, type });
});

test.each([
  ['GAME', 'game.prg'],
  ['OUT.BIN', 'out.bin'],
  ['X.SEQ', 'x.seq.prg'],
  ['../UP', '%2e.%2fup.prg'],
  ['CON', '%43on.prg'],
  ['\xc1B', '%c1b.prg'],
])('the program %s is kept as %s', (name, fileName) => {
  expect(toHostFile({ name, type: 'PRG', bytes: new Uint8Array() }).fileName).toBe(fileName);
});

test('every name is kept under a safe file name that leads back to it', () => {
  const piece = fc.oneof(
    fc.integer({ min: 1, max: 255 }).map((code) => toByteString([code === 0xa0 ? 0x20 : code])),
    fc.constantFrom('.', '/', '%41', '.PRG', '.P00', '.BIN', 'NUL', ' '),
  );
  const name = fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join('').slice(0, 16));
  fc.assert(
    fc.property(name, fc.constantFrom('PRG', 'SEQ', 'USR', 'REL'), (fileName, type) => {
      const file = { name: fileName, type, bytes: Uint8Array.of(1, 2), ...(type === 'REL' && { recordLength: 2 }) };
      const kept = toHostFile(file);
      expect(kept.fileName).toMatch(/^(?!\.|nul *\.)[^A-Z/\\:*?"<>|]*\w$/);
      expect(singleFile(kept.bytes, `/folder/${kept.fileName}`)).toEqual(file);
    }),
  );
});

test('a name is shown as on the screen, with control codes spelled out', () => {
  expect(nameToText('A\x5c\xd3\x93')).toBe('A£♥{$93}');
});
