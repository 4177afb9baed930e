import fc from 'fast-check';
import { expect, it } from 'vitest';
import { findPath, memoryFiles, samePath } from '../../src/source/files';
import { decodeText } from '../../src/source/text';

const SAVERS: Record<string, (text: string) => Buffer> = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};

it.each(Object.keys(SAVERS))('reads %s with any line ends and a Ctrl-Z', (name) => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(...'ab1 ;"\té£') }), { minLength: 1 });
  fc.assert(
    fc.property(
      lines,
      fc.constantFrom('\n', '\r', '\r\n'),
      fc.constantFrom('', '\x1a', '\x1a\r\n'),
      (rows, end, tail) => {
        const all = ['10 rem', ...rows, ''];
        expect(decodeText(SAVERS[name](all.join(end) + tail)).text).toBe(all.join('\n'));
      },
    ),
  );
});

it('finds a path that was written on Windows', () => {
  const files = memoryFiles({ '/game/Lib/Sprites.asm': '', '/game/Lib/sprites.asm': '' });
  expect(
    ['/GAME/lib\\SPRITES.ASM', '/game/Lib/sprites.asm', '/game/none'].map((path) => findPath(files, path)),
  ).toEqual(['/game/Lib/Sprites.asm', '/game/Lib/sprites.asm', undefined]);
});

it('gives the real spelling of folders where any spelling would open them', () => {
  const exact = memoryFiles({ 'C:/Game/Lib/Gfx/Sprites.asm': '' });
  const list = (folder: string) => exact.list(findPath(exact, folder) ?? folder);
  const ignoringCase = { read: exact.read, list };
  expect(findPath(ignoringCase, 'C:/game/LIB/gfx/sprites.asm')).toBe('C:/Game/Lib/Gfx/Sprites.asm');
  expect(findPath(ignoringCase, 'C:/game/LIB/gfx/sprites.asm', 'C:/game/main.asm')).toBe('C:/game/Lib/Gfx/Sprites.asm');
});

it('finds a path on a network share', () => {
  const files = memoryFiles({ '//nas/c64/Lib/a.asm': '', '/other': '' });
  expect(findPath(files, '\\\\nas\\c64\\lib\\A.ASM', 'C:/game/main.asm')).toBe('//nas/c64/Lib/a.asm');
});

it('does not look for a path that is too long to exist', () => {
  expect(findPath(memoryFiles({}), '/a'.repeat(30_000))).toBeUndefined();
});

it('knows two spellings of one path', () => {
  expect(samePath('c:\\Users\\Zoe\u0308\\my game\\MAIN.asm', 'C:/users/Zoë/my game/main.asm')).toBe(true);
  expect(samePath('c:\\a.asm', 'd:\\a.asm')).toBe(false);
});
