import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '../src/host/package-root';
import { FIRMWARE_IMAGE, joinRoms, loadFirmwareSource } from '../src/host/roms';

/** Assembles `firmware/` with Breadbin's own assembler. Runs before every build and every test run. */
export default function buildFirmware(): void {
  const path = join(packageRoot(), FIRMWARE_IMAGE);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, joinRoms(loadFirmwareSource().roms));
  renameSync(`${path}.new`, path);
}
