import { describe, expect, it } from 'vitest';
import { formatOutput } from '../../src/assembler/output-formats';
import { formatSymbolList, formatViceLabels, parseSymbolFile } from '../../src/assembler/symbol-files';
import { assembleText, hexOf, messagesOf, outcomeOf } from './support';

const origin = 0x1000;

describe('included files', () => {
  it('finds them beside the main file, in include folders, beside the includer and in the library', () => {
    const main = '!src "sub/one.a"\n!src "three.a"\n!src <cbm/four.a>\n!src <five.a>';
    const assembly = assembleText(
      main,
      { origin, includes: ['/shared'], library: '/library' },
      {
        '/project/sub/one.a': '!by 1\n!src "two.a"',
        '/project/sub/two.a': '!by 2\n!ifndef none !eof\n!by 0',
        '/shared/three.a': '!by 3',
        '/library/cbm/four.a': '!by 4',
        '/shared/five.a': '!by 5',
      },
    );
    expect(outcomeOf(assembly)).toBe('01 02 03 04 05');
    expect(assembly.sources).toHaveLength(6);
  });

  it('takes paths as they are written on Windows', () => {
    const main = String.raw`!bin "Gfx\tiles.BIN", 3, 1 : !bin "gfx\\Tiles.bin",, 2`;
    const assembly = assembleText(main, { origin }, { '/project/gfx/Tiles.bin': Uint8Array.of(1, 2, 3) });
    expect(outcomeOf(assembly)).toBe('02 03 00 03');
    expect(assembly.sources[1]).toBe('/project/gfx/Tiles.bin');
  });

  it('says how to get the library, and nothing about the symbols that it would define', () => {
    expect(messagesOf(assembleText('!src <cbm/c64/vic.a>\n sta vic_cborder', { origin }))).toEqual([
      expect.stringMatching(/^main.asm:1:6: error: <cbm\/c64\/vic.a> is in ACME's library.*ACME environment variable/),
    ]);
  });

  it('converts text with a table from a file', () => {
    const table = Uint8Array.from({ length: 256 }, (_, code) => 255 - code);
    expect(outcomeOf(assembleText('!ct "t"\n!tx "a"', { origin }, { '/project/t': table }))).toBe('9e');
  });
});

describe('ways of saving', () => {
  const text = ' lda #1 ; é\n!tx "é"\n';
  it.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`), 'c3 a9'],
    ['CR', Buffer.from(text.replaceAll('\n', '\r')), 'c3 a9'],
    ['CRLF and Ctrl-Z', Buffer.from(`${text.replaceAll('\n', '\r\n')}\x1a`), 'c3 a9'],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), 'c3 a9'],
    ['no-break spaces', Buffer.from(text.replaceAll(' ', '\u00a0')), 'c3 a9'],
    ['Latin-1', Buffer.from(text, 'latin1'), 'e9'],
  ])('reads %s', (_, bytes, character) => {
    expect(outcomeOf(assembleText(bytes, { origin }))).toBe(`a9 01 ${character}`);
  });
});

describe('results', () => {
  it('maps bytes to lines through macros, includes and !pseudopc', () => {
    const main = '!src "m.a"\n* = $1000\n!pseudopc $200 {\nhere +load 7\n}\n  !by 1, 2';
    const { lines, symbols } = assembleText(main, {}, { '/project/m.a': '!macro load .v {\n\tlda #.v ; comment\n}' });
    expect(lines).toMatchObject([
      {
        address: 0x200,
        loadAddress: 0x1000,
        size: 2,
        kind: 'code',
        location: { file: '/project/m.a', line: 2, column: 2, endColumn: 9 },
        callers: [{ file: '/project/main.asm', line: 4, column: 6 }],
      },
      { address: 0x1002, size: 2, kind: 'data', location: { line: 6, column: 3 }, callers: [] },
    ]);
    expect(symbols).toMatchObject([
      { name: 'here', value: 0x200, kind: 'label', scope: 0, location: { line: 4 } },
      { name: '.v', value: 7, kind: 'constant', scope: lines[0].scopes[0] },
    ]);
  });

  it('gives segments in source order, and each output format', () => {
    const assembly = assembleText('!to "out/a.bin", plain\n!sl "a.sym"\n* = $1002\n!by 1\n* = $1000\n!by 2');
    expect(assembly).toMatchObject({
      segments: [
        { start: 0x1002, end: 0x1003 },
        { start: 0x1000, end: 0x1001 },
      ],
      output: { file: '/project/out/a.bin', format: 'plain' },
      symbolListFile: '/project/a.sym',
    });
    expect(hexOf(formatOutput(assembly, 'plain'))).toBe('02 00 01');
    expect(hexOf(formatOutput(assembly, 'cbm'))).toBe('00 10 02 00 01');
    expect(hexOf(formatOutput(assembly, 'apple'))).toBe('00 10 03 00 02 00 01');
  });

  it('passes over !to when the caller has chosen the output', () => {
    expect(messagesOf(assembleText('!to "a", crt'))).toHaveLength(1);
    expect(assembleText('!to "a", crt', { ignoresTo: true })).toMatchObject({ diagnostics: [], output: undefined });
  });

  it('takes defines, and names a bad one', () => {
    expect(outcomeOf(assembleText(' lda A : !by B', { origin, defines: { A: '$0010', B: -1 } }))).toBe('a5 10 ff');
    expect(outcomeOf(assembleText('!by A', { origin, defines: { A: 'yes' } }))).toMatch(
      /^main.asm:1:1: error: cannot define A=yes[^\n]*$/,
    );
  });
});

describe('symbol files', () => {
  const { symbols } = assembleText('start lda wide\nwide = $00fb\nhalf = 0.5\n.local', { origin });

  it('writes a symbol list that assembles, and reads it back', () => {
    const list = formatSymbolList(symbols);
    expect(outcomeOf(assembleText(`${list} lda wide : !by >start, half * 4`, { origin }))).toBe('ad fb 00 10 02');
    expect(parseSymbolFile(list).symbols).toMatchObject([
      { name: 'start', value: origin },
      { value: 0xfb },
      { value: 0.5 },
    ]);
  });

  it('writes and reads VICE labels', () => {
    const labels = formatViceLabels(symbols);
    expect(labels).toBe('al C:00fb .wide\nal C:1000 .start\n');
    expect(parseSymbolFile(`${labels}\r\nal 00D020 .border\r\nbreak 1000`)).toMatchObject({
      symbols: [
        { name: 'wide', value: 0xfb },
        { name: 'start', value: origin },
        { name: 'border', value: 0xd020, line: 4 },
      ],
      otherLines: [5],
    });
  });
});
