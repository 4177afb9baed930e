import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDosCommand } from '../../src/c64/dos-command-parser';
import { DOS_COMMANDS, type DosCommandHelp } from '../../src/c64/dos-commands';
import { parseDosFileName } from '../../src/c64/dos-name-parser';
import type { Span } from '../../src/c64/dos-syntax';

const cut = (text: string, span: Span) => text.slice(span.start, span.end);

describe('a command', () => {
  test('has its numbers with their places', () => {
    const text = 'BLOCK-READ: 2,0\x1d18 300 \r';
    const { name, word, numbers, fault } = parseDosCommand(text);
    expect([name, cut(text, word), fault]).toEqual(['B-R', 'BLOCK-READ', undefined]);
    expect(numbers.map((number) => [cut(text, number), number.value])).toEqual([
      ['2', 2],
      ['0', 0],
      ['18', 18],
      ['300', 44],
    ]);
  });

  test('has its names with their places', () => {
    const text = 'COPY0:NEW=0:ONE,TWO\r';
    expect(parseDosCommand(text).names.map((name) => cut(text, name))).toEqual(['NEW', 'ONE', 'TWO']);
  });

  test('has binary parameters, of which a final RETURN can be one', () => {
    expect(parseDosCommand('M-W\x00\x05\x02AB\r')).toMatchObject({
      numbers: [{ value: 0x500 }, { value: 2 }],
      data: { text: 'AB\r' },
    });
    expect(parseDosCommand('P\x62\x01\x01\r').numbers.map(({ value }) => value)).toEqual([98, 257, 13]);
  });

  test('marks a variable inside the quotes even where the drive takes it', () => {
    expect(parseDosCommand('U1:2,0,18,S').numbers.map((number) => number.isStray)).toEqual([
      undefined,
      undefined,
      undefined,
      true,
    ]);
  });

  test.each([
    ['B-R:CH,DR,T,S', 30, 'C', 'variables belong outside the quotes'],
    ['BLOCK-READ 2 0 18 0', 30, 'C', 'needs a colon'],
    ['U1 2 0 18 0 7', 30, '7', 'at most 4'],
    ['R:NEW=O*', 30, 'O*', 'no * or ?'],
    ['MEMORY-READ', 31, 'MEMORY-READ', 'no long names'],
    [`I${'X'.repeat(40)}YZ`, 32, 'YZ', '41 characters'],
    ['S0', 34, 'S0', 'colon'],
  ])('%s is error %i', (text, code, place, words) => {
    const fault = parseDosCommand(`${text}\r`).fault!;
    expect([fault.code, cut(text, fault)]).toEqual([code, place]);
    expect(fault.message).toContain(words);
  });

  test.each(Object.entries<DosCommandHelp>(DOS_COMMANDS))(
    '%s is what its spellings and its example mean',
    (name, help) => {
      const texts = [name, ...help.spellings, help.example.split('"')[1]];
      expect(texts.map((text) => parseDosCommand(`${text}:`).name)).toEqual(texts.map(() => name));
    },
  );
});

describe('a file name', () => {
  test('has its parts with their places', () => {
    expect(parseDosFileName('@0:SCORES,SEQ,WRITE', 2)).toEqual({
      kind: 'file',
      drive: 0,
      replaces: true,
      name: { text: 'SCORES', start: 3, end: 9 },
      type: 'SEQ',
      mode: 'write',
      options: [
        { letter: 'S', start: 10, end: 13 },
        { letter: 'W', start: 14, end: 19 },
      ],
    });
  });

  test.each([1, 13, 44, 58, 254])('can have a record length of %i', (length) => {
    const request = parseDosFileName(`DATA,L,${String.fromCharCode(length)}`, 2);
    expect(request).toMatchObject({ name: { text: 'DATA' }, type: 'REL', recordLength: { value: length } });
  });

  test('can be a directory or a buffer', () => {
    expect(parseDosFileName('$0:A*,B=P', 0)).toMatchObject({
      kind: 'directory',
      patterns: [{ text: 'A*' }, { text: 'B' }],
      type: 'PRG',
    });
    expect(parseDosFileName('#2', 5)).toMatchObject({ kind: 'buffer', buffer: { value: 2 } });
  });
});

test('any text parses, and every place lies inside it', () => {
  const piece = fc.oneof(
    fc.nat(255).map((code) => String.fromCharCode(code)),
    fc.constantFrom(...Object.keys(DOS_COMMANDS), ...':,=*@#$ \r01LW'),
  );
  const spansIn = (value: unknown): Span[] =>
    value instanceof Object
      ? [...('start' in value ? [value as Span] : []), ...Object.values(value).flatMap(spansIn)]
      : [];
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), fc.nat(14), (pieces, channel) => {
      const text = pieces.join('');
      for (const { start, end } of spansIn([parseDosCommand(text), parseDosFileName(text, channel)])) {
        expect(0 <= start && start <= end && end <= text.length).toBe(true);
      }
    }),
  );
});
