// PC64 files (.p00, .s00, .u00, .r00): one file behind a header that keeps its C64 name. The extension gives the type.
import { fromByteString, toByteString } from '../c64/byte-string';
import { FILE_TYPES, type FileType, MAX_NAME_LENGTH, MAX_RECORD_LENGTH } from '../c64/dos-geometry';
import { FileError } from '../source/errors';
import { concatenate, hasSignature } from './binary';
import type { CommodoreFile } from './commodore-file';

const SIGNATURE = 'C64File\0';
const NAME_OFFSET = 8;
const RECORD_LENGTH_OFFSET = 25;
const HEADER_SIZE = 26;

export function isP00(bytes: Uint8Array): boolean {
  return hasSignature(bytes, SIGNATURE);
}

/** The type that a PC64 extension stands for, or undefined for any other extension. */
export function p00Type(path: string): FileType | undefined {
  const letter = /\.([psur])\d\d$/i.exec(path)?.[1].toUpperCase();
  return FILE_TYPES.find((type) => type[0] === letter);
}

export function parseP00(bytes: Uint8Array, path: string): CommodoreFile {
  if (!isP00(bytes)) throw FileError.about(path, 'not a P00 file: it does not start with "C64File"');
  if (bytes.length < HEADER_SIZE) {
    throw FileError.about(path, `cut short at offset ${bytes.length}: the header alone has ${HEADER_SIZE} bytes`);
  }
  const name = toByteString(bytes.subarray(NAME_OFFSET, NAME_OFFSET + MAX_NAME_LENGTH))
    .split('\0')[0]
    .replace(/\xa0+$/, '');
  const file: CommodoreFile = { name, type: p00Type(path) ?? 'PRG', bytes: bytes.slice(HEADER_SIZE) };
  if (file.type !== 'REL') return file;
  const recordLength = bytes[RECORD_LENGTH_OFFSET];
  if (recordLength < 1 || recordLength > MAX_RECORD_LENGTH) {
    throw FileError.about(
      path,
      `the record length at offset ${RECORD_LENGTH_OFFSET} is ${recordLength}, not 1 to ${MAX_RECORD_LENGTH}`,
    );
  }
  return { ...file, recordLength };
}

export function encodeP00(file: CommodoreFile): Uint8Array {
  const header = new Uint8Array(HEADER_SIZE);
  header.set(fromByteString(SIGNATURE + file.name.slice(0, MAX_NAME_LENGTH)));
  header[RECORD_LENGTH_OFFSET] = file.recordLength ?? 0;
  return concatenate([header, file.bytes]);
}
