import { basename, join } from 'pathe';
import type { ByteString } from '../../c64/byte-string';
import { MAX_NAME_LENGTH } from '../../c64/dos-geometry';
import { sameBytes } from '../../media/binary';
import type { CommodoreFile } from '../../media/commodore-file';
import { encodeD64 } from '../../media/d64/disk';
import { createDisk, readDirectory, readDiskFile } from '../../media/d64/image';
import { ImageVolume } from '../../media/d64/volume';
import { blocksOfFile, loadFile, storeFile } from '../../media/d64/volume-files';
import { toHostFile } from '../../media/file-names';
import type { DiskContents, LooseFile, LooseFiles } from '../../media/mounted-disk';
import { FileError } from '../../source/errors';
import { realPath } from '../paths';
import { FolderFiles } from './folder-files';
import { GuardedFile } from './guarded-file';
import type { HostFile } from './host-file';

const DAMAGED_DISK = 'damaged-disk.d64';

/** Where a program's writes to a folder or archive are kept. It shows those of earlier runs before the user's files. */
export class OutputFolder implements LooseFiles {
  private readonly folder: FolderFiles;
  private earlierFiles: Map<HostFile, Uint8Array> | undefined;
  private listed: readonly LooseFile[] | undefined;
  /** By file name, those that have been written or removed. */
  private readonly touched = new Map<string, GuardedFile>();

  constructor(
    private readonly path: string,
    private readonly userFiles: LooseFiles,
  ) {
    this.folder = new FolderFiles(path, false);
  }

  list(): readonly LooseFile[] {
    if (this.listed) return this.listed;
    const earlier = [...this.earlier().keys()];
    const names = new Set(earlier.map((file) => file.name));
    return (this.listed = [...this.userFiles.list().filter((file) => !names.has(file.name)), ...earlier]);
  }

  find(name: ByteString): LooseFile | undefined {
    const earlier = [...this.earlier().keys()];
    const found = earlier.find((file) => file.name === name.slice(0, MAX_NAME_LENGTH)) ?? this.userFiles.find(name);
    return earlier.find((file) => (found ? file.name === found.name : file.fullName === name)) ?? found;
  }

  /** Makes the folder what it was at the start, with the changes on this disk. Gives notices for the user. */
  save(contents: DiskContents): string[] {
    const notices: string[] = [];
    const original = new Map([...this.earlier()].map(([file, bytes]) => [basename(file.path), bytes]));
    const wanted = new Map<string, Uint8Array | undefined>(
      [...this.touched.keys()].map((name) => [name, original.get(name)]),
    );
    try {
      const written = this.writtenFiles(contents);
      for (const file of this.earlier().keys()) {
        if (contents.hiddenNames.includes(file.name)) wanted.set(basename(file.path), undefined);
      }
      for (const { fileName, bytes } of written) wanted.set(fileName, bytes);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (!this.touched.has(DAMAGED_DISK)) {
        notices.push(`${error.diagnostics[0].message}; the whole disk is kept as ${join(this.path, DAMAGED_DISK)}`);
      }
      wanted.clear();
      wanted.set(DAMAGED_DISK, encodeD64(contents.image));
    }
    if (wanted.size > 0) this.requireNoLink();
    // Writing comes first, so that a failure loses nothing, unless the new name differs from the old only in case.
    const writtenNames = new Set([...wanted].flatMap(([name, bytes]) => (bytes ? name.toLowerCase() : [])));
    const order = ([name, bytes]: [string, Uint8Array | undefined]): number =>
      bytes ? 1 : writtenNames.has(name.toLowerCase()) ? 0 : 2;
    for (const [name, bytes] of [...wanted].sort((a, b) => order(a) - order(b))) {
      const file = this.touched.get(name) ?? new GuardedFile(join(this.path, name), original.get(name));
      this.touched.set(name, file);
      const notice = file.set(bytes);
      if (notice) notices.push(notice);
    }
    return notices;
  }

  /** Read whole at once, so that they can be put back and still be shown after they have been overwritten. */
  private earlier(): Map<HostFile, Uint8Array> {
    const readable = (file: HostFile): [HostFile, Uint8Array][] => {
      try {
        return [[file, file.bytes()]];
      } catch (error) {
        if (error instanceof FileError) return [];
        throw error;
      }
    };
    return (this.earlierFiles ??= new Map(this.isLinked() ? [] : this.folder.list().flatMap(readable)));
  }

  /** The closed files on the disk, but for a user's relative file that was only read. */
  private writtenFiles({ image }: DiskContents): { fileName: string; bytes: Uint8Array }[] {
    const entries = readDirectory(image, this.path).files.filter((entry) => entry.isClosed && entry.type !== 'DEL');
    return entries
      .map((entry) => readDiskFile(image, entry, this.path))
      .filter((file) => !this.isUsersRelativeFile(file))
      .map(toHostFile);
  }

  /** On a disk, empty records fill up the last block. */
  private isUsersRelativeFile(file: CommodoreFile): boolean {
    const users = file.type === 'REL' ? this.userFiles.find(file.name) : undefined;
    if (users?.type !== 'REL' || users.blocks() !== blocksOfFile(file)) return false;
    const volume = new ImageVolume(createDisk(''));
    return sameBytes(loadFile(volume, storeFile(volume, users.read())).bytes, file.bytes);
  }

  private isLinked(): boolean {
    return realPath(this.path) !== this.path;
  }

  private requireNoLink(): void {
    if (this.isLinked())
      throw FileError.about(this.path, 'cannot save what the program wrote: the output folder is a link');
  }
}
