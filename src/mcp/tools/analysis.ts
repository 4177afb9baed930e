import { z } from 'zod';
import { hexByte, hexWord } from '../../c64/hex';
import { knownAddress } from '../../c64/known-addresses';
import { summarize } from '../../debugger/replay/profile-formats';
import { profile } from '../../debugger/replay/profiler';
import { readTimeline, type TimelineEvent } from '../../debugger/replay/timeline';
import { describeSource } from '../describe';
import { type Scene, tool } from '../tool';
import { requireHistory } from './history';

const MAX_EVENTS = 150;
const MAX_SHOWINGS = 100;

function describeEvent(scene: Scene, event: TimelineEvent): object {
  const { file, line } = describeSource(scene, event.location);
  const what =
    event.kind === 'write'
      ? { register: hexWord(event.register), name: knownAddress(event.register)?.name, value: hexByte(event.value) }
      : { cycles: event.cycles };
  return { ...event.at, kind: event.kind, ...what, pc: hexWord(event.address), source: file && `${file}:${line}` };
}

const readTimelineTool = tool({
  name: 'readTimeline',
  title: 'Read the raster timeline',
  description:
    "Gives the latest frame's worth of cycles by raster line and cycle: each interrupt with the time that it took, each write to the VIC with its source line, bad lines, and each showing of a sprite.",
  input: { fromLine: z.int().min(0).default(0), toLine: z.int().min(0).optional() },
  effect: 'reads',
  run({ fromLine, toLine = Infinity }, scene) {
    requireHistory(scene);
    const { cyclesPerLine, linesPerFrame, beam, badLines, sprites, events } = readTimeline(scene.debuggee.context);
    const isWanted = ({ line }: { line: number }): boolean => line >= fromLine && line <= toLine;
    const wanted = events
      .filter(({ at }) => isWanted(at))
      .sort((a, b) => a.at.line - b.at.line || a.at.cycle - b.at.cycle);
    const nextLine = wanted.at(MAX_EVENTS)?.at.line;
    const shown = wanted.filter(({ at }) => at.line < (nextLine ?? Infinity));
    return {
      ...{ cyclesPerLine, linesPerFrame, beam },
      badLines: [...new Set(badLines.filter(isWanted).map(({ line }) => line))].sort((a, b) => a - b),
      sprites: sprites
        .filter(({ fetches }) => fetches.some(isWanted))
        .slice(0, MAX_SHOWINGS)
        .map(({ sprite, x, pointer, fetches }) => ({
          sprite,
          x,
          pointer,
          firstLine: fetches[0].line,
          lines: fetches.length,
        })),
      eventCount: wanted.length,
      events: shown.map((event) => describeEvent(scene, event)),
      nextLine,
      hint:
        nextLine === undefined
          ? 'setBreakpoint with "raster LINE" stops at a place of the beam.'
          : `There is more: call again with "fromLine": ${nextLine}.`,
    };
  },
});

const profileTool = tool({
  name: 'profile',
  title: 'Profile',
  description:
    'Replays what the machine has just run, and gives the cycles spent in each routine and on each line, the costliest first. Run the program first.',
  input: {
    seconds: z.number().positive().max(20).default(2).describe('How much of the latest past to cover, in C64 seconds.'),
    top: z.int().min(1).max(50).default(10),
  },
  effect: 'reads',
  async run({ seconds, top }, scene) {
    const { debuggee } = scene;
    requireHistory(scene);
    const { cycles, routines, lines } = summarize(
      await profile(debuggee.context, Math.round(seconds * debuggee.view.model.clockHz), scene.signal),
    );
    const percentage = (spent: number): number => Math.round((1000 * spent) / cycles) / 10;
    return {
      cycles,
      routines: routines.slice(0, top).map(({ name, selfCycles, totalCycles }) => ({
        name,
        selfCycles,
        totalCycles,
        percentage: percentage(selfCycles),
      })),
      lines: lines
        .slice(0, top)
        .map((line) => ({ ...describeSource(scene, line), cycles: line.cycles, percentage: percentage(line.cycles) })),
      hint: routines.length
        ? `${routines[0].name} takes the most time by itself.`
        : 'Nothing has run yet. Call waitFrames or continue first.',
    };
  },
});

export const ANALYSIS_TOOLS = [readTimelineTool, profileTool];
