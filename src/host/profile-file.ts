import { pathToFileURL } from 'node:url';
import { isAbsolute } from 'pathe';
import { toCpuProfile } from '../debugger/replay/profile-formats';
import type { Profile } from '../debugger/replay/profiler';
import { writeOutput } from './node-files';

export function writeProfile(path: string, profile: Profile): void {
  writeOutput(
    path,
    JSON.stringify(toCpuProfile(profile, (file) => (isAbsolute(file) ? pathToFileURL(file).href : ''))),
  );
}
