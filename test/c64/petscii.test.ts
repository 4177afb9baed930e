import { describe, expect, it } from 'vitest';
import { BASIC_ERROR, basicErrorText } from '../../src/c64/basic-errors';
import { TOKEN } from '../../src/c64/basic-keywords';
import { controlCode, nearestControlCode, petsciiToSource, repeatedControlCode } from '../../src/c64/control-codes';
import {
  petsciiToScreenCode,
  petsciiToUnicode,
  screenCodeToPetscii,
  screenCodeToUnicode,
  unicodeToPetscii,
} from '../../src/c64/petscii';

const BYTES = Array.from({ length: 256 }, (_, code) => code);

describe('PETSCII', () => {
  it('shows every screen code as one character, reversed or not', () => {
    for (const code of BYTES)
      for (const lower of [false, true]) expect(screenCodeToUnicode(code, lower)).toHaveLength(1);
    expect([1, 0x81, 28, 30, 31, 0x53, 0x5e, 0x7f].map((code) => screenCodeToUnicode(code, false)).join('')).toBe(
      'AA£↑←♥π▚',
    );
    expect([1, 0x41, 0x7a, 0x7f].map((code) => screenCodeToUnicode(code, true)).join('')).toBe('aA✓▚');
  });

  it('converts between the two codes as the screen editor does', () => {
    const codes = [0x05, 0x20, 0x41, 0x93, 0xa6, 0xc1, 0xff];
    expect(codes.map(petsciiToScreenCode)).toEqual([0x85, 0x20, 0x01, 0xd3, 0x66, 0x41, 0x5e]);
    expect(codes.map(petsciiToScreenCode).map(screenCodeToPetscii)).toEqual(codes);
    expect(petsciiToUnicode(0x93, false)).toBe('');
  });

  it('reads small letters as unshifted, and graphics and private-use characters as their keys', () => {
    const codes = [...'aZ\\£^↑_~π♥─│\ueed3\uee41\ue041é'].map(unicodeToPetscii);
    expect(codes).toEqual([65, 218, 92, 92, 94, 94, 95, 255, 255, 211, 192, 221, 147, 193, 65, undefined]);
  });
});

describe('control codes', () => {
  it.each(
    Object.entries({
      ...{ clr: 147, RGHT: 29, gry3: 155, 'CBM-Y': 0xb7, 'SHIFT-*': 0xc0, 'SHIFT--': 0xdd, 'CTRL-A': 1, f2: 137 },
      ...{ $a0: 160, 166: 166, '0x93': 147, '%101': 5, 'reverse on': 18, 'dark gray': 151, pink: 150, 'cm @': 0xa4 },
      ...{ 'cm -': 0xdc, pi: 255, 'arrow left': 95, 'rvrs on': 18, 'up arrow': 94, 'Cursor Right': 29, 'CBM P': 0xaf },
      ...{ 'light-red': 150, grey3: 155, 'c=1': 129, SC: 147, CD: 17, 's C': 0xc3, 'c D': 0xac, 's EP': 0xa9 },
      ...{ 'c *': 0xdf, sret: 141, cx: undefined, 256: undefined, 'c constructor': undefined },
    }),
  )('{%s} is %s', (name, code) => expect(controlCode(name)).toBe(code));

  it.each([
    ['space*3', 32, 3],
    ['cm o*18', 0xb9, 18],
    ['left:3', 157, 3],
    ['$b8:21', 0xb8, 21],
    ['2DOWN', 17, 2],
    ['4CBM-*', 0xdf, 4],
    ['cm **2', 0xdf, 2],
    ['12 right', 29, 12],
    ['5 $30', 0x30, 5],
  ])('{%s} repeats', (text, code, count) => expect(repeatedControlCode(text)).toMatchObject({ code, count }));

  it('suggests the nearest spelling', () => {
    expect(['3 dwon', 'lightblu', 'rvonn'].map(nearestControlCode)).toEqual(['down', 'light blue', 'rvon']);
  });

  it('writes every byte in a form that reads back', () => {
    for (const code of BYTES) {
      const text = petsciiToSource(code);
      expect(text.length > 1 ? controlCode(text.slice(1, -1)) : unicodeToPetscii(text)).toBe(code);
    }
  });
});

it('numbers tokens and errors as the C64 does', () => {
  expect([TOKEN.END, TOKEN.PRINT, TOKEN['='], TOKEN.PEEK, TOKEN.GO]).toEqual([0x80, 0x99, 0xb2, 0xc2, 0xcb]);
  expect([BASIC_ERROR.SYNTAX, BASIC_ERROR.VERIFY]).toEqual([11, 28]);
  expect(basicErrorText(14)).toBe('?ILLEGAL QUANTITY  ERROR');
});
