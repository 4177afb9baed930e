import { describe, expect, it } from 'vitest';
import { screenCodeToUnicode } from '../../src/c64/petscii';
import { builtIn } from './kernal/original';

const CODES = Array.from({ length: 128 }, (_, code) => code);
/** Text shows these as plain lines too. */
const OFF_CENTRE_LINES = [0x44, 0x45, 0x46, 0x47, 0x48, 0x52, 0x54, 0x59];

function glyph(code: number, lowerCase: boolean): number[] {
  const start = (lowerCase ? 0x800 : 0) + code * 8;
  return [...builtIn.chargen.subarray(start, start + 8)];
}

/** The pixels along the top, right, bottom and left. */
function edges(rows: number[]): number[] {
  const column = (bit: number): number => rows.reduce((bits, row) => (bits << 1) | ((row >> bit) & 1), 0);
  return [rows[0], column(0), rows[7], column(7)];
}

describe.each([false, true])('the character set, with lower case %s', (lowerCase) => {
  it('has each character in reverse 128 codes on', () => {
    for (const code of CODES) {
      expect(glyph(code + 128, lowerCase)).toEqual(glyph(code, lowerCase).map((row) => row ^ 0xff));
    }
  });

  it('is blank only for the two spaces', () => {
    expect(CODES.filter((code) => !glyph(code, lowerCase).some(Boolean))).toEqual([0x20, 0x60]);
  });

  it('keeps letters, digits and punctuation distinct, and clear of the next cell', () => {
    const text = CODES.slice(0, lowerCase ? 0x5b : 0x40).filter((code) => code !== 0x40);
    const glyphs = text.map((code) => glyph(code, lowerCase));
    expect(new Set(glyphs.map(String)).size).toBe(text.length);
    expect(text.filter((_, index) => edges(glyphs[index])[1] !== 0)).toEqual([]);
  });

  it('has box lines that meet in the middle of each edge', () => {
    const sides = ['│┼├┤┴└┘╰╯', '─┼├┴┬└┌╰╭', '│┼├┤┬┌┐╭╮', '─┼┤┴┬┘┐╯╮'];
    const boxes = CODES.filter(
      (code) => !OFF_CENTRE_LINES.includes(code) && sides.join('').includes(screenCodeToUnicode(code, lowerCase)),
    );
    expect(boxes.length).toBeGreaterThanOrEqual(11);
    for (const code of boxes) {
      const character = screenCodeToUnicode(code, lowerCase);
      expect(edges(glyph(code, lowerCase)), character).toEqual(
        sides.map((side) => (side.includes(character) ? 0x18 : 0)),
      );
    }
  });
});

it('draws the same capitals in both sets', () => {
  for (let letter = 1; letter <= 26; letter++) expect(glyph(0x40 + letter, true)).toEqual(glyph(letter, false));
});
