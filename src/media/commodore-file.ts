import type { ByteString } from '../c64/byte-string';
import type { FileType } from '../c64/dos-geometry';

/** A file as a C64 sees it, whatever container it came in. */
export interface CommodoreFile {
  name: ByteString;
  type: FileType;
  /** A program's first two bytes are its load address. */
  bytes: Uint8Array;
  /** Only for a relative file. */
  recordLength?: number;
}
