import type { ByteString } from '../c64/byte-string';
import type { FileType } from '../c64/dos-geometry';
import type { CommodoreFile } from './commodore-file';
import type { Disk } from './d64/disk';

/** A file that a drive shows though it is on no disk: one in a folder or an archive. */
export interface LooseFile {
  /** Not cut to 16 characters. */
  readonly name: ByteString;
  /** Undefined if it may be opened as any type but REL. */
  readonly type: FileType | undefined;
  blocks(): number;
  /** Throws a `UserError` if it cannot be read. */
  read(): CommodoreFile;
}

/** Read-only. Each question must always get the same answer, or a replay would differ from the first run. */
export interface LooseFiles {
  list(): readonly LooseFile[];
  /** By its whole name, which may be one that `list` does not show. */
  find(name: ByteString): LooseFile | undefined;
}

/** What is in a drive, as plain data that is never changed. */
export interface DiskContents {
  readonly image: Disk;
  readonly isWriteProtected: boolean;
  /** The loose files that the program has scratched, renamed or replaced, by name. */
  readonly hiddenNames: readonly ByteString[];
  /** Says where the disk came from, so that its changes go back to no other place. */
  readonly origin: { readonly path: string; readonly version: string } | null;
}

/** Everything is written to `image`. Loose files show after its own, and are copied to it before they are changed. */
export interface MountedDisk extends DiskContents {
  readonly looseFiles?: LooseFiles;
}

export function mountedDisk(image: Disk, details: Partial<MountedDisk> = {}): MountedDisk {
  return { image, isWriteProtected: false, hiddenNames: [], origin: null, ...details };
}
