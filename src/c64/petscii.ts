/**
 * The C64's two codes for characters: PETSCII, which keys, strings and files use, and screen codes, which index the
 * character set. Each graphic is shown as the nearest character of Unicode's basic plane, so a row of the screen is a
 * string of 40 code units that ordinary fonts can draw.
 */

export const PETSCII = {
  STOP: 0x03,
  RETURN: 0x0d,
  SPACE: 0x20,
  QUOTE: 0x22,
  COMMA: 0x2c,
  COLON: 0x3a,
  SHIFTED_SPACE: 0xa0,
  PI: 0xff,
} as const;

/** The bit that SHIFT adds to a letter. */
export const SHIFTED = 0x80;

const PUNCTUATION = '[£]↑← !"#$%&\'()*+,-./0123456789:;<=>?';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const UPPER_CASE_SET = `@${CAPITALS}${PUNCTUATION}─♠│─⎻⎺⎼││╮╰╯⌞╲╱⌜⌝●⎽♥⎸╭╳○♣⎹♦┼░│π◥ ▌▄▔▁▏▒▕░◤▕├▗└┐▂┌┴┬┤▎▍▐▔▀▃⌟▖▝┘▘▚`;
const LOWER_CASE_SET = `@${CAPITALS.toLowerCase()}${PUNCTUATION}─${CAPITALS}┼░│▒▧ ▌▄▔▁▏▒▕░▨▕├▗└┐▂┌┴┬┤▎▍▐▔▀▃✓▖▝┘▘▚`;

/** What a screen code shows, reverse video ignored. */
export function screenCodeToUnicode(code: number, lowerCase: boolean): string {
  return (lowerCase ? LOWER_CASE_SET : UPPER_CASE_SET)[code & 0x7f];
}

export function isControlCode(code: number): boolean {
  return (code & 0x7f) < 0x20;
}

/** The screen code that a character leaves. A control code gives the reversed symbol that it shows between quotes. */
export function petsciiToScreenCode(code: number): number {
  if (code === PETSCII.PI) return 0x5e;
  return [0x80, 0x20, 0x00, 0x40, 0xc0, 0x60, 0x40, 0x60][code >> 5] | (code & 0x1f);
}

/** The character that the screen editor reads back between quotes, where reversed symbols stand for control codes. */
export function screenCodeToPetscii(code: number): number {
  if (code === 0x5e) return PETSCII.PI;
  return [0x40, 0x20, 0xc0, 0xa0, 0x00, 0x20, 0x80, 0xa0][code >> 5] | (code & 0x1f);
}

/** What printing a character shows. A control code shows nothing, so it gives the empty string. */
export function petsciiToUnicode(code: number, lowerCase: boolean): string {
  return isControlCode(code) ? '' : screenCodeToUnicode(petsciiToScreenCode(code), lowerCase);
}

const FROM_UNICODE = new Map<string, number>([
  ['\\', 0x5c],
  ['^', 0x5e],
  ['_', 0x5f],
  ['|', 0xdd],
  ['~', PETSCII.PI],
  ['π', PETSCII.PI],
]);

// Where several graphics look alike in Unicode, the earliest range here wins.
for (const [first, last] of [
  [0x20, 0x5f],
  [0xa1, 0xc0],
  [0xdb, 0xdf],
  [0xc1, 0xda],
]) {
  for (let code = first; code <= last; code++) {
    for (const character of [petsciiToUnicode(code, true), petsciiToUnicode(code, false)]) {
      const isCapitalOfUnshifted = code < SHIFTED && CAPITALS.includes(character);
      if (!isCapitalOfUnshifted && !FROM_UNICODE.has(character)) FROM_UNICODE.set(character, code);
    }
  }
}

/**
 * The PETSCII code for a character in petcat's convention: a small letter is unshifted, a capital is shifted, and
 * `\`, `^`, `_` and `~` are the pound, the two arrows and pi.
 */
export function unicodeToPetscii(character: string): number | undefined {
  const known = FROM_UNICODE.get(character);
  if (known !== undefined || character.length !== 1) return known;
  // The C64 Pro font has both character sets in the private use area, in PETSCII order and in screen code order.
  const page = character.charCodeAt(0) >> 8;
  const code = character.charCodeAt(0) & 0xff;
  if (page === 0xe0 || page === 0xe1) return code;
  if (page === 0xee || page === 0xef) return screenCodeToPetscii(code);
  return undefined;
}
