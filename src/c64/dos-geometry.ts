/** A block's place on a 1541 disk. Tracks count from 1, sectors from 0. */
export interface BlockAddress {
  track: number;
  sector: number;
}

export const BLOCK_SIZE = 256;
/** What a file's block holds after the two bytes that link it to the next. */
export const BLOCK_PAYLOAD = 254;
export const STANDARD_TRACKS = 35;
export const DIRECTORY_TRACK = 18;
export const BAM_BLOCK: BlockAddress = { track: DIRECTORY_TRACK, sector: 0 };
export const FIRST_DIRECTORY_BLOCK: BlockAddress = { track: DIRECTORY_TRACK, sector: 1 };
export const MAX_NAME_LENGTH = 16;
export const MAX_RECORD_LENGTH = BLOCK_PAYLOAD;

/** In the order of their codes in a directory entry. */
export const FILE_TYPES = ['DEL', 'SEQ', 'PRG', 'USR', 'REL'] as const;
export type FileType = (typeof FILE_TYPES)[number];

export function sectorsOnTrack(track: number): number {
  if (track <= 17) return 21;
  if (track <= 24) return 19;
  return track <= 30 ? 18 : 17;
}

export function blockExists({ track, sector }: BlockAddress, tracks = STANDARD_TRACKS): boolean {
  return track >= 1 && track <= tracks && sector >= 0 && sector < sectorsOnTrack(track);
}

/** How many blocks the first so many tracks hold. */
export function blocksOnTracks(tracks: number): number {
  let blocks = 0;
  for (let track = 1; track <= tracks; track++) blocks += sectorsOnTrack(track);
  return blocks;
}

/** The block's number, counting from 0 at track 1, sector 0. */
export function blockNumber({ track, sector }: BlockAddress): number {
  return blocksOnTracks(track - 1) + sector;
}

/** The blocks that a sequential file of this many bytes takes. */
export function blocksForBytes(length: number): number {
  return Math.max(1, Math.ceil(length / BLOCK_PAYLOAD));
}
