// A file is a chain of blocks. Each starts with the next one's track and sector; the last has 0 and its last used index.
import { DOS, DosError } from '../../c64/dos-errors';
import { BLOCK_PAYLOAD, BLOCK_SIZE, type BlockAddress, blocksForBytes } from '../../c64/dos-geometry';
import { concatenate } from '../binary';
import { allocateFirstBlock, allocateNextBlock } from './allocation';
import type { Volume } from './volume';

export interface ChainBlock {
  at: BlockAddress;
  bytes: Uint8Array;
}

export function addressAt(bytes: Uint8Array, offset: number): BlockAddress {
  return { track: bytes[offset], sector: bytes[offset + 1] };
}

export function loopError(at: BlockAddress): DosError {
  return new DosError(
    DOS.ILLEGAL_BLOCK,
    at,
    `The chain of blocks loops back to track ${at.track}, sector ${at.sector}.`,
  );
}

export function* followChain(volume: Volume, first: BlockAddress): Generator<ChainBlock> {
  const visited = new Set<number>();
  for (let at = first; at.track !== 0;) {
    const key = (at.track << 8) | at.sector;
    if (visited.has(key)) throw loopError(at);
    visited.add(key);
    const bytes = volume.read(at);
    yield { at, bytes };
    at = addressAt(bytes, 0);
  }
}

export function chainAddresses(volume: Volume, first: BlockAddress): BlockAddress[] {
  return Array.from(followChain(volume, first), (block) => block.at);
}

export function payloadOf(block: Uint8Array): Uint8Array {
  return block.subarray(2, block[0] === 0 ? Math.max(2, block[1] + 1) : BLOCK_SIZE);
}

/** A block with this payload, which is the last of its chain unless there is a next. */
export function linkedBlock(payload: ArrayLike<number>, next?: BlockAddress): Uint8Array {
  const block = new Uint8Array(BLOCK_SIZE);
  block.set(next ? [next.track, next.sector] : [0, payload.length + 1]);
  block.set(payload, 2);
  return block;
}

export function readChain(volume: Volume, first: BlockAddress): Uint8Array {
  return concatenate(Array.from(followChain(volume, first), (block) => payloadOf(block.bytes)));
}

/** Writes to newly allocated blocks, and gives the first. */
export function writeChain(volume: Volume, bytes: Uint8Array): BlockAddress {
  const blocks = [allocateFirstBlock(volume.bam)];
  while (blocks.length < blocksForBytes(bytes.length)) {
    blocks.push(allocateNextBlock(volume.bam, blocks[blocks.length - 1]));
  }
  blocks.forEach((at, index) => {
    const payload = bytes.subarray(index * BLOCK_PAYLOAD, (index + 1) * BLOCK_PAYLOAD);
    volume.write(at, linkedBlock(payload, blocks.at(index + 1)));
  });
  return blocks[0];
}
