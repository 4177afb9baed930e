import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toByteString } from '../../../src/c64/byte-string';
import { DOS_COMMANDS } from '../../../src/c64/dos-commands';
import { encodeD64, parseD64 } from '../../../src/media/d64/disk';
import { addFiles, createDisk, readDirectory, readDiskFile } from '../../../src/media/d64/image';
import { mountedDisk } from '../../../src/media/mounted-disk';
import { expectBamToMatchFiles } from '../../media/d64/consistency';
import { BusMaster } from './bus-master';

const name = fc.constantFrom(...'ABCDEFGHIJ');
const length = fc.oneof(fc.integer({ min: 1, max: 1500 }), fc.constantFrom(1, 253, 254, 255, 508));
const text = fc
  .tuple(length, fc.nat(255))
  .map(([count, first]) => toByteString(Array.from({ length: count }, (_, index) => (first + index * 7) & 0xff)));

const operation = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constantFrom('write', 'replace', 'append'), name, text }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constantFrom('copy', 'rename'), name, other: name }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constantFrom('scratch', 'abandon'), name }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('record'), record: fc.integer({ min: 1, max: 400 }) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constantFrom('I', 'V', 'UJ', 'S:R', 'snapshot') }) },
);

const position = (record: number) => `P\x62${String.fromCharCode(record & 0xff, record >> 8)}\x01\r`;

test('random DOS operations leave the files that a simple model predicts, and a BAM that matches them', () => {
  fc.assert(
    fc.property(fc.array(operation, { maxLength: 40, size: 'max' }), (operations) => {
      const drive = new BusMaster();
      const files = new Map<string, string>();
      const records = new Set<number>();
      for (const step of operations) {
        const old = 'name' in step ? files.get(step.name) : undefined;
        switch (step.kind) {
          case 'write':
            expect(drive.save(`${step.name},S,W`, step.text)).toBe(old ? 63 : 0);
            files.set(step.name, old ?? step.text);
            break;
          case 'replace':
            expect(drive.save(`@0:${step.name},S,W`, step.text)).toBe(0);
            files.set(step.name, step.text);
            break;
          case 'append':
            expect(drive.save(`${step.name},A`, step.text)).toBe(old ? 0 : 62);
            if (old) files.set(step.name, old + step.text);
            break;
          case 'copy':
          case 'rename': {
            const source = files.get(step.other);
            const code = drive.command(`${step.kind.toUpperCase()}:${step.name}=${step.other}`);
            expect(code).toBe(!source ? 62 : old ? 63 : 0);
            if (code === 0) files.set(step.name, source!);
            if (code === 0 && step.kind === 'rename') files.delete(step.other);
            break;
          }
          case 'scratch':
            drive.write(15, `S:${step.name}`);
            expect(drive.status()).toBe(`01, FILES SCRATCHED,0${Number(files.delete(step.name))},00`);
            break;
          case 'abandon':
            drive.open(3, `@:${step.name},S,W`);
            drive.write(3, 'X'.repeat(600));
            expect(drive.command('V')).toBe(0);
            break;
          case 'record':
            drive.open(2, 'R,L,\x64');
            drive.command(position(step.record));
            drive.write(2, `RECORD ${step.record}`);
            drive.close(2);
            records.add(step.record);
            break;
          case 'snapshot':
            drive.bus.restore(structuredClone(drive.bus.save()));
            break;
          default:
            drive.command(step.kind);
            if (step.kind === 'S:R') records.clear();
        }
      }
      expectBamToMatchFiles(drive.image);
      const entries = readDirectory(drive.image, 'test.d64').files.filter((entry) => entry.type !== 'REL');
      const read = entries.map((entry) => [entry.name, toByteString(readDiskFile(drive.image, entry, '').bytes)]);
      expect(Object.fromEntries(read)).toEqual(Object.fromEntries(files));
      for (const [fileName, contents] of [...files].slice(0, 2)) expect(drive.load(fileName)).toBe(contents);
      drive.open(2, 'R');
      for (const record of records) {
        drive.command(position(record));
        expect(drive.read(2)).toBe(`RECORD ${record}`);
      }
    }),
  );
});

const byte = fc.nat(255).map((code) => String.fromCharCode(code));
const piece = fc.oneof(
  byte,
  fc.constantFrom(...':,=*?@#$ \r0123ABRSWLP', '18', ' 2 0 18 1', ',L,', ',S,W', '\x00\x05'),
);
const garble = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
const channel = fc.constantFrom(0, 1, 2, 3, 15);
const anything = fc.oneof(
  fc.tuple(
    fc.constant('command'),
    channel,
    fc.tuple(fc.constantFrom(...Object.keys(DOS_COMMANDS)), garble).map((parts) => parts.join('')),
  ),
  fc.tuple(
    fc.constant('open'),
    channel,
    fc.oneof(garble, fc.constantFrom('A', 'R', '#', '$', 'A,A', '@:A,S,W', 'N,S,W')),
  ),
  fc.tuple(fc.constant('command'), channel, fc.constantFrom('V', 'S:*', 'C:X=A', 'C:Y=R', 'R:Z=A', position(9))),
  fc.tuple(fc.constantFrom('write', 'read', 'close'), channel, garble),
);

test('no command, name or damage to the disk crashes or hangs the drive', () => {
  const whole = encodeD64(
    addFiles(
      createDisk('TEST'),
      [
        { name: 'A', type: 'SEQ', bytes: new Uint8Array(600) },
        { name: 'R', type: 'REL', bytes: new Uint8Array(600).fill(1), recordLength: 30 },
      ],
      'test.d64',
    ),
  );
  const TRACK_17 = 0x15000;
  const damage = fc.tuple(
    fc.nat(22),
    fc.oneof(fc.nat(1), fc.nat(80)),
    fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 17, 18)),
  );
  fc.assert(
    fc.property(
      fc.array(damage, { maxLength: 30, size: 'max' }),
      fc.array(anything, { maxLength: 25, size: 'max' }),
      (damages, steps) => {
        const bytes = whole.slice();
        for (const [block, offset, value] of damages) bytes[TRACK_17 + block * 256 + offset] = value;
        const drive = new BusMaster(mountedDisk(parseD64(bytes, 'test.d64')));
        for (const [action, number, argument] of steps) {
          if (action === 'command') drive.command(`${argument}\r`);
          else if (action === 'open') drive.open(number, argument);
          else if (action === 'write') drive.write(number, argument);
          else if (action === 'read') drive.read(number, 700);
          else drive.close(number);
        }
        expect(drive.bus.describe(8)!.status).toMatch(/^\d\d,[ A-Z\d.]+,\d\d,\d\d$/);
        drive.bus.reset();
        expect(drive.status()).toBe('73,CBM DOS V2.6 1541,00,00');
      },
    ),
  );
});
