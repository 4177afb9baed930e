// Which free block comes next. The order is a 1541's, so the same writes give the same image.
import { DOS, DosError } from '../../c64/dos-errors';
import { type BlockAddress, DIRECTORY_TRACK, sectorsOnTrack } from '../../c64/dos-geometry';
import type { Bam } from './bam';

const FILE_INTERLEAVE = 10;
const DIRECTORY_INTERLEAVE = 3;

/** A file starts as near to the directory as it can. */
export function allocateFirstBlock(bam: Bam): BlockAddress {
  for (let distance = 1; distance < bam.lastTrack; distance++) {
    const track = [DIRECTORY_TRACK - distance, DIRECTORY_TRACK + distance].find((near) => bam.freeOnTrack(near) > 0);
    if (track !== undefined) return take(bam, track, 0);
  }
  throw new DosError(DOS.DISK_FULL);
}

/** A file grows away from the directory, and from the edge of the disk goes on in the other half. */
export function allocateNextBlock(bam: Bam, previous: BlockAddress): BlockAddress {
  let { track, sector } = previous;
  for (let edges = 0; edges < 3;) {
    if (track !== DIRECTORY_TRACK && bam.freeOnTrack(track) > 0) {
      return take(bam, track, skip(track, sector, FILE_INTERLEAVE));
    }
    track += track < DIRECTORY_TRACK ? -1 : 1;
    if (track < 1 || track > bam.lastTrack) {
      track = DIRECTORY_TRACK + (track < 1 ? 1 : -1);
      sector = 0;
      edges++;
    }
  }
  throw new DosError(DOS.DISK_FULL);
}

export function allocateDirectoryBlock(bam: Bam, previous: BlockAddress): BlockAddress {
  if (bam.freeOnTrack(DIRECTORY_TRACK) === 0) throw new DosError(DOS.DISK_FULL, undefined, 'The directory is full.');
  return take(bam, DIRECTORY_TRACK, skip(DIRECTORY_TRACK, previous.sector, DIRECTORY_INTERLEAVE));
}

/** Passing sector 0 shortens the step by one. */
function skip(track: number, sector: number, interleave: number): number {
  const past = sector + interleave - sectorsOnTrack(track);
  return past < 0 ? sector + interleave : Math.max(0, past - 1);
}

function take(bam: Bam, track: number, wanted: number): BlockAddress {
  const block = bam.findFree(track, wanted) ?? bam.findFree(track, 0);
  if (!block) throw new DosError(DOS.DIRECTORY_ERROR, { track, sector: 0 });
  bam.setFree(block, false);
  return block;
}
