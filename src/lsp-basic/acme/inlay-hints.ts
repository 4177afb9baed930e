import type { InlayHint, Range } from 'vscode-languageserver';
import type { LineEntry } from '../../assembler/assemble';
import { hexWord } from '../../c64/hex';
import { OPCODES } from '../../c64/opcodes';
import type { View } from './view';

/** The statement on the line in question that gave an entry, itself or by calling a macro. */
type PlaceOf = (entry: LineEntry) => LineEntry['location'];

/** After the code of each line that gives bytes: its address, and its cycles or its size. */
export function inlayHints({ analysis, file }: View, { start, end }: Range): InlayHint[] {
  const entriesByLine = analysis.entriesIn(file.path);
  const hints: InlayHint[] = [];
  for (let line = start.line + 1; line <= Math.min(end.line + 1, file.lineStarts.length); line++) {
    const entries = entriesByLine.get(line);
    if (!entries) continue;
    const placeOf: PlaceOf = ({ location, callers }) =>
      [location, ...callers].findLast((place) => place.file === file.path && place.line === line) ?? location;
    const { column, endColumn = column } = entries.map(placeOf).reduce((a, b) => (b.column > a.column ? b : a));
    const first = firstRound(entries, placeOf);
    const isWrittenOut = first.every((entry) => entry.location === placeOf(entry));
    const parts = [hexWord(first[0].address) + (first.length < entries.length ? '…' : ''), costOf(first, isWrittenOut)];
    if (entries.some(isBranchAcrossPage)) parts.push('branch crosses a page');
    hints.push({ position: { line: line - 1, character: endColumn - 1 }, label: parts.join(' · '), paddingLeft: true });
  }
  return hints;
}

/** A line in a macro or a loop is assembled many times; its first time stands for all. */
function firstRound(entries: LineEntry[], placeOf: PlaceOf): LineEntry[] {
  const callsLeadingTo = (entry: LineEntry): string => {
    const chain = [entry.location, ...entry.callers];
    const outer = chain.slice(chain.indexOf(placeOf(entry)) + 1);
    return outer.map(({ line, column }) => `${line}:${column}`).join();
  };
  const firstCalls = callsLeadingTo(entries[0]);
  for (let index = 1; index < entries.length; index++) {
    const entry = entries[index];
    const startsOver = entry.location === placeOf(entry) && entry.location.column <= placeOf(entries[index - 1]).column;
    if (startsOver || callsLeadingTo(entry) !== firstCalls) return entries.slice(0, index);
  }
  return entries;
}

function isBranchAcrossPage({ opcode, operand, address }: LineEntry): boolean {
  if (opcode === undefined || operand === undefined || OPCODES[opcode].mode !== 'relative') return false;
  return operand >> 8 !== ((address + 2) & 0xffff) >> 8;
}

/** A macro may loop or branch, so a call shows only its size. */
function costOf(entries: LineEntry[], isWrittenOut: boolean): string {
  let [least, most, size] = [0, 0, 0];
  let hasCycles = isWrittenOut;
  for (const entry of entries) {
    size += entry.size;
    if (entry.opcode === undefined || OPCODES[entry.opcode].cycles === 0) hasCycles = false;
    else {
      least += OPCODES[entry.opcode].cycles;
      most += OPCODES[entry.opcode].cycles + mostExtraCycles(entry, entry.opcode);
    }
  }
  if (!hasCycles) return size === 1 ? '1 byte' : `${size} bytes`;
  return `${least}${most > least ? `-${most}` : ''} cycles`;
}

function mostExtraCycles(entry: LineEntry, opcode: number): number {
  const { mode, pageCrossPenalty } = OPCODES[opcode];
  if (mode === 'relative') return isBranchAcrossPage(entry) ? 2 : 1;
  const startsPage = mode !== 'indirectY' && entry.operand !== undefined && (entry.operand & 0xff) === 0;
  return Number(pageCrossPenalty && !startsPage);
}
