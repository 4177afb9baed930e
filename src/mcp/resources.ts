import type { Resource } from '@modelcontextprotocol/sdk/types.js';
import { DOS_COMMANDS, FILE_NAME_OPTIONS } from '../c64/dos-commands';
import { DOS_ERRORS } from '../c64/dos-errors';
import type { IoRegister } from '../c64/facts';
import { hexByte, hexWord } from '../c64/hex';
import { KERNAL_JUMP_TABLE } from '../c64/kernal-entries';
import { IO_REGISTERS, ROM_ENTRIES } from '../c64/known-addresses';
import { MEMORY_MAP } from '../c64/memory-map';
import { SYSTEM_VARIABLES } from '../c64/system-variables';
import type { Reply } from './results';

export interface ReadableResource extends Resource {
  /** `ask` calls a tool with no arguments. */
  read(ask: (tool: string) => Promise<Reply>): string | Promise<string>;
}

function entry({ address, name, size = 1, description, fields = [] }: IoRegister): string {
  const bits = fields.map((field) => `\n  - ${hexByte(field.mask)} ${field.name}: ${field.description}`);
  return `- ${hexWord(address)} ${name}${size > 1 ? ` (${size} bytes)` : ''}: ${description}${bits.join('')}`;
}

function reference(name: string, title: string, description: string, rows: () => string[]): ReadableResource {
  const read = (): string => `# ${title}\n\n${rows().join('\n')}\n`;
  return { uri: `c64://${name}`, name, title, description, mimeType: 'text/markdown', read };
}

export const RESOURCES: readonly ReadableResource[] = [
  reference(
    'memory-map',
    'Memory map',
    'What lies where after reset, and the system variables in pages 0 to 3.',
    () => [
      ...MEMORY_MAP.map(
        ({ start, end, name, description }) => `- ${hexWord(start)}-${hexWord(end - 1)} ${name}: ${description}`,
      ),
      '\n## System variables\n',
      ...SYSTEM_VARIABLES.map(entry),
    ],
  ),
  reference('registers', 'I/O registers', 'The registers of the VIC, the SID and the CIAs, bit by bit.', () =>
    IO_REGISTERS.map(entry),
  ),
  reference('kernal', 'KERNAL calls', 'The jump table, with what each call takes and returns.', () =>
    KERNAL_JUMP_TABLE.map(entry),
  ),
  reference(
    'rom-routines',
    'ROM routines',
    'Every address in BASIC and the KERNAL that a program may use on the built-in ROMs.',
    () => ROM_ENTRIES.toSorted((a, b) => a.address - b.address).map(entry),
  ),
  reference('dos', 'DOS commands', "The 1541's commands, file name options and errors.", () => [
    ...Object.entries(DOS_COMMANDS).map(
      ([name, { title, example, description }]) => `- ${name} (${title}): ${description} \`PRINT#15,${example}\``,
    ),
    '\n## After a file name\n',
    ...Object.entries(FILE_NAME_OPTIONS).map(([letter, description]) => `- ,${letter}: ${description}`),
    '\n## Errors\n',
    ...Object.entries(DOS_ERRORS).map(
      ([code, { text, description }]) => `- ${code.padStart(2, '0')} ${text.trim()}: ${description}`,
    ),
  ]),
  {
    uri: 'c64://screen',
    name: 'screen',
    title: 'Current screen',
    description: 'The 25 rows of the screen now, as text.',
    mimeType: 'text/plain',
    read: async (ask) => `${((await ask('readScreen')).lines as string[]).join('\n')}\n`,
  },
];
