import { TOKEN, keywordOf } from '../c64/basic-keywords';
import { petsciiToSource } from '../c64/control-codes';
import { hexByte } from '../c64/hex';
import { PETSCII, SHIFTED } from '../c64/petscii';
import { crunch } from './source/crunch';
import { readKeys } from './source/keys';

const escaped = (byte: number): string => `{${hexByte(byte)}}`;

/**
 * The source text for each byte of a line, in petcat's lower case. A byte that typing could not have put where it is
 * (a leading space, a keyword left as letters, a shifted character outside quotes) is written as a number.
 */
export function listLine(bytes: Uint8Array): string[] {
  const pieces = spell(bytes);
  if (/^[ \d]/.test(pieces[0] ?? '')) pieces[0] = escaped(bytes[0]);
  if (pieces.at(-1) === ' ') pieces[pieces.length - 1] = escaped(PETSCII.SPACE);
  // Letters can run together into a keyword that is not there, as GO and TO do. Few lines have any; one built to have
  // many is written as numbers from there on, which keeps the time linear.
  for (let repairs = 0; ; repairs++) {
    const typed = crunch(readKeys(pieces.join(''), 0, 'lower').keys).bytes;
    const wrong = bytes.findIndex((byte, offset) => typed[offset] !== byte);
    if (wrong < 0) return pieces;
    const end = repairs < 16 ? wrong + 1 : bytes.length;
    for (let offset = wrong; offset < end; offset++) pieces[offset] = escaped(bytes[offset]);
  }
}

function spell(bytes: Uint8Array): string[] {
  let state: 'statement' | 'data' | 'comment' = 'statement';
  let isQuoted = false;
  return Array.from(bytes, (byte) => {
    if (byte === PETSCII.QUOTE) isQuoted = !isQuoted;
    if (isQuoted || state === 'comment') return petsciiToSource(byte);
    if (byte === PETSCII.COLON) state = 'statement';
    if (byte < SHIFTED || byte === PETSCII.PI) return petsciiToSource(byte);
    const keyword = state === 'statement' ? keywordOf(byte) : undefined;
    if (keyword?.token === TOKEN.DATA) state = 'data';
    if (keyword?.token === TOKEN.REM) state = 'comment';
    return keyword?.name.toLowerCase() ?? escaped(byte);
  });
}
