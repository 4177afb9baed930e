import { basename, extname } from 'pathe';
import type { BasicNames, BasicStatement, LetterCase } from '../../basic/compile';
import { listProgram } from '../../basic/list';
import { LINE_HEADER_SIZE } from '../../basic/stored-lines';
import { BASIC_START, LANDMARK } from '../../c64/rom-landmarks';
import { SYSTEM } from '../../c64/system-variables';
import { type ControlFrame, readControlStack } from '../../inspect/basic/control-stack';
import type { Program } from '../../program/program';
import { hasBasicLine } from '../../program/sys-line';
import type { SourceLocation } from '../../source/diagnostic';
import type { Listings } from '../listings';
import { isAtPrompt } from '../start-up';
import type { MachineView, TrapRange } from '../target';

export const BASIC_STATEMENT_TRAP: TrapRange = { kind: 'execute', start: LANDMARK.STATEMENT, end: LANDMARK.STATEMENT };

const DIRECT_MODE = 0xff;
const BASIC_END = 0xa000;

/** A statement, by its line and its offset in that line's text. That holds wherever the line is moved to. */
export interface BasicPlace {
  lineNumber: number;
  offset: number;
  location: SourceLocation;
}

/** A tokenized program, with the statements of each line. */
class Text {
  readonly lines = new Map<number, { bytes: Uint8Array; places: BasicPlace[] }>();

  constructor(
    readonly bytes: Uint8Array,
    start: number,
    statements: readonly BasicStatement[],
    readonly names: BasicNames,
  ) {
    let [lineStart, lineEnd] = [0, -1];
    for (const { address, lineNumber, location } of statements) {
      while (address - start > lineEnd && lineEnd < bytes.length) {
        lineStart = lineEnd + 1 + LINE_HEADER_SIZE;
        const zero = bytes.indexOf(0, lineStart);
        lineEnd = zero < 0 ? bytes.length : zero;
      }
      const line = this.lines.get(lineNumber) ?? { bytes: bytes.subarray(lineStart, lineEnd), places: [] };
      line.places.push({ lineNumber, offset: address - start - lineStart, location });
      this.lines.set(lineNumber, line);
    }
  }
}

function wordAt({ ram }: MachineView, address: number): number {
  return ram[address] | (ram[(address + 1) & 0xffff] << 8);
}

/** Where the interpreter is, in terms of the source. A line that is not the source's is shown in a listing. */
export class BasicMap {
  readonly letterCase: LetterCase;
  private readonly source?: Text;
  private inMemory?: Text;
  private readonly stem: string;
  /** An assembly program's SYS line is not worth showing, and the program may have reused BASIC's variables. */
  private readonly isIgnored: boolean;

  constructor(
    { basic, image, kind, path }: Program,
    private readonly listings: Listings,
  ) {
    this.letterCase = basic?.letterCase ?? 'lower';
    this.stem = basename(path, extname(path));
    this.isIgnored = kind === 'assembly';
    if (basic) this.source = new Text(basic.bytes, basic.start, basic.statements, basic.names);
    else if (kind === 'binary' && image && hasBasicLine(image)) {
      this.source = this.list(image.bytes.subarray(BASIC_START - image.start), BASIC_START);
    }
  }

  get names(): BasicNames {
    return this.source?.names ?? new Map();
  }

  /** How the source writes a variable that the machine knows as `SC$` or `A(`. */
  spellings(key: string): string[] {
    const bare = key.replace('(', '');
    return this.names.get(key) ?? [this.letterCase === 'lower' ? bare.toLowerCase() : bare];
  }

  spelling(key: string): string {
    return this.spellings(key)[0];
  }

  /** The statements of the source, and of the latest listing of memory. */
  places(): BasicPlace[] {
    return [this.source, this.inMemory].flatMap((text) =>
      [...(text?.lines.values() ?? [])].flatMap((line) => line.places),
    );
  }

  isAtStatement(view: MachineView): boolean {
    return view.registers.pc === LANDMARK.STATEMENT && view.visibleAt(LANDMARK.STATEMENT) === 'basic';
  }

  /** Whether the interpreter is about to begin this statement. */
  isAt(view: MachineView, { lineNumber, offset, location }: BasicPlace): boolean {
    if (wordAt(view, SYSTEM.CURLIN) !== lineNumber) return false;
    const here = this.beginning(view);
    return here?.offset === offset && here.location.file === location.file;
  }

