import { assemble } from '../../assembler/assemble';
import { formatDiagnostic, hasErrors } from '../../source/diagnostic';
import { memoryFiles } from '../../source/files';
import { APPEND_ROUTINES } from './routines/append';
import { DEVICE_ROUTINES } from './routines/devices';
import { COMMON_ROUTINES, ENTRY } from './routines/entry';
import { MEMORY_ROUTINES } from './routines/memory';
import { PROGRAM_ROUTINES } from './routines/programs';
import { SERIAL_FILE_ROUTINES } from './routines/serial-files';
import { VARIABLE_ROUTINES } from './routines/variables';
import { RUNTIME_SYMBOLS } from './symbols';

/** Saved programs hold these by index, and APPEND joins programs built at different times: add only at the end. */
export const OPERATIONS = [
  ...(['bload', 'bvload', 'vload', 'load', 'bverify', 'bsave', 'disk', 'logicalDevice', 'bloadProgram'] as const),
  ...(['bsaveProgram', 'append', 'finishAppend', 'file', 'record', 'bput', 'bget', 'check', 'assign'] as const),
  ...(['channel', 'print'] as const),
];

export type Operation = (typeof OPERATIONS)[number];

/** How far before the end of the runtime its entry is. Saved programs hold this too. */
export const ENTRY_SIZE = 3;

const ROUTINES = [
  ...[...COMMON_ROUTINES, ...SERIAL_FILE_ROUTINES, ...MEMORY_ROUTINES, ...PROGRAM_ROUTINES],
  ...[...APPEND_ROUTINES, ...VARIABLE_ROUTINES, ...DEVICE_ROUTINES],
];

/** The routines that a text names, and those that they name in turn. A label is a word at the start of a line. */
function routinesNeededBy(root: string): string[] {
  const needed = new Set([root]);
  for (const text of needed) {
    const words = new Set(text.replace(/;.*/g, '').match(/(?<![.\w])\w+/g));
    for (const routine of ROUTINES) if (routine.match(/^\w+/gm)?.some((label) => words.has(label))) needed.add(routine);
  }
  return ROUTINES.filter((routine) => needed.has(routine));
}

/** ACME source for these operations alone. `listSize` is the length of the relocation list that will lie before it. */
export function runtimeSource(operations: ReadonlySet<Operation>, origin: number, listSize: number): string {
  const table = OPERATIONS.slice(0, OPERATIONS.findLastIndex((operation) => operations.has(operation)) + 1).map(
    (operation) => `    !word ${operations.has(operation) ? `operation_${operation} - 1` : 0}`,
  );
  const head = [
    ...['first', '    !word first'],
    ...['lowest_address', `    !word first - ${listSize}`],
    ...['end_address', '    !word last'],
    ...['operations', ...table],
  ].join('\n');
  const symbols = Object.entries({ ...RUNTIME_SYMBOLS, HAS_CHECK: Number(operations.has('check')) });
  return [
    ...symbols.map(([name, value]) => `${name} = ${value}`),
    `* = ${origin}`,
    ...[head, ...routinesNeededBy(`${head}\n${ENTRY}`), ENTRY].map((routine) => `!zone\n${routine}`),
  ].join('\n');
}

function assembleRuntime(operations: ReadonlySet<Operation>, origin: number, listSize: number): Uint8Array {
  const path = '/bload-runtime.asm';
  const { bytes, diagnostics } = assemble(path, {
    files: memoryFiles({ [path]: runtimeSource(operations, origin, listSize) }),
  });
  if (hasErrors(diagnostics)) throw new Error(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic)).join('\n'));
  return bytes;
}

/** The list by which the runtime moves itself: where two assemblies a page apart differ, there is an address. */
function relocationList(operations: ReadonlySet<Operation>): number[] {
  const [low, high] = [0x1000, 0x1100].map((origin) => assembleRuntime(operations, origin, 0));
  const sites = [...low.keys()].filter((offset) => low[offset] !== high[offset]).map((offset) => offset - 1);
  const distances = sites.slice(1).map((site, index) => site - sites[index]);
  if (distances.some((distance) => distance > 0xff)) throw new Error('two addresses in the runtime are too far apart');
  return [...distances, 0].reverse();
}

/** The machine code behind these operations, to lie at `address`. */
export function linkRuntime(operations: ReadonlySet<Operation>, address: number): Uint8Array {
  const list = relocationList(operations);
  return Uint8Array.from([...list, ...assembleRuntime(operations, address + list.length, list.length)]);
}
