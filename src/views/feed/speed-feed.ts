import type { Debugger } from '../../debugger/debugger';

export interface MachineStatus {
  /** `PAL`, `NTSC` or `VICE`. */
  machine: string;
  isRunning: boolean;
  /** As a multiple of a real C64's, over the last second. */
  speed?: number;
}

const INTERVAL_MS = 1000;

/** Reports whether the machine runs and how fast, for the status bar. */
export function reportSpeed(debuggee: Debugger, post: (status: MachineStatus) => void): void {
  let since = { time: 0, cycle: 0 };
  const report = (speed?: number): void => {
    const { target, view, isRunning } = debuggee;
    since = { time: performance.now(), cycle: view.cycle };
    post({ machine: target.name === 'VICE' ? target.name : view.model.name.toUpperCase(), isRunning, speed });
  };
  for (const event of ['opened', 'running', 'stopped'] as const) debuggee.on(event, () => report());
  debuggee.on('frame', () => {
    const elapsed = performance.now() - since.time;
    if (elapsed < INTERVAL_MS || !debuggee.isOpen) return;
    const { cycle, model } = debuggee.view;
    report((cycle - since.cycle) / model.clockHz / (elapsed / 1000));
  });
}
