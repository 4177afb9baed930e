import { statSync } from 'node:fs';
import { basename } from 'pathe';
import type { ByteString } from '../../c64/byte-string';
import { blocksForBytes, type FileType } from '../../c64/dos-geometry';
import type { CommodoreFile } from '../../media/commodore-file';
import { singleFile } from '../../media/container';
import { blocksOfFile } from '../../media/d64/volume-files';
import { nameOfHostFile, textToName } from '../../media/file-names';
import type { LooseFile } from '../../media/mounted-disk';
import { p00Type } from '../../media/p00';
import { FileError } from '../../source/errors';
import { nodeFiles } from '../node-files';

/** A file of the computer as a drive shows it. It is read at most once, and only when needed. */
export class HostFile implements LooseFile {
  readonly name: ByteString;
  readonly type: FileType | undefined;
  /** Its name with the extension, by which it can be opened too. */
  readonly fullName: ByteString;
  private contents: Uint8Array | FileError | undefined;
  private blockCount: number | undefined;

  /** `prefix` is the way to it from the mounted folder: `ASSETS/`. */
  constructor(
    readonly path: string,
    fileName = basename(path),
    prefix: ByteString = '',
  ) {
    const { name, type } = this.innerFile() ?? nameOfHostFile(fileName);
    this.name = prefix + name;
    this.type = type;
    this.fullName = prefix + textToName(fileName);
  }

  blocks(): number {
    return (this.blockCount ??= this.countBlocks());
  }

  read(): CommodoreFile {
    return { ...singleFile(this.bytes(), this.path), name: this.name };
  }

  /** As they are on the computer, with a P00's header. */
  bytes(): Uint8Array {
    try {
      this.contents ??= nodeFiles.read(this.path) ?? FileError.about(this.path, 'the file is gone');
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.contents = error;
    }
    if (this.contents instanceof FileError) throw this.contents;
    return this.contents;
  }

  private innerFile(): CommodoreFile | undefined {
    try {
      return p00Type(this.path) && singleFile(this.bytes(), this.path);
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  private countBlocks(): number {
    const inner = this.innerFile();
    if (inner) return blocksOfFile(inner);
    try {
      return blocksForBytes(this.contents instanceof Uint8Array ? this.contents.length : statSync(this.path).size);
    } catch {
      return 0;
    }
  }
}
