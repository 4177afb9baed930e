import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MODELS } from '../src/c64/model';
import { SerialBus } from '../src/emulator/drive/serial-bus';
import { SERIAL } from '../src/emulator/serial-device';
import { openDisk } from '../src/host/disks/open-disk';
import { runFile } from '../src/host/run-file';
import { cpuSeconds, printTable, type Section } from './section';

const FILE_BYTES = 16_384;
const FOLDER_FILES = 10_000;
const SAVES = 20_000;

/** Bytes in an emulated second, for a BASIC statement that moves FILE_BYTES. */
function transferRate(folder: string, statement: string): string {
  const program = join(folder, 'transfer.bas');
  writeFileSync(program, `10 if d then end\n20 d=1:${statement}\n`);
  const { cycles } = runFile({ program, roms: process.env.BREADBIN_ROMS });
  return `${Math.round((FILE_BYTES * MODELS.pal.clockHz) / cycles)} bytes/s`;
}

function saveCost(folder: string): string {
  const bus = new SerialBus(MODELS.pal);
  bus.mount(8, openDisk(folder).disk);
  const seconds = cpuSeconds(() => {
    for (let count = 0; count < SAVES; count++) {
      bus.setComputerLines(count, count & 1 ? SERIAL.CLOCK : 0);
      bus.save();
    }
  });
  return `${((seconds / SAVES) * 1e6).toFixed(1)} µs`;
}

function folderCost(folder: string): string {
  for (let index = 0; index < FOLDER_FILES; index++) writeFileSync(join(folder, `file${index}.bin`), '');
  return `${Math.round(1000 * cpuSeconds(() => openDisk(folder).disk.looseFiles?.find('DATA')))} ms`;
}

export const driveSection: Section = {
  name: 'drive',
  run() {
    const folder = mkdtempSync(join(tmpdir(), 'breadbin-'));
    try {
      writeFileSync(join(folder, 'data.prg'), new Uint8Array(2 + FILE_BYTES).with(1, 0x40));
      printTable([
        ['LOAD', transferRate(folder, 'load "data",8,1')],
        ['SAVE', transferRate(folder, 'poke 43,0:poke 44,64:poke 45,0:poke 46,128:save "copy",8:end')],
        ['saving the state of a busy bus', saveCost(folder)],
        [`finding a file among ${FOLDER_FILES} in a folder`, folderCost(folder)],
      ]);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
