/** The keys, by the bit of CIA 1's port A and then the bit of its port B that each one joins. */
export const KEY_MATRIX = [
  ['DEL', 'RETURN', 'RIGHT', 'F7', 'F1', 'F3', 'F5', 'DOWN'],
  ['3', 'W', 'A', '4', 'Z', 'S', 'E', 'LSHIFT'],
  ['5', 'R', 'D', '6', 'C', 'F', 'T', 'X'],
  ['7', 'Y', 'G', '8', 'B', 'H', 'U', 'V'],
  ['9', 'I', 'J', '0', 'M', 'K', 'O', 'N'],
  ['+', 'P', 'L', '-', '.', ':', '@', ','],
  ['POUND', '*', ';', 'HOME', 'RSHIFT', '=', 'UPARROW', '/'],
  ['1', 'LEFTARROW', 'CTRL', '2', 'SPACE', 'COMMODORE', 'Q', 'STOP'],
] as const;

export type MatrixKey = (typeof KEY_MATRIX)[number][number];

/** RESTORE is not in the matrix: it makes an NMI. */
export type KeyName = MatrixKey | 'RESTORE';

export const KEY_NAMES: readonly KeyName[] = [...KEY_MATRIX.flat(), 'RESTORE'];

/** A set bit is a closed switch. */
export const JOYSTICK = { UP: 1, DOWN: 2, LEFT: 4, RIGHT: 8, FIRE: 16 } as const;

/** The PETSCII codes of a key: alone, with SHIFT, with the Commodore key, with CTRL. Zero is none. */
type KeyCodes = readonly [number, number?, number?, number?];

/** The graphics character that the Commodore key gives with each of A to Z. */
export const COMMODORE_LETTERS = [
  0xb0, 0xbf, 0xbc, 0xac, 0xb1, 0xbb, 0xa5, 0xb4, 0xa2, 0xb5, 0xa1, 0xb6, 0xa7, 0xaa, 0xb9, 0xaf, 0xab, 0xb2, 0xae,
  0xa3, 0xb8, 0xbe, 0xb3, 0xbd, 0xb7, 0xad,
];

const KEY_CODES: readonly (readonly [MatrixKey, KeyCodes])[] = [
  ['DEL', [0x14, 0x94]],
  ['RETURN', [0x0d, 0x8d]],
  ['RIGHT', [0x1d, 0x9d]],
  ['DOWN', [0x11, 0x91]],
  ['HOME', [0x13, 0x93]],
  ['STOP', [0x03, 0x83]],
  ['SPACE', [0x20, 0xa0]],
  ['F1', [0x85, 0x89]],
  ['F3', [0x86, 0x8a]],
  ['F5', [0x87, 0x8b]],
  ['F7', [0x88, 0x8c]],
  ['1', [0x31, 0x21, 0x81, 0x90]],
  ['2', [0x32, 0x22, 0x95, 0x05]],
  ['3', [0x33, 0x23, 0x96, 0x1c]],
  ['4', [0x34, 0x24, 0x97, 0x9f]],
  ['5', [0x35, 0x25, 0x98, 0x9c]],
  ['6', [0x36, 0x26, 0x99, 0x1e]],
  ['7', [0x37, 0x27, 0x9a, 0x1f]],
  ['8', [0x38, 0x28, 0x9b, 0x9e]],
  ['9', [0x39, 0x29, 0, 0x12]],
  ['0', [0x30, 0, 0, 0x92]],
  ['+', [0x2b, 0xdb, 0xa6]],
  ['-', [0x2d, 0xdd, 0xdc]],
  ['POUND', [0x5c, 0xa9, 0xa8]],
  ['@', [0x40, 0xba, 0xa4]],
  ['*', [0x2a, 0xc0, 0xdf]],
  ['UPARROW', [0x5e, 0xde]],
  ['LEFTARROW', [0x5f]],
  [':', [0x3a, 0x5b, 0, 0x1b]],
  [';', [0x3b, 0x5d]],
  ['=', [0x3d]],
  [',', [0x2c, 0x3c]],
  ['.', [0x2e, 0x3e]],
  ['/', [0x2f, 0x3f]],
  ...COMMODORE_LETTERS.map((graphic, index) => {
    const key = String.fromCharCode(0x41 + index) as MatrixKey;
    return [key, [0x41 + index, 0xc1 + index, graphic, 1 + index]] as const;
  }),
];

const MODIFIERS: readonly KeyName[][] = [[], ['LSHIFT'], ['COMMODORE'], ['CTRL']];

/** PETSCII repeats its graphics: $60-$7F are $C0-$DF, $E0-$FE are $A0-$BE, and $FF is pi. */
function keyboardCode(code: number): number {
  if (code === 0xff) return 0xde;
  if (code >= 0xe0) return code - 0x40;
  return code >= 0x60 && code < 0x80 ? code + 0x60 : code;
}

/** The keys to hold together to type a character, modifier first; undefined if no keys give it. */
export function keysForPetscii(code: number): KeyName[] | undefined {
  if (code === 0) return undefined;
  for (const [column, modifier] of MODIFIERS.entries()) {
    const found = KEY_CODES.find(([, codes]) => codes[column] === keyboardCode(code));
    if (found) return [...modifier, found[0]];
  }
  return undefined;
}
