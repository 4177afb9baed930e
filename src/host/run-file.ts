import { type BatchOptions, type BatchResult, runBatch } from '../debugger/builtin/batch-run';
import { boot } from '../debugger/builtin/boot';
import { Computer } from '../debugger/builtin/computer';
import { parseKeystrokes } from '../debugger/builtin/keystrokes';
import { screenText } from '../inspect/screen-text';
import type { Program } from '../program/program';
import { checkRunnable } from '../program/load-program';
import { openDrives } from './drives';
import { buildProgram, hardwareFor, type RunSettings } from './set-up';

export interface RunOptions
  extends RunSettings, Pick<BatchOptions, 'cycles' | 'debugCart' | 'waitFor' | 'warn' | 'onSerialEvent'> {
  keys?: string;
  /** Called with the computer just before the program starts. It may give a function to call after each frame. */
  observe?(computer: Computer, program: Program): (() => void) | undefined;
}

export interface FinishedRun {
  result: BatchResult;
  screen: string[];
  program: Program;
  computer: Computer;
  /** From the program's start. */
  cycles: number;
}

/** Builds a file, starts it on a new machine and runs it flat out until it is over. */
export function runFile(options: RunOptions): FinishedRun {
  const keys = parseKeystrokes(options.keys ?? '');
  const program = checkRunnable(buildProgram(options));
  const drives = openDrives(options, program);
  const computer = new Computer(hardwareFor(options, program), drives.disks);
  boot(computer, program, true);
  const startCycle = computer.cycle;
  const onFrame = options.observe?.(computer, program);
  const result = runBatch(computer, { ...options, keys, onFrame, warn: options.roms ? undefined : options.warn });
  for (const notice of drives.flush(computer.bus)) options.warn?.(notice);
  return { result, screen: screenText(computer.view), program, computer, cycles: computer.cycle - startCycle };
}
