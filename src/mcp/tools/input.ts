import { z } from 'zod';
import { JOYSTICK, KEY_NAMES } from '../../c64/keyboard';
import { parseKeystrokes } from '../../debugger/builtin/keystrokes';
import type { Input } from '../../debugger/target';
import { isLowerCase, screenShows } from '../../inspect/screen-text';
import { screenAsText } from '../describe';
import type { Reply } from '../results';
import { describeOutcome, runOn, SECONDS } from '../running';
import { type Scene, tool } from '../tool';

/** What the typist needs for a key, with room to spare. */
const SECONDS_PER_KEY = 0.1;
/** The KERNAL takes the same key again only after a scan without it. */
const FRAMES_AFTER_RELEASE = 2;

const FRAMES = z.int().min(1).max(30_000);
const HOLD_FRAMES = FRAMES.default(5).describe('How long to hold; a second is 50 frames, or 60 on NTSC.');

async function holdFor(scene: Scene, frames: number, press: Input[], release: Input[]): Promise<Reply> {
  await scene.debuggee.input(...press);
  const held = await runOn(scene, { frames }).finally(() => scene.debuggee.input(...release));
  if (held.ending !== 'frames') return describeOutcome(scene, held);
  const after = await runOn(scene, { frames: FRAMES_AFTER_RELEASE });
  return describeOutcome(scene, { ...after, cycles: held.cycles + after.cycles });
}

const typeKeys = tool({
  name: 'typeKeys',
  title: 'Type on the keyboard',
  description:
    'Types a text, each key when the program is ready for one, and then runs as continue does. A newline is RETURN; {clr}, {down}, {f1} and {stop} are those keys.',
  input: {
    text: z.string().min(1).max(4000),
    exactCase: z
      .boolean()
      .default(false)
      .describe('Type capitals with SHIFT even under the upper-case character set, where that gives graphics.'),
    seconds: SECONDS.describe('How long to run, in C64 seconds, beyond the time that the typing takes.'),
  },
  effect: 'changes',
  recovery: 'Use only characters that a C64 has, and names such as {return}, {clr} or {f1} for other keys.',
  async run({ text, exactCase, seconds }, scene) {
    const { debuggee } = scene;
    const keepsCase = exactCase || isLowerCase(debuggee.view);
    const codes = parseKeystrokes(keepsCase ? text : text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
    await debuggee.input({ kind: 'type', codes });
    const outcome = await runOn(scene, { seconds: seconds + codes.length * SECONDS_PER_KEY, endsWhenIdle: true });
    return { keys: codes.length, ...describeOutcome(scene, outcome) };
  },
});

const pressKeys = tool({
  name: 'pressKeys',
  title: 'Hold keys down',
  description:
    'Holds keys down together for some frames and lets go, as a game needs. STOP with RESTORE is RUN/STOP-RESTORE.',
  input: { keys: z.array(z.enum(KEY_NAMES)).min(1).max(8), frames: HOLD_FRAMES },
  effect: 'changes',
  run({ keys, frames }, scene) {
    const inputs = (down: boolean): Input[] => keys.map((key) => ({ kind: 'key', key, down }));
    return holdFor(scene, frames, inputs(true), inputs(false));
  },
});

const moveJoystick = tool({
  name: 'moveJoystick',
  title: 'Move a joystick',
  description:
    'Holds a joystick in a direction, with or without fire, for some frames and lets go. A stop on the way lets go too.',
  input: {
    port: z.int().min(1).max(2).default(2),
    directions: z
      .array(z.enum(['up', 'down', 'left', 'right']))
      .max(4)
      .default([]),
    fire: z.boolean().default(false),
    frames: HOLD_FRAMES,
  },
  effect: 'changes',
  run({ port, directions, fire, frames }, scene) {
    const switches = directions.map((direction) => JOYSTICK[direction.toUpperCase() as Uppercase<typeof direction>]);
    const closed = switches.reduce<number>((bits, bit) => bits | bit, fire ? JOYSTICK.FIRE : 0);
    const inputs = (bits: number): Input[] => [{ kind: 'joystick', port: port === 1 ? 1 : 2, bits }];
    return holdFor(scene, frames, inputs(closed), inputs(0));
  },
});

const waitForText = tool({
  name: 'waitForText',
  title: 'Run until the screen shows a text',
  description: 'Runs until the screen shows a text, in any letter case, or until something stops the machine.',
  input: { text: z.string().min(1).max(1000), seconds: SECONDS },
  effect: 'changes',
  async run({ text, seconds }, scene) {
    const isTextShown = (): boolean => screenShows(scene.debuggee.view, text);
    const outcome = isTextShown()
      ? { ending: 'text' as const, cycles: 0 }
      : await runOn(scene, { seconds, isTextShown });
    return { found: isTextShown(), ...describeOutcome(scene, outcome), screen: screenAsText(scene) };
  },
});

const waitFrames = tool({
  name: 'waitFrames',
  title: 'Run some frames',
  description: 'Runs for a number of frames, 50 to the second or 60 on NTSC, or until something stops the machine.',
  input: { frames: FRAMES.default(1) },
  effect: 'changes',
  run: async ({ frames }, scene) => describeOutcome(scene, await runOn(scene, { frames })),
});

export const INPUT_TOOLS = [typeKeys, pressKeys, moveJoystick, waitForText, waitFrames];
