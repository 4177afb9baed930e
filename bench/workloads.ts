import { join } from 'pathe';
import { loadAndRun, requirePrompt } from '../scripts/start-program';
import { assemble } from '../src/assembler/assemble';
import { compileBasic } from '../src/basic/compile';
import { cyclesPerFrame } from '../src/c64/model';
import { Machine } from '../src/emulator/machine';
import type { RomSet } from '../src/emulator/rom-set';
import type { SoundOutput } from '../src/emulator/sid/sound/sound-output';
import { nodeFiles } from '../src/host/node-files';
import { packageRoot } from '../src/host/package-root';

export interface Workload {
  title: string;
  /** In bench/workloads/. */
  file: string;
}

export const WORKLOADS: Workload[] = [
  { title: 'idle at READY', file: 'idle.bas' },
  { title: 'BASIC program', file: 'basic.bas' },
  { title: 'sprites and raster splits', file: 'sprites.asm' },
  { title: 'mid-line register storm', file: 'storm.asm' },
  { title: 'three voices, filter and samples', file: 'music.asm' },
];

export function buildWorkload({ file }: Workload): { start: number; bytes: Uint8Array } {
  const path = join(packageRoot(), 'bench/workloads', file);
  const built = (file.endsWith('.bas') ? compileBasic : assemble)(path, { files: nodeFiles });
  if (built.diagnostics.length > 0) throw new Error(`${path}: ${built.diagnostics[0].message}`);
  return built;
}

export function startWorkload(workload: Workload, roms: RomSet): Machine {
  const machine = new Machine({ roms });
  requirePrompt(machine);
  const { start, bytes } = buildWorkload(workload);
  loadAndRun(machine, start, bytes);
  return machine;
}

/** Runs a frame at a time and takes each picture and its sound, as the screen view does. Returns the cycles that it ran. */
export function runFrames(machine: Machine, frames: number, sound?: SoundOutput): number {
  const start = machine.cycle;
  const frameCycles = cyclesPerFrame(machine.model);
  const picture = new Uint8Array(machine.vic.frame.length);
  for (let frame = 1; frame <= frames; frame++) {
    machine.run(start + frame * frameCycles);
    picture.set(machine.vic.frame);
    sound?.take();
  }
  return machine.cycle - start;
}
