import { join } from 'node:path';
import { BuiltInTarget } from '../../src/debugger/builtin/builtin-target';
import { Debugger } from '../../src/debugger/debugger';
import { launch, type LaunchSettings } from '../../src/host/launch';
import { folderWith } from './folders';

/** The debugger itself, in this process, on the first of these files. */
export async function open(files: Record<string, string | Uint8Array>, settings: Partial<LaunchSettings> = {}) {
  const folder = folderWith(files);
  const program = join(folder, Object.keys(files)[0]);
  const debuggee = new Debugger();
  await debuggee.setWarp(true);
  await launch(debuggee, { program, cwd: folder, ...settings });
  return { debuggee, folder, program, target: debuggee.target as BuiltInTarget };
}
