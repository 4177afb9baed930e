/** PETSCII held in a string, one character for each byte: how DOS commands and file names are passed and compared. */
export type ByteString = string;

export function toByteString(bytes: Iterable<number>): ByteString {
  let text = '';
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}

export function fromByteString(text: ByteString): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
