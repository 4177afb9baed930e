/** The longest command or file name that the drive takes, not counting a final RETURN. */
export const MAX_COMMAND_LENGTH = 41;
export const COMMAND_CHANNEL = 15;
/** What the drive's manual allows in one M-W. One more fits. */
export const MAX_MEMORY_WRITE = 34;

export interface DosParameter {
  name: string;
  description: string;
  range?: readonly [number, number];
  isOptional?: boolean;
}

export interface DosCommandHelp {
  title: string;
  /** How the parameters are written: as decimal text, as bytes made with CHR$, or as file names after a colon. */
  form: 'decimal' | 'bytes' | 'names' | 'none';
  /** Other ways to write the command's name. A long name needs a colon after it. */
  spellings: readonly string[];
  /** What follows `PRINT#15,`. */
  example: string;
  description: string;
  parameters: readonly DosParameter[];
}

const channel: DosParameter = {
  name: 'channel',
  description: 'The secondary address with which "#" was opened.',
  range: [0, 14],
};
const drive: DosParameter = { name: 'drive', description: 'Always 0 on a 1541.', range: [0, 0] };
const track: DosParameter = { name: 'track', description: '1 to 35; the directory is on 18.', range: [1, 35] };
const sector: DosParameter = {
  name: 'sector',
  description: 'From 0, up to 20 on tracks 1-17, 18 on 18-24, 17 on 25-30 and 16 on 31-35.',
  range: [0, 20],
};
const address: DosParameter = {
  name: 'address',
  description: 'Two bytes, low then high. RAM is $0000-$07ff; buffers 0 to 3 are $0300-$06ff.',
  range: [0, 0xffff],
};
const newName: DosParameter = { name: 'new name', description: 'Up to 16 characters, without * or ?.' };

function transfer(title: string, spellings: string[], name: string, description: string): DosCommandHelp {
  const parameters = [channel, drive, track, sector];
  return { title, form: 'decimal', spellings, example: `"${name}:";2;0;18;0`, description, parameters };
}

function userJump(number: number): DosCommandHelp {
  return {
    title: `User jump ${number}`,
    form: 'none',
    spellings: [`U${String.fromCharCode(0x40 + number)}`],
    example: `"U${number}"`,
    description: `Runs the drive's code at $05${(3 * (number - 3)).toString(16).padStart(2, '0')}, in buffer 2.`,
    parameters: [],
  };
}