  /** The statement that is about to begin, if one is. */
  beginning(view: MachineView): BasicPlace | undefined {
    if (this.isIgnored || !this.isAtStatement(view)) return undefined;
    const line = this.line(view, wordAt(view, SYSTEM.CURLIN));
    return line?.places.find(({ offset }) => line.start + offset === wordAt(view, SYSTEM.TXTPTR));
  }

  /** The statement that is running. During READ, INPUT and FN the text pointer is elsewhere, so the last start serves. */
  current(view: MachineView): BasicPlace | undefined {
    if (this.isIgnored || isAtPrompt(view)) return undefined;
    return this.containing(
      view,
      wordAt(view, SYSTEM.CURLIN),
      wordAt(view, SYSTEM.TXTPTR),
      wordAt(view, SYSTEM.OLDTXT) + 1,
    );
  }

  /** The statement of a line that holds the first of these addresses to lie in the line; failing that, its first. */
  containing(view: MachineView, lineNumber: number, ...addresses: number[]): BasicPlace | undefined {
    const line = this.line(view, lineNumber);
    if (!line) return undefined;
    const inside = addresses
      .map((address) => address - line.start)
      .find((offset) => offset >= 0 && offset <= line.length);
    return line.places.findLast(({ offset }) => offset <= (inside ?? 0)) ?? line.places[0];
  }

  /** Where a statement lies in memory now. */
  addressOf(view: MachineView, place: BasicPlace): number | undefined {
    const line = this.line(view, place.lineNumber);
    return line?.places.includes(place) ? line.start + place.offset : undefined;
  }

  /** The FOR loops and GOSUBs under way, innermost first. */
  frames(view: MachineView): ControlFrame[] {
    return readControlStack(view.peekRam, view.registers.sp, view.frames());
  }

  gosubDepth(view: MachineView): number {
    return this.frames(view).filter(({ kind }) => kind === 'gosub').length;
  }

  private line(
    view: MachineView,
    lineNumber: number,
  ): { start: number; length: number; places: BasicPlace[] } | undefined {
    const { ram } = view;
    if (lineNumber >> 8 === DIRECT_MODE) return undefined;
    let address = wordAt(view, SYSTEM.TXTTAB);
    while (ram[address + 1] && wordAt(view, address + 2) !== lineNumber) {
      const next = ram.indexOf(0, address + LINE_HEADER_SIZE) + 1;
      if (next <= address || next >= BASIC_END) return undefined;
      address = next;
    }
    if (!ram[address + 1]) return undefined;
    const start = address + LINE_HEADER_SIZE;
    const length = ram.indexOf(0, start) - start;
    // A program may POKE into its own text, so a line of the same length and first byte is still the source's.
    const built = this.source?.lines.get(lineNumber);
    const isSources = built?.bytes.length === length && built.bytes[0] === ram[start];
    const places = (isSources ? built : this.listMemory(view).lines.get(lineNumber))?.places;
    return places && { start, length, places };
  }

  private listMemory(view: MachineView): Text {
    const start = wordAt(view, SYSTEM.TXTTAB);
    const bytes = view.ram.subarray(start, Math.max(start, BASIC_END));
    const length = programLength(bytes);
    const known = this.inMemory?.bytes;
    if (this.inMemory && known?.length === length && known.every((byte, index) => byte === bytes[index]))
      return this.inMemory;
    return (this.inMemory = this.list(bytes.slice(0, length), start));
  }

  private list(whole: Uint8Array, start: number): Text {
    const bytes = whole.subarray(0, programLength(whole));
    const file = this.listings.add(this.stem, 'bas', { text: listProgram(bytes, start).text });
    const { statements, names } = listProgram(bytes, start, file);
    return new Text(bytes, start, statements, names);
  }
}

/** Up to and including the zero link that ends a program. */
function programLength(bytes: Uint8Array): number {
  let line = 0;
  while (bytes[line + 1]) {
    line = bytes.indexOf(0, line + LINE_HEADER_SIZE) + 1;
    if (line === 0) return bytes.length;
  }
  return Math.min(line + 2, bytes.length);
}
