import { TOKEN } from '../../c64/basic-keywords';
import { LOGICAL_DEVICE } from '../../c64/bload-statements';
import { SYSTEM } from '../../c64/system-variables';
import { asciiBytes, crunch } from '../source/crunch';
import { readKeys } from '../source/keys';
import type { Span, Statement } from '../syntax/tree';
import { ENTRY_SIZE, OPERATIONS, type Operation } from './link';

/** What follows the address of a SYS: operations, numbers, and parts of the statement as it was written. */
export type Call = (Operation | number | Span)[];

const LOGICAL_DEVICES = {
  bloadProgram: LOGICAL_DEVICE.BLOAD,
  bsaveProgram: LOGICAL_DEVICE.BSAVE,
  append: LOGICAL_DEVICE.APPEND,
};

const PREFIX_OPERATIONS = { DISK: 'disk', FILE: 'file', RECORD: 'record' } as const;

/** The call that stands for a statement, or undefined if it stays as it is. */
export function callFor(statement: Statement, redirectsPrint: boolean): Call | undefined {
  if (statement.kind === 'print' && statement.keyword === 'PRINT' && redirectsPrint) {
    return ['print', { start: statement.start + 1, end: statement.end }];
  }
  if (statement.kind !== 'bload' || !statement.form || statement.syntaxError) return undefined;
  const { form, prefixes, arguments: list } = statement;
  const call: Call = prefixes.flatMap(({ prefix, value }) => [PREFIX_OPERATIONS[prefix], value]);
  if ((form === 'bloadProgram' || form === 'bsaveProgram' || form === 'append') && !prefixes.length) {
    call.push('logicalDevice', LOGICAL_DEVICES[form]);
  }
  return form === 'append' ? [...call, form, list[0], 'finishAppend', ...list.slice(1)] : [...call, form, ...list];
}

/** Whether this statement could send PRINT elsewhere. */
export function mayAssignPrint(statement: Statement): boolean {
  if (statement.kind !== 'bload' || statement.form !== 'assign') return false;
  const [logical] = statement.arguments;
  return logical.kind !== 'number' || Math.floor(logical.value) === LOGICAL_DEVICE.PRINT;
}

/** Whether this statement is a POKE, at a written-out address, to the end-of-program pointer. */
export function movesVariables(statement: Statement): boolean {
  const address = statement.kind === 'command' && statement.keyword === 'POKE' ? statement.arguments[0] : undefined;
  return address?.kind === 'number' && [SYSTEM.VARTAB, SYSTEM.VARTAB + 1].includes(address.value);
}

/** The tokenized address of the runtime's entry: a number of five digits, or else one computed as the program runs. */
export function entryExpression(fixedEnd?: number): number[] {
  if (fixedEnd !== undefined) return asciiBytes(String(fixedEnd - ENTRY_SIZE).padStart(5, '0'));
  return crunch(readKeys(`peek(${SYSTEM.VARTAB})+256*peek(${SYSTEM.VARTAB + 1})-${ENTRY_SIZE}`, 0, 'lower').keys).bytes;
}

export function encodeCall(call: Call, line: readonly number[], entry: readonly number[]): number[] {
  const parts = call.map((part) => {
    if (typeof part === 'object') return line.slice(part.start, part.end);
    return asciiBytes(String(typeof part === 'number' ? part : OPERATIONS.indexOf(part)));
  });
  return [TOKEN.SYS, ...entry, ...parts.flatMap((part) => [...asciiBytes(','), ...part])];
}
