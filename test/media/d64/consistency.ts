import { expect } from 'vitest';
import { encodeD64, type Disk } from '../../../src/media/d64/disk';

const SECTORS = [0, ...Array(17).fill(21), ...Array(7).fill(19), ...Array(6).fill(18), ...Array(5).fill(17)];
const offsetOf = (track: number, sector: number) =>
  256 * (SECTORS.slice(0, track).reduce((sum, count) => sum + count, 0) + sector);

/** Checks on the raw bytes, with none of the code under test, that the BAM marks exactly the blocks in use, each once. */
export function expectBamToMatchFiles(disk: Disk) {
  const image = encodeD64(disk);
  const used: string[] = [];
  const follow = (track: number, sector: number) => {
    const offsets: number[] = [];
    while (track !== 0 && offsets.length < 700) {
      used.push(`${track}/${sector}`);
      offsets.push(offsetOf(track, sector));
      [track, sector] = image.subarray(offsets.at(-1));
    }
    return offsets;
  };
  for (const block of follow(18, 0).slice(1)) {
    for (let entry = block; entry < block + 256; entry += 32) {
      if (image[entry + 2] === 0) continue;
      follow(image[entry + 3], image[entry + 4]);
      follow(image[entry + 21], image[entry + 22]);
    }
  }
  const allocated: string[] = [];
  for (let track = 1; track <= 35; track++) {
    const [count, ...map] = image.subarray(offsetOf(18, 0) + 4 * track).subarray(0, 4);
    const taken = [...Array(SECTORS[track]).keys()].filter((sector) => !(map[sector >> 3] & (1 << (sector & 7))));
    expect(count).toBe(SECTORS[track] - taken.length);
    allocated.push(...taken.map((sector) => `${track}/${sector}`));
  }
  expect(allocated.sort()).toEqual(used.sort());
}
