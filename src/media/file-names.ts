// C64 file names as text, and as the names of files on the computer.
import type { ByteString } from '../c64/byte-string';
import { type FileType, MAX_NAME_LENGTH } from '../c64/dos-geometry';
import { hexByte } from '../c64/hex';
import { petsciiToUnicode } from '../c64/petscii';
import type { CommodoreFile } from './commodore-file';
import { encodeP00, p00Type } from './p00';

const TYPE_EXTENSION = /\.(prg|seq|usr)$/i;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/;

/** As the upper-case character set shows it; a control code is written `{$0d}`. */
export function nameToText(name: ByteString): string {
  return name.replace(/[^ -[\]]/g, (character) => {
    const code = character.charCodeAt(0);
    return (code & 0x7f) < 0x20 ? `{${hexByte(code)}}` : (petsciiToUnicode(code, false) ?? '?');
  });
}

/** Letters of either case become unshifted ones, accents are dropped, and `%2f` stands for that byte. */
export function textToName(text: string): ByteString {
  const plain = text.normalize('NFD').replace(/\p{Mark}/gu, '');
  return plain.replace(/%[0-9a-fA-F]{2}|[^ -_]/gu, (found) => {
    if (found.startsWith('%')) return String.fromCharCode(parseInt(found.slice(1), 16));
    return /[a-z]/.test(found) ? found.toUpperCase() : '-';
  });
}

/** Shifted letters as unshifted ones, and the underline graphic as the `_` of ASCII: how `textToName` would spell it. */
export function unshiftName(name: ByteString): ByteString {
  return name
    .replace(/[a-z\xc1-\xda]/g, (letter) => String.fromCharCode(0x40 | (letter.charCodeAt(0) & 0x1f)))
    .replaceAll('\xa4', '_');
}

/** `game.prg` is the program GAME and `notes.seq` the sequential file NOTES. `sprites.bin` is SPRITES.BIN, of no type. */
export function nameOfHostFile(fileName: string): { name: ByteString; type?: FileType } {
  const extension = TYPE_EXTENSION.exec(fileName);
  if (!extension || extension.index === 0) return { name: textToName(fileName) };
  return { name: textToName(fileName.slice(0, extension.index)), type: extension[1].toUpperCase() as FileType };
}

/**
 * How a file is kept on the computer, under a name that is safe on every system and leads back to the same C64 name.
 * A relative file needs a PC64 header for its record length.
 */
export function toHostFile(file: CommodoreFile): { fileName: string; bytes: Uint8Array } {
  const escape = (character: string): string => `%${hexByte(character.charCodeAt(0)).slice(1)}`;
  let stem = file.name
    .slice(0, MAX_NAME_LENGTH)
    .replace(/[^A-Z0-9 .!#$&'()+,;=@[\]_-]|^[. ]/g, escape)
    .toLowerCase();
  if (WINDOWS_DEVICE.test(stem)) stem = escape(file.name) + stem.slice(1);
  stem ||= escape('\xa0');
  if (file.type === 'REL') return { fileName: `${stem}.r00`, bytes: encodeP00(file) };
  const hasOwnExtension = /\.\w+$/.test(stem) && !TYPE_EXTENSION.test(stem) && !p00Type(stem);
  const extension = file.type === 'PRG' && hasOwnExtension ? '' : `.${file.type.toLowerCase()}`;
  return { fileName: stem + extension, bytes: file.bytes };
}
