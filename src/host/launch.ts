import { BuiltInTarget } from '../debugger/builtin/builtin-target';
import type { Debugger } from '../debugger/debugger';
import { UserError } from '../source/errors';
import { openDrives } from './drives';
import { nodeClock } from './node-clock';
import { loadFirmwareSource } from './roms';
import { buildProgram, hardwareFor, type RunSettings } from './set-up';

export interface LaunchSettings extends RunSettings {
  /** Step into the built-in firmware's source as into the program's own. */
  debugFirmware?: boolean;
  /** False leaves the program in memory at the prompt. */
  start?: boolean;
}

/** Builds a program and opens it on a new built-in machine. If the build fails, the debugger is left as it was. */
export async function launch(debuggee: Debugger, settings: LaunchSettings): Promise<void> {
  if (settings.debugFirmware && settings.roms) {
    throw new UserError('"debugFirmware" steps through the built-in firmware, so it cannot be used with "roms"');
  }
  const program = buildProgram(settings);
  const hardware = hardwareFor(settings, program);
  const target = new BuiltInTarget({
    hardware,
    drives: openDrives(settings, program),
    hasBuiltInRoms: !settings.roms,
    clock: nodeClock,
  });
  const firmware = settings.debugFirmware ? loadFirmwareSource() : undefined;
  await debuggee.open(target, program, { start: settings.start, firmware });
}
