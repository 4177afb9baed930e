import type { BasicType } from './basic-keywords';

export interface BloadParameter {
  name: string;
  type: BasicType;
  help: string;
  /** The lowest and highest value. Any other stops the program with an error. */
  range?: readonly [number, number];
  optional?: boolean;
}

export type BloadWord =
  | 'BLOAD'
  | 'BVLOAD'
  | 'BVERIFY'
  | 'BSAVE'
  | 'LOAD'
  | 'VLOAD'
  | 'APPEND'
  | 'BPUT'
  | 'BGET'
  | 'CHECK'
  | 'ASSIGN'
  | 'CHANNEL';

export type BloadPrefix = 'DISK' | 'FILE' | 'RECORD';

/** One form of a statement that Breadbin adds to BASIC V2. BLOAD and BSAVE have two, told apart by argument count. */
export interface BloadStatement {
  word: BloadWord;
  dialect: 'Commander X16' | 'Tarbell';
  signature: string;
  help: string;
  /** What may come before the arguments, as `DISK(n),`, in this order. */
  prefixes: readonly BloadPrefix[];
  /** `variables` is a list of one or more. */
  parameters: readonly BloadParameter[] | 'variables';
}

function number(name: string, lowest: number, highest: number, help: string, optional = false): BloadParameter {
  return { name, type: 'number', range: [lowest, highest], help, optional };
}

export const BLOAD_PREFIXES: Readonly<Record<BloadPrefix, BloadParameter>> = {
  DISK: number('n', 0, 22, 'Unit 8+n. Without DISK: the unit that ASSIGN set, or else the last one used, at first 8.'),
  FILE: number('n', 1, 255, 'An open logical file. Without FILE: the last one named.'),
  RECORD: number('r', 1, 65535, 'The record of a relative file to start at.'),
};

const NAME: BloadParameter = { name: 'name', type: 'string', help: 'The file name.' };
const DEVICE = number('device', 4, 30, 'The drive: 8 to 11.');
const BANK = number('bank', 0, 1, '0 is memory as BASIC sees it; 1 is RAM throughout, beneath the ROMs and I/O.');
const ADDRESS = number('address', 0, 65535, 'Where the first byte goes.');
const LINE = number('line', 0, 63999, 'The line to go on at.', true);
const MEMORY = [NAME, DEVICE, BANK, ADDRESS];
const VIDEO_MEMORY = [
  NAME,
  DEVICE,
  number('vbank', 0, 3, "The VIC-II's bank, at vbank*16384."),
  number('offset', 0, 65535, 'Where in that bank the first byte goes.'),
];

function x16(word: BloadWord, parameters: BloadParameter[], help: string): BloadStatement {
  return {
    word,
    dialect: 'Commander X16',
    signature: signatureOf(word, [], parameters),
    help,
    prefixes: [],
    parameters,
  };
}

function tarbell(
  word: BloadWord,
  prefixes: BloadPrefix[],
  parameters: BloadStatement['parameters'],
  help: string,
): BloadStatement {
  return { word, dialect: 'Tarbell', signature: signatureOf(word, prefixes, parameters), help, prefixes, parameters };
}

function signatureOf(word: BloadWord, prefixes: BloadPrefix[], parameters: BloadStatement['parameters']): string {
  const before = prefixes.map((prefix) => `[${prefix}(${BLOAD_PREFIXES[prefix].name}),] `).join('');
  const list =
    parameters === 'variables'
      ? 'variable, ...'
      : parameters.map(({ name, optional }, i) => (optional ? ` [, ${name}]` : i ? `, ${name}` : name)).join('');
  return `${word} ${before}${list}`.trim();
}

const AFTER_LOAD = 'The program goes on with its variables, and 781/782 hold the end address plus one.';

export const BLOAD_STATEMENTS = {
  bload: x16('BLOAD', MEMORY, `Loads a whole file that has no two-byte header. ${AFTER_LOAD}`),
  bvload: x16('BVLOAD', VIDEO_MEMORY, `Loads a file with no header into video memory, also beneath I/O. ${AFTER_LOAD}`),
  bverify: x16('BVERIFY', MEMORY, 'Compares a file that has no header with memory. A difference is ?VERIFY  ERROR.'),
  bsave: x16(
    'BSAVE',
    [
      ...[NAME, DEVICE, BANK],
      number('start', 0, 65535, 'The first byte to save.'),
      number('end', 0, 65536, 'The address after the last byte.'),
    ],
    'Saves memory with no header.',
  ),
  load: x16(
    'LOAD',
    [...MEMORY, number('sa', 0, 2, "0 skips the header, 1 loads at the header's address, 2 expects no header.", true)],
    `Loads a file at an address of your choice. ${AFTER_LOAD}`,
  ),
  vload: x16('VLOAD', VIDEO_MEMORY, `Loads a file into video memory, skipping its header. ${AFTER_LOAD}`),
  bloadProgram: tarbell('BLOAD', ['DISK'], [NAME, LINE], 'Replaces the program with a saved one, and runs it.'),
  bsaveProgram: tarbell('BSAVE', ['DISK'], [NAME], 'Saves the program.'),
  append: tarbell('APPEND', ['DISK'], [NAME, LINE], "Adds a saved program's lines after the last. Variables are kept."),
  bput: tarbell('BPUT', ['FILE', 'RECORD'], 'variables', 'Writes variables in binary to an open file.'),
  bget: tarbell('BGET', ['FILE', 'RECORD'], 'variables', 'Reads back exactly what BPUT wrote.'),
  check: tarbell('CHECK', [], [], 'Makes the next load or BGET compare instead. A difference is ?VERIFY  ERROR.'),
  assign: tarbell(
    'ASSIGN',
    [],
    [
      number('logical', 1, 5, '1 is PRINT, 2 APPEND, 4 BLOAD and 5 BSAVE. There is no 3.'),
      number('device', 0, 30, 'The C64 device. 0 takes the assignment back.'),
    ],
    'Sets the C64 device behind a logical one.',
  ),
  channel: tarbell('CHANNEL', [], [], 'Prints the device behind each logical one.'),
} as const satisfies Record<string, BloadStatement>;

export type BloadForm = keyof typeof BLOAD_STATEMENTS;

/** The logical devices of ASSIGN. */
export const LOGICAL_DEVICE = { PRINT: 1, APPEND: 2, BLOAD: 4, BSAVE: 5 } as const;
