import { dirname } from 'pathe';
import type { Drives } from '../debugger/builtin/computer';
import { DRIVE_UNITS } from '../emulator/drive/serial-bus';
import type { Program } from '../program/program';
import { UserError } from '../source/errors';
import { openDisk } from './disks/open-disk';
import { pathIn, type RunSettings } from './set-up';

/** The disks of a run. Unit 8 holds what the settings say, or the image that the program came from, or its folder. */
export function openDrives(settings: Omit<RunSettings, 'program'>, program: Program): Drives {
  const paths = { 8: settings.disk || (program.disk ?? dirname(program.path)), ...settings.drives };
  const opened = Object.entries(paths).map(([name, path]) => {
    const unit = Number(name);
    if (!DRIVE_UNITS.includes(unit)) throw new UserError(`a drive can be unit 8, 9, 10 or 11, not "${name}"`);
    const outputFolder = unit === 8 && settings.output ? pathIn(settings, settings.output) : undefined;
    return { unit, ...openDisk(pathIn(settings, path), { outputFolder }) };
  });
  return {
    disks: new Map(opened.map(({ unit, disk }) => [unit, disk])),
    flush: (bus) => opened.flatMap(({ unit, flush }) => flush(bus.disk(unit))),
  };
}
