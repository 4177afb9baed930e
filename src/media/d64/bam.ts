import { type ByteString, fromByteString, toByteString } from '../../c64/byte-string';
import { DOS, DosError } from '../../c64/dos-errors';
import {
  BAM_BLOCK,
  type BlockAddress,
  DIRECTORY_TRACK,
  FIRST_DIRECTORY_BLOCK,
  MAX_NAME_LENGTH,
  sectorsOnTrack,
  STANDARD_TRACKS,
} from '../../c64/dos-geometry';

const VERSION_OFFSET = 2;
const DOS_VERSION = 0x41;
const NAME_OFFSET = 0x90;
const ID_OFFSET = 0xa2;
const ENTRY_SIZE = 4;
const EXTENDED_TRACKS = 40;
/** Where SpeedDOS and Dolphin DOS keep the entries of tracks 36 to 40. */
const EXTENSION_OFFSETS = [0xc0, 0xac];

/** The block availability map: the disk's name, and for each track a count and a bit map of its free blocks. */
export class Bam {
  constructor(
    readonly bytes: Uint8Array,
    /** Where the entries of tracks 36 to 40 are; 0 if the map ends at track 35. */
    readonly extensionOffset = 0,
    private readonly onChange?: () => void,
  ) {}

  /** Finds the entries of the extra tracks in the BAM block of a disk with this many tracks. */
  static findExtension(bytes: Uint8Array, trackCount: number): number {
    if (trackCount < EXTENDED_TRACKS) return 0;
    const holdsEntries = (offset: number): boolean => {
      const bam = new Bam(bytes, offset);
      const tracks = bam.trackNumbers().slice(STANDARD_TRACKS);
      return tracks.some((track) => bam.freeOnTrack(track) > 0) && tracks.every((track) => bam.isConsistent(track));
    };
    return EXTENSION_OFFSETS.find(holdsEntries) ?? 0;
  }

  static extensionForNewDisk(trackCount: number): number {
    return trackCount < EXTENDED_TRACKS ? 0 : EXTENSION_OFFSETS[0];
  }

  get lastTrack(): number {
    return this.extensionOffset ? EXTENDED_TRACKS : STANDARD_TRACKS;
  }

  /** With its padding of shifted spaces. */
  get name(): ByteString {
    return toByteString(this.bytes.subarray(NAME_OFFSET, NAME_OFFSET + MAX_NAME_LENGTH));
  }

  /** The five characters after the name in a listing: the ID, a space and the format. */
  get idAndFormat(): ByteString {
    return toByteString(this.bytes.subarray(ID_OFFSET, ID_OFFSET + 5));
  }

  get id(): ByteString {
    return this.idAndFormat.slice(0, 2);
  }

  /** A 1541 does not write to a disk that another DOS has marked as its own. */
  get isForeign(): boolean {
    return this.bytes[VERSION_OFFSET] !== DOS_VERSION && this.bytes[VERSION_OFFSET] !== 0;
  }

  get blocksFree(): number {
    return this.trackNumbers().reduce(
      (sum, track) => sum + (track === DIRECTORY_TRACK ? 0 : this.freeOnTrack(track)),
      0,
    );
  }

  freeOnTrack(track: number): number {
    return track >= 1 && track <= this.lastTrack ? this.bytes[this.entryOffset(track)] : 0;
  }

  isFree({ track, sector }: BlockAddress): boolean {
    if (track > this.lastTrack) return false;
    return (this.bytes[this.entryOffset(track) + 1 + (sector >> 3)] & (1 << (sector & 7))) !== 0;
  }

  setFree(at: BlockAddress, isFree: boolean): void {
    if (at.track > this.lastTrack || this.isFree(at) === isFree) return;
    const entry = this.entryOffset(at.track);
    this.bytes[entry + 1 + (at.sector >> 3)] ^= 1 << (at.sector & 7);
    this.bytes[entry] += isFree ? 1 : -1;
    this.onChange?.();
  }

  /** The first free sector of a track from this one on. */
  findFree(track: number, from: number): BlockAddress | undefined {
    if (!this.isConsistent(track)) throw new DosError(DOS.DIRECTORY_ERROR, { track, sector: 0 });
    for (let sector = from; sector < sectorsOnTrack(track); sector++) {
      if (this.isFree({ track, sector })) return { track, sector };
    }
    return undefined;
  }

  /** Frees every block but the BAM's own. */
  freeAll(): void {
    for (const track of this.trackNumbers()) {
      const sectors = sectorsOnTrack(track);
      this.bytes.set([sectors, 0xff, 0xff, (1 << (sectors - 16)) - 1], this.entryOffset(track));
    }
    this.setFree(BAM_BLOCK, false);
  }

  format(name: ByteString, id: ByteString): void {
    this.bytes.fill(0);
    this.bytes.set([FIRST_DIRECTORY_BLOCK.track, FIRST_DIRECTORY_BLOCK.sector, DOS_VERSION]);
    const label = name.slice(0, MAX_NAME_LENGTH).padEnd(ID_OFFSET - NAME_OFFSET, '\xa0');
    this.bytes.set(fromByteString(`${label}${id.padEnd(2).slice(0, 2)}\xa02A\xa0\xa0\xa0\xa0`), NAME_OFFSET);
    this.freeAll();
    this.setFree(FIRST_DIRECTORY_BLOCK, false);
  }

  private isConsistent(track: number): boolean {
    let free = 0;
    for (let sector = 0; sector < sectorsOnTrack(track); sector++) if (this.isFree({ track, sector })) free++;
    return free === this.freeOnTrack(track);
  }

  private trackNumbers(): number[] {
    return Array.from({ length: this.lastTrack }, (_, index) => index + 1);
  }

  private entryOffset(track: number): number {
    if (track <= STANDARD_TRACKS) return track * ENTRY_SIZE;
    return this.extensionOffset + (track - STANDARD_TRACKS - 1) * ENTRY_SIZE;
  }
}
