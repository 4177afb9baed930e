import { z } from 'zod';
import { cyclesPerFrame } from '../c64/model';
import { SYSTEM } from '../c64/system-variables';
import type { Debugger } from '../debugger/debugger';
import { waitingFor } from '../debugger/start-up';
import type { Stop } from '../debugger/stop';
import { peekWord } from '../inspect/basic/pointers';
import { describeLocation, describeStop, registerLine, screenAsText, word } from './describe';
import type { Reply } from './results';
import type { Scene } from './tool';

/** Well inside the minute after which clients give up on a call. */
const WALL_CLOCK_MS = 40_000;
/** After two frames of waiting, the picture shows all that was printed. */
const IDLE_FRAMES = 2;

export const SECONDS = z
  .number()
  .positive()
  .max(600)
  .default(5)
  .describe('How long to run, in C64 seconds, if nothing stops the machine first.');

/** Why a call gave up waiting for a stop. */
const ENDINGS = {
  prompt: 'BASIC is idle at its prompt',
  input: 'The program is waiting for input',
  text: 'The screen shows the text',
  frames: 'The frames have passed',
  budget: 'The time allowed has passed, and nothing stopped the machine',
  timeout: `The call has taken ${WALL_CLOCK_MS / 1000} s of real time`,
  cancelled: 'The call was cancelled',
} as const;

export type Ending = keyof typeof ENDINGS;

export interface Bounds {
  seconds?: number;
  /** Ends the run after so many frames. */
  frames?: number;
  /** Ends it when the machine waits for a key and nothing else can happen. */
  endsWhenIdle?: boolean;
  isTextShown?(): boolean;
  /** A search of the past is never left to go on. */
  isSearch?: boolean;
}

export type Outcome = { cycles: number } & ({ stop: Stop; ending?: never } | { ending: Ending; stop?: never });

/**
 * Moves the machine until it stops or a bound is reached. A machine that a person can see then runs on. Any other is
 * paused on that very frame, so the same calls give the same results. `isOver` is for a movement of several parts.
 */
export async function runWithin(
  scene: Scene,
  bounds: Bounds,
  move: (isOver: () => boolean) => Promise<Stop>,
): Promise<Outcome> {
  const { debuggee, signal } = scene;
  const start = debuggee.view.cycle;
  const runsOn = scene.connection.isWatched && !bounds.isSearch;
  const check = endingCheck(debuggee, bounds);
  let ending: Ending | undefined;
  let stopWaiting = (): void => undefined;
  const leftRunning = new Promise<undefined>((resolve) => (stopWaiting = () => resolve(undefined)));
  const end = (why: Ending | undefined): void => {
    if (!why || ending) return;
    ending = why;
    if (runsOn) stopWaiting();
    else debuggee.pause().catch(() => undefined);
  };

  const cancel = (): void => end('cancelled');
  signal.addEventListener('abort', cancel);
  const timer = setTimeout(() => end('timeout'), WALL_CLOCK_MS);
  const stopWatching = debuggee.on('frame', () => end(check()));
  try {
    const stop = await Promise.race([move(() => ending !== undefined), leftRunning]);
    const cycles = debuggee.view.cycle - start;
    return ending && (!stop || stop.reason === 'pause')
      ? { ending, cycles }
      : { stop: stop ?? debuggee.lastStop, cycles };
  } finally {
    clearTimeout(timer);
    stopWatching();
    signal.removeEventListener('abort', cancel);
  }
}

/** Continues, or joins the run that is under way. */
export function runOn(scene: Scene, bounds: Bounds): Promise<Outcome> {
  const { debuggee } = scene;
  return runWithin(scene, bounds, () => debuggee.nextStop ?? debuggee.continue());
}

/** The fields that every tool which moves the machine replies with. */
export function describeOutcome(scene: Scene, { stop, ending, cycles }: Outcome): Reply {
  const { isRunning, view, target } = scene.debuggee;
  const isWaiting = waitingFor(view) !== undefined;
  return {
    running: isRunning,
    stop: stop ? describeStop(scene, stop) : { reason: ending, description: ENDINGS[ending] },
    pc: word(view.registers.pc),
    location: describeLocation(scene),
    registers: registerLine(scene),
    cycles,
    stillTyping: target.isTyping || undefined,
    screen: ending && isWaiting ? screenAsText(scene) : undefined,
    hint: ending && !isWaiting ? hintInMidRun(isRunning) : undefined,
  };
}

function hintInMidRun(isRunning: boolean): string {
  return isRunning
    ? 'The machine is left running for the user. continue waits for a stop, and pause makes one.'
    : 'The program is paused in mid-run. Look with screenshot or readScreen; continue runs it for more "seconds".';
}

function endingCheck(
  debuggee: Debugger,
  { seconds, frames, endsWhenIdle, isTextShown }: Bounds,
): () => Ending | undefined {
  const { cycle: start, model } = debuggee.view;
  const frameOf = (cycle: number): number => Math.floor(cycle / cyclesPerFrame(model));
  let idleFor = 0;
  return () => {
    const { view, target } = debuggee;
    if (isTextShown?.()) return 'text';
    if (frames !== undefined && frameOf(view.cycle) - frameOf(start) >= frames) return 'frames';
    const waiting = endsWhenIdle && !target.isTyping && !mayStopUnasked(debuggee) ? waitingFor(view) : undefined;
    idleFor = waiting ? idleFor + 1 : 0;
    if (idleFor >= IDLE_FRAMES) return waiting;
    return seconds !== undefined && view.cycle - start >= seconds * model.clockHz ? 'budget' : undefined;
  };
}

/** Whether a breakpoint may yet be hit with no key pressed: by the user's own interrupt handler, or in ROM. */
function mayStopUnasked({ view, breakpoints }: Debugger): boolean {
  const hasOwnHandler = [SYSTEM.CINV, SYSTEM.NMINV].some(
    (vector) => view.visibleAt(peekWord(view.peekRam, vector)) !== 'kernal',
  );
  return breakpoints.all().some(({ enabled, spec, address }) => {
    if (!enabled || spec.kind === 'exception') return false;
    return hasOwnHandler || (address !== undefined && spec.kind !== 'data' && view.visibleAt(address) === 'kernal');
  });
}
