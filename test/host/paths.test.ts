import { expect, it } from 'vitest';
import { isInside, realPath, resolveOnWindows } from '../../src/host/paths';

it.each([
  ['c:\\games', '..\\lib\\a.asm', 'C:/lib/a.asm'],
  ['C:\\games', 'd:\\a.asm', 'D:/a.asm'],
  ['D:\\games', '\\lib\\a.asm', 'D:/lib/a.asm'],
  ['C:\\games', '..\\..\\a.asm', 'C:/a.asm'],
  ['C:\\games', '\\\\nas\\c64\\a.asm', '//nas/c64/a.asm'],
  ['//wsl.localhost/Debian/home', 'a.asm', '//wsl.localhost/Debian/home/a.asm'],
])('on Windows, from %s, %s is %s', (folder, path, absolute) => {
  expect(resolveOnWindows(folder, path)).toBe(absolute);
});

it.each([
  ['C:/games/a.asm', 'C:/games', true],
  ['C:/games/a.asm', 'C:/', true],
  ['C:/games2/a.asm', 'C:/games', false],
  ['D:/games/a.asm', 'C:/games', false],
  ['D:/games/a.asm', 'C:/', false],
  ['//nas/c64/a.asm', '//nas/c64', true],
  ['//nas/other/a.asm', '//nas/c64', false],
  ['//nas/c64/a.asm', 'C:/', false],
  ['C:/a.asm', '//nas/c64', false],
])('that %s lies in %s is %s', (path, folder, expected) => {
  expect(isInside(path, folder)).toBe(expected);
});

it('refuses a path that is too long to exist', () => {
  expect(() => realPath('/a'.repeat(30_000))).toThrow('at most 4096 characters');
});
