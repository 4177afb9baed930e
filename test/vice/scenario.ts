import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Dap } from '../support/dap';
import { folderWith } from '../support/folders';
import { record, replay } from './recording';
import { startX64sc, X64SC } from './x64sc';

type Files = Record<string, string | Uint8Array>;

/**
 * Runs against what was recorded from x64sc, and against the real one when X64SC names it.
 * With RECORD_VICE set, the real one's run replaces the recording.
 */
export function scenario(name: string, title: string, play: (port: number) => Promise<void>, flags: string[] = []) {
  const recording = join(__dirname, 'recordings', `${name}.br`);

  it.runIf(X64SC)(`${title}, on x64sc`, async () => {
    const { port } = await startX64sc(flags);
    const recorder = process.env.RECORD_VICE ? await record(port) : undefined;
    await play(recorder?.port ?? port);
    recorder?.save(recording);
  });

  it(`${title}, replayed`, async () => {
    const { port, faults, stopsLeft } = await replay(recording, Number(process.env.FUZZ_SEED ?? 64));
    try {
      await play(port);
    } finally {
      expect(faults).toEqual([]);
    }
    expect(stopsLeft()).toBe(0);
  });
}

/** Attaches with the first of these files as the program, plays a scenario through `breadbin dap`, and detaches. */
export function attached(files: Files, play: (dap: Dap) => Promise<void>, args: object = {}) {
  return async (port: number) => {
    const dap = new Dap(folderWith(files));
    await dap.initialize();
    await dap.attach(port, Object.keys(files)[0], args);
    await play(dap);
    await dap.ask('disconnect');
  };
}
