import { MEMORY_SIZE } from '../../c64/memory-map';
import type { Segment } from '../assembly';
import { FatalFault, Fault } from '../fault';
import type { Place } from './place';

/** An open `!pseudopc`: how far it moved the program counter. */
export interface PseudoPc {
  shift: number;
  outer: PseudoPc | undefined;
}

export interface OpenedSegment extends Segment {
  /** The `* =` that began it. */
  place?: Place;
  isOverlay?: boolean;
  isInvisible?: boolean;
}

/** Where one pass puts its bytes. */
export class Output {
  readonly segments: OpenedSegment[] = [];
  /** Where the next byte is stored. */
  position = 0;
  xorMask = 0;
  pseudoPc: PseudoPc | undefined;
  private shift = 0;
  private segment: OpenedSegment | undefined;

  constructor(readonly memory: Uint8Array) {}

  static newMemory(): Uint8Array {
    return new Uint8Array(MEMORY_SIZE);
  }

  get hasOrigin(): boolean {
    return this.segment !== undefined;
  }

  get programCounter(): number {
    return (this.position + this.shift) & 0xffff;
  }

  /** Under `!pseudopc`, the bytes move as far as the program counter does. */
  startSegment(address: number, facts: Omit<OpenedSegment, 'start' | 'end'> = {}): void {
    this.position = (address - this.shift) & 0xffff;
    this.segment = { ...facts, start: this.position, end: this.position };
  }

  enterPseudoPc(address: number): void {
    this.pseudoPc = { shift: address - this.programCounter, outer: this.pseudoPc };
    this.shift += this.pseudoPc.shift;
  }

  /** Closes every `!pseudopc` inside `outer`. */
  returnTo(outer: PseudoPc | undefined): void {
    for (; this.pseudoPc && this.pseudoPc !== outer; this.pseudoPc = this.pseudoPc.outer) {
      this.shift -= this.pseudoPc.shift;
    }
  }

  byte(value: number): void {
    this.skip(1);
    this.memory[this.position - 1] = value ^ this.xorMask;
  }

  skip(count: number): void {
    if (count === 0) return;
    const { segment } = this;
    if (!segment) {
      this.startSegment(this.programCounter);
      throw new Fault(
        'the program has no address yet: put a line such as * = $0801 before this',
        undefined,
        'no-origin',
      );
    }
    if (this.position + count > MEMORY_SIZE) throw new FatalFault('the program runs past $ffff');
    if (segment.end === segment.start) this.segments.push(segment);
    segment.end = this.position += count;
  }
}
