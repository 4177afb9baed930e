// What tools do with a D64. Faults are `FileError`s that name the image.
import type { ByteString } from '../../c64/byte-string';
import { DosError } from '../../c64/dos-errors';
import { FIRST_DIRECTORY_BLOCK, MAX_NAME_LENGTH, STANDARD_TRACKS } from '../../c64/dos-geometry';
import { NAME_SYNTAX } from '../../c64/dos-syntax';
import { FileError } from '../../source/errors';
import type { CommodoreFile } from '../commodore-file';
import { nameToText } from '../file-names';
import { Bam } from './bam';
import { chainAddresses } from './chain';
import { directoryEntries, type DirectoryEntry } from './directory';
import { blankDisk, type Disk } from './disk';
import type { Listing } from './listing';
import { ImageVolume } from './volume';
import { blocksInUse, deleteFile, formatVolume, loadFile, storeFile } from './volume-files';

export function createDisk(name: ByteString, id: ByteString = '01', trackCount = STANDARD_TRACKS): Disk {
  const volume = new ImageVolume(blankDisk(trackCount), Bam.extensionForNewDisk(trackCount));
  formatVolume(volume, name, id);
  return volume.finish();
}

export function readDirectory(disk: Disk, path: string): Listing<DirectoryEntry> {
  const volume = new ImageVolume(disk);
  const { name, idAndFormat, blocksFree } = volume.bam;
  const files = explaining(path, 'cannot read the directory', () => [...directoryEntries(volume)]);
  return { name, idAndFormat, files, blocksFree };
}

export function readDiskFile(disk: Disk, entry: DirectoryEntry, path: string): CommodoreFile {
  return explaining(path, `cannot read "${nameToText(entry.name)}"`, () => loadFile(new ImageVolume(disk), entry));
}

/** The disk with these files added. A name that is taken is an error, unless `replace` is set. */
export function addFiles(disk: Disk, files: readonly CommodoreFile[], path: string, replace = false): Disk {
  const volume = new ImageVolume(disk);
  explaining(path, 'cannot add to a damaged disk', () => allocateBlocksInUse(volume));
  for (const file of files) {
    const failure = `cannot add "${nameToText(file.name)}"`;
    const fault = findNameFault(file.name);
    if (fault) throw FileError.about(path, `${failure}: ${fault}`);
    explaining(path, failure, () => {
      const existing = [...directoryEntries(volume)].find((entry) => entry.name === file.name);
      if (existing && !replace) throw FileError.about(path, `${failure}: the disk has a file of that name`);
      if (existing) {
        deleteFile(volume, existing);
        allocateBlocksInUse(volume);
      }
      storeFile(volume, file);
    });
  }
  return volume.finish();
}

function findNameFault(name: ByteString): string | undefined {
  if (name.length < 1 || name.length > MAX_NAME_LENGTH) return `a name has 1 to ${MAX_NAME_LENGTH} characters`;
  const special = name.match(NAME_SYNTAX);
  return special ? `a drive would not take the ${special[0]} as part of a name` : undefined;
}

/** Some images have a BAM that calls used blocks free. Trusting it would overwrite their files. */
function allocateBlocksInUse(volume: ImageVolume): void {
  const files = [...directoryEntries(volume)].filter((entry) => entry.isClosed && entry.type !== 'DEL');
  const used = files.flatMap((entry) => blocksInUse(volume, entry));
  for (const at of [...chainAddresses(volume, FIRST_DIRECTORY_BLOCK), ...used]) volume.bam.setFree(at, false);
}

function explaining<Result>(path: string, failure: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof DosError)) throw error;
    const cause = error.message[0].toLowerCase() + error.message.slice(1, -1);
    throw FileError.about(path, `${failure}: ${cause}`);
  }
}
