import type { Prompt } from '@modelcontextprotocol/sdk/types.js';

export interface Hunt extends Prompt {
  text(args: Record<string, string | undefined>): string;
}

const PROGRAM = { name: 'program', description: 'The file to run. Leave it out to look at the machine as it is.' };

function steps(goal: string, program: string | undefined, ...rest: string[]): string {
  const first = program
    ? `Call loadProgram with ${JSON.stringify(program)}.`
    : 'Call status. If no program is loaded, find the main source and call loadProgram.';
  const last = 'Name the source line at fault and say why. If you correct it, load the program again to check.';
  return [goal, ...[first, ...rest, last].map((step, index) => `${index + 1}. ${step}`)].join('\n');
}

export const PROMPTS: readonly Hunt[] = [
  {
    name: 'missing-sprite',
    title: 'Why is my sprite missing?',
    description: 'Finds why a sprite cannot be seen.',
    arguments: [{ name: 'sprite', description: 'Its number, 0 to 7.' }, PROGRAM],
    text: ({ sprite, program }) =>
      steps(
        `Find out why ${sprite ? `sprite ${sprite}` : 'a sprite'} cannot be seen on the C64.`,
        program,
        'Call readSprites. Its "issues" and each position.visibilityReason say what hides a sprite.',
        'If the registers look right, call readTimeline: an interrupt may change them further down the frame.',
        'Call goToLastWrite on the register, pointer or data that is wrong, to reach the line that set it.',
      ),
  },
  {
    name: 'crash',
    title: 'Why does it crash?',
    description: 'Traces a crash, a hang or a BASIC error back to its cause.',
    arguments: [PROGRAM],
    text: ({ program }) =>
      steps(
        'Find out why the C64 program crashes or hangs.',
        program,
        'Call continue until it stops. A BRK, a JAM and a BASIC error stop it at once; for a hang, call pause and see which loop it is in.',
        'Call getCallStack. After a BASIC error, call readBasicVariables and evaluate the parts of the statement.',
        'In machine code, call stepBack until you are in good code: the instruction there is the bad jump or return.',
        'If code, a vector or a return address holds the wrong bytes, call goToLastWrite on it.',
      ),
  },
  {
    name: 'who-overwrites',
    title: 'Who overwrites this?',
    description: 'Finds the code that writes to an address or a variable.',
    arguments: [{ name: 'target', description: 'An address, a label or a BASIC variable.', required: true }, PROGRAM],
    text: ({ target, program }) =>
      steps(
        `Find the code that overwrites ${JSON.stringify(target)} on the C64.`,
        program,
        'If the damage is done, call goToLastWrite, with "address" or, for BASIC, "variable". Call it again for earlier writes.',
        'If it is still to come, or the machine is VICE, call setWatchpoint with "type": "store", and then continue.',
        'At the write, call getCallStack and getRegisters: look for an index or a pointer that has run too far.',
      ),
  },
];
