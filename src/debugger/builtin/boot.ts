import { LANDMARK } from '../../c64/rom-landmarks';
import type { Program } from '../../program/program';
import { startUpInputs } from '../start-up';
import type { Computer } from './computer';
import { NO_TRAPS } from './trap-table';

/** The original KERNAL takes about 2.1 million. A ROM that never shows a prompt gets the program all the same. */
const LONGEST_BOOT = 6_000_000;

/** Takes a computer from power-on to the moment before its program starts. */
export function boot(computer: Computer, program: Program, start: boolean): void {
  if (program.start.by !== 'reset') {
    const { WAIT_FOR_KEY } = LANDMARK;
    computer.setTraps({ ...NO_TRAPS, ranges: [{ kind: 'execute', start: WAIT_FOR_KEY, end: WAIT_FOR_KEY }] });
    do computer.run(LONGEST_BOOT);
    while (!computer.hits.length && computer.cycle < LONGEST_BOOT);
    computer.setTraps(NO_TRAPS);
  }
  for (const input of startUpInputs(program, start)) computer.apply(input);
}