export const DOS_COMMANDS = {
  N: {
    title: 'New',
    form: 'names',
    spellings: ['NEW'],
    example: '"N0:NAME,ID"',
    description: 'Erases the disk. With an ID it formats every track; without, it only empties the directory.',
    parameters: [
      { name: 'name', description: "The disk's name, up to 16 characters." },
      { name: 'id', description: 'Two characters.', isOptional: true },
    ],
  },
  I: {
    title: 'Initialize',
    form: 'none',
    spellings: ['INITIALIZE'],
    example: '"I0"',
    description: 'Reads the BAM from the disk again, and drops every open channel without closing its file.',
    parameters: [],
  },
  V: {
    title: 'Validate',
    form: 'none',
    spellings: ['VALIDATE'],
    example: '"V0"',
    description: 'Rebuilds the BAM from the files. Deletes unclosed files, and frees the blocks taken with B-A.',
    parameters: [],
  },
  S: {
    title: 'Scratch',
    form: 'names',
    spellings: ['SCRATCH'],
    example: '"S0:NAME"',
    description: 'Deletes the files that match, except locked and open ones. The reply counts them.',
    parameters: [{ name: 'patterns', description: 'Names, between commas. ? is any character, * the rest.' }],
  },
  R: {
    title: 'Rename',
    form: 'names',
    spellings: ['RENAME'],
    example: '"R0:NEW=OLD"',
    description: 'Gives a file another name. The new name comes first.',
    parameters: [newName, { name: 'old name', description: 'The file to rename.' }],
  },
  C: {
    title: 'Copy',
    form: 'names',
    spellings: ['COPY'],
    example: '"C0:NEW=OLD"',
    description: 'Copies a file, or joins several into one.',
    parameters: [newName, { name: 'old names', description: 'The files to copy, between commas.' }],
  },
  P: {
    title: 'Position',
    form: 'bytes',
    spellings: [],
    example: '"P"CHR$(96+2)CHR$(LO)CHR$(HI)CHR$(1)',
    description: 'Goes to a record of a relative file.',
    parameters: [
      { name: 'channel', description: "One byte: the file's secondary address, usually plus 96." },
      { name: 'record', description: 'Two bytes, low then high. The first record is 1.', range: [0, 0xffff] },
      {
        name: 'offset',
        description: 'One byte; the first is 1. If it is left out, the RETURN that PRINT# adds is taken as 13.',
        range: [0, 254],
        isOptional: true,
      },
    ],
  },
  '&': {
    title: 'Utility loader',
    form: 'names',
    spellings: [],
    example: '"&NAME"',
    description: "Loads a USR file of checksummed pieces into the drive's RAM, and runs it.",
    parameters: [{ name: 'name', description: 'The USR file, whose name starts with & unless a colon precedes it.' }],
  },
  'B-R': transfer(
    'Block read',
    ['BLOCK-READ'],
    'B-R',
    "Reads a block into the channel's buffer, and delivers bytes 1 up to the index in byte 0. U1 delivers all 256.",
  ),
  'B-W': transfer(
    'Block write',
    ['BLOCK-WRITE'],
    'B-W',
    "Writes the channel's buffer to a block, with the buffer pointer minus 1 in byte 0. U2 writes it unchanged.",
  ),
  'B-E': transfer('Block execute', ['BLOCK-EXECUTE'], 'B-E', "Reads a block into the channel's buffer, and runs it."),
  'B-P': {
    title: 'Buffer pointer',
    form: 'decimal',
    spellings: ['BUFFER-POINTER'],
    example: '"B-P:";2;0',
    description: "Sets where in the channel's buffer the next byte is read or written.",
    parameters: [channel, { name: 'position', description: '0 to 255.', range: [0, 255] }],
  },
  'B-A': {
    title: 'Block allocate',
    form: 'decimal',
    spellings: ['BLOCK-ALLOCATE'],
    example: '"B-A:";0;1;0',
    description: 'Marks a block as used. If it is used already, error 65 names the next free one.',
    parameters: [drive, track, sector],
  },
  'B-F': {
    title: 'Block free',
    form: 'decimal',
    spellings: ['BLOCK-FREE'],
    example: '"B-F:";0;1;0',
    description: 'Marks a block as free.',
    parameters: [drive, track, sector],
  },
  'M-R': {
    title: 'Memory read',
    form: 'bytes',
    spellings: [],
    example: '"M-R"CHR$(LO)CHR$(HI)CHR$(N)',
    description: "Puts bytes of the drive's memory on the command channel, at most to the end of their page.",
    parameters: [
      address,
      { name: 'count', description: 'One byte; 0 means 256. The default is 1.', range: [0, 255], isOptional: true },
    ],
  },
  'M-W': {
    title: 'Memory write',
    form: 'bytes',
    spellings: [],
    example: '"M-W"CHR$(LO)CHR$(HI)CHR$(LEN(D$))D$',
    description: "Writes bytes to the drive's memory.",
    parameters: [
      address,
      { name: 'count', description: `One byte, 1 to ${MAX_MEMORY_WRITE}.`, range: [1, MAX_MEMORY_WRITE] },
      { name: 'data', description: 'That many bytes.' },
    ],
  },
  'M-E': {
    title: 'Memory execute',
    form: 'bytes',
    spellings: [],
    example: '"M-E"CHR$(LO)CHR$(HI)',
    description: "Calls code in the drive's memory.",
    parameters: [address],
  },
  U0: {
    title: 'Restore user jumps',
    form: 'none',
    spellings: [],
    example: '"U0"',
    description: 'Gives the U commands their usual meanings.',
    parameters: [],
  },
  U1: transfer('Read a whole block', ['UA'], 'U1', "Reads a block into the channel's buffer, with the pointer at 0."),
  U2: transfer('Write a whole block', ['UB'], 'U2', "Writes the channel's buffer, unchanged, to a block."),
  U3: userJump(3),
  U4: userJump(4),
  U5: userJump(5),
  U6: userJump(6),
  U7: userJump(7),
  U8: userJump(8),
  UI: {
    title: 'Soft reset',
    form: 'none',
    spellings: ['U9'],
    example: '"UI"',
    description: 'Restarts the DOS: drops the channels and restores the unit number, but keeps the buffers.',
    parameters: [],
  },
  'UI+': {
    title: 'C64 bus speed',
    form: 'none',
    spellings: ['U9+'],
    example: '"UI+"',
    description: 'Selects the bus timing that a C64 needs.',
    parameters: [],
  },
  'UI-': {
    title: 'VIC-20 bus speed',
    form: 'none',
    spellings: ['U9-'],
    example: '"UI-"',
    description: 'Selects the quicker bus timing of a VIC-20, which a C64 follows only with its screen blanked.',
    parameters: [],
  },
  UJ: {
    title: 'Reset',
    form: 'none',
    spellings: ['U:'],
    example: '"UJ"',
    description: 'Resets the drive as at power-on, clearing its RAM.',
    parameters: [],
  },
} satisfies Record<string, DosCommandHelp>;

export type DosCommandName = keyof typeof DOS_COMMANDS;

/** The letters that may follow a file name, as in `"NAME,S,W"`. Only the first letter of each part counts. */
export const FILE_NAME_OPTIONS = {
  S: 'A sequential file.',
  P: 'A program file.',
  U: 'A user file, which works as a sequential one.',
  L: 'A relative file. To create it, add a comma and the record length as CHR$(1) to CHR$(254).',
  R: 'Read.',
  W: 'Write a new file. With @0: before the name, replace one that exists.',
  A: 'Append to a file that exists.',
  M: 'Read a file that was never closed.',
} as const;
