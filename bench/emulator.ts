import type { Machine } from '../src/emulator/machine';
import { WATCH } from '../src/emulator/observer';
import { SoundOutput } from '../src/emulator/sid/sound/sound-output';
import { cpuSeconds, median, printTable, type Section } from './section';
import { buildWorkload, runFrames, startWorkload, WORKLOADS } from './workloads';
import { measureX64sc } from './x64sc';

const WARM_UP_FRAMES = 1000;
const FRAMES_PER_SAMPLE = 200;
const SAMPLES = 9;

function sampleMhz(machine: Machine, sound?: SoundOutput): number {
  let cycles = 0;
  const seconds = cpuSeconds(() => (cycles = runFrames(machine, FRAMES_PER_SAMPLE, sound)));
  return cycles / seconds / 1e6;
}

function measureMhz(machine: Machine, sound?: SoundOutput): number {
  runFrames(machine, WARM_UP_FRAMES, sound);
  return median(Array.from({ length: SAMPLES }, () => sampleMhz(machine, sound)));
}

export const emulatorSection: Section = {
  name: 'emulator',
  run({ roms }) {
    const x64sc = process.env.X64SC;
    console.log('Emulated MHz per CPU second, every frame drawn. A real C64 does 0.985.');
    for (const hasSound of [false, true]) {
      const rows = WORKLOADS.map((workload) => {
        const machine = startWorkload(workload, roms);
        const ours = measureMhz(machine, hasSound ? new SoundOutput(machine) : undefined);
        if (!x64sc) return [workload.title, ours.toFixed(1)];
        const { start, bytes } = buildWorkload(workload);
        const theirs = measureX64sc(x64sc, start, bytes, hasSound);
        return [workload.title, ours.toFixed(1), theirs.toFixed(1), `${(ours / theirs).toFixed(1)}x`];
      });
      printTable([[hasSound ? 'sound on' : 'sound off', 'Breadbin', ...(x64sc ? ['x64sc', 'ratio'] : [])], ...rows]);
    }
  },
};

/** What a debugger costs the machine. Each setting alternates with the plain one, so that both meet the same noise. */
export const watchesSection: Section = {
  name: 'watches',
  run({ roms }) {
    const machine = startWorkload(WORKLOADS[1], roms);
    const watches = new Uint8Array(0x10000).fill(WATCH.EXECUTE, 0xc000, 0xc000 + 100);
    machine.observer = { execute: () => true };
    const withWatches = (): number => {
      machine.setWatches(watches);
      const mhz = sampleMhz(machine);
      machine.setWatches(undefined);
      return mhz;
    };
    withWatches();
    const plain = measureMhz(machine);
    const ratio = median(Array.from({ length: 2 * SAMPLES + 1 }, () => withWatches() / sampleMhz(machine)));
    const saves = 2000;
    const saveSeconds = cpuSeconds(() => {
      for (let count = 0; count < saves; count++) machine.save();
    });
    printTable([
      [WORKLOADS[1].title, `${plain.toFixed(1)} MHz`],
      ['100 execute watches that are not hit cost', `${(100 * (1 - ratio)).toFixed(1)}%`],
      ['saving the machine takes', `${((saveSeconds / saves) * 1e6).toFixed(0)} µs`],
    ]);
  },
};
