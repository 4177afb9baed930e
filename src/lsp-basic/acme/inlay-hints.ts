import type { InlayHint, Range } from 'vscode-languageserver';
import type { LineEntry } from '../../assembler/assemble';
import { hexWord } from '../../c64/hex';
import { OPCODES } from '../../c64/opcodes';
import type { View } from './projects';

/** After the code of each line that gives bytes: its address, and its cycles or its size. */
export function inlayHints({ analysis, file }: View, { start, end }: Range): InlayHint[] {
  const entriesByLine = analysis.entriesIn(file.path);
  const hints: InlayHint[] = [];
  for (let line = start.line + 1; line <= Math.min(end.line + 1, file.lineStarts.length); line++) {
    const entries = entriesByLine.get(line);
    if (!entries) continue;
    const placeOf = ({ location, callers }: LineEntry): LineEntry['location'] =>
      [location, ...callers].findLast((place) => place.file === file.path && place.line === line) ?? location;
    const { column, endColumn = column } = entries.map(placeOf).reduce((a, b) => (b.column > a.column ? b : a));
    // A line in a macro or a loop is assembled many times; its first time stands for all.
    const keyOf = (entry: LineEntry): string => {
      const chain = [entry.location, ...entry.callers];
      return chain
        .slice(chain.indexOf(placeOf(entry)) + 1)
        .map((place) => `${place.line}:${place.column}`)
        .join();
    };
    const firstKey = keyOf(entries[0]);
    const firstEnd = entries.findIndex(
      (entry, index) =>
        index > 0 &&
        (keyOf(entry) !== firstKey ||
          (entry.location === placeOf(entry) && entry.location.column <= placeOf(entries[index - 1]).column)),
    );
    const first = firstEnd < 0 ? entries : entries.slice(0, firstEnd);
    const parts = [
      `${hexWord(first[0].address)}${firstEnd < 0 ? '' : '…'}`,
      costOf(
        first,
        first.every((entry) => entry.location === placeOf(entry)),
      ),
      ...(entries.some(isBranchAcrossPage) ? ['branch crosses a page'] : []),
    ];
    hints.push({ position: { line: line - 1, character: endColumn - 1 }, label: parts.join(' · '), paddingLeft: true });
  }
  return hints;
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
