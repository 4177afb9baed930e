export type TextEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'latin1';

export interface DecodedText {
  /** With `\n` for every kind of line end, and no byte-order mark or trailing Ctrl-Z. */
  text: string;
  encoding: TextEncoding;
}

/** Reads a text file however it was saved. What is not valid UTF-8 or UTF-16 is Latin-1, a character for each byte. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const encoding = detectUtf16(bytes) ?? 'utf-8';
  try {
    return { text: normalizeText(new TextDecoder(encoding, { fatal: true }).decode(bytes)), encoding };
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const characters = Array.from(bytes.subarray(hasMark ? 3 : 0), (byte) => String.fromCharCode(byte));
    return { text: normalizeText(characters.join('')), encoding: 'latin1' };
  }
}

export function normalizeText(text: string): string {
  let end = text.length;
  while (end > 0 && '\x1a\r\n'.includes(text[end - 1])) end--;
  const endOfFileMark = text.indexOf('\x1a', end);
  return (endOfFileMark < 0 ? text : text.slice(0, endOfFileMark)).replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

/** By its byte-order mark, or else by the zero half of its ASCII characters. */
function detectUtf16(bytes: Uint8Array): TextEncoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(bytes.length, 256) >> 1;
  const zeros = [0, 0];
  for (let i = 0; i < pairs * 2; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > pairs / 2 && zeros[0] < pairs / 8) return 'utf-16le';
  if (zeros[0] > pairs / 2 && zeros[1] < pairs / 8) return 'utf-16be';
  return undefined;
}
