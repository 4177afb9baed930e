const KINDS = ['call', 'irq', 'nmi', 'brk'] as const;

export type FrameKind = (typeof KINDS)[number];

export const MARK = { NONE: 0, CALL: 1, IRQ: 2, NMI: 3, BRK: 4 } as const;

export interface CpuFrame {
  kind: FrameKind;
  /** The stack pointer after the pushes. */
  sp: number;
  /** The JSR or BRK, or the interrupted pc. */
  from: number;
  target: number;
  /** When the target was reached. */
  cycle: number;
}

/**
 * Notes, for each value of the stack pointer, the call or interrupt that brought it there. A frame lives until its
 * first byte is popped by any means, so PLA/PLA, TXS and RTS to a pushed address all leave a true call stack.
 */
export class CallMarks {
  private readonly kinds = new Uint8Array(256);
  private readonly sources = new Uint16Array(256);
  private readonly targets = new Uint16Array(256);
  private readonly cycles = new Float64Array(256);

  mark(sp: number, kind: number, from: number, target: number, cycle: number): void {
    this.kinds[sp] = kind;
    this.sources[sp] = from;
    this.targets[sp] = target;
    this.cycles[sp] = cycle;
  }

  drop(sp: number): void {
    this.kinds[sp] = MARK.NONE;
  }

  dropBelow(sp: number): void {
    this.kinds.fill(MARK.NONE, 0, sp);
  }

  /** Innermost first. */
  frames(): CpuFrame[] {
    const frames: CpuFrame[] = [];
    for (let sp = 0; sp < 256; sp++) {
      if (this.kinds[sp] === MARK.NONE) continue;
      const kind = KINDS[this.kinds[sp] - 1];
      frames.push({ kind, sp, from: this.sources[sp], target: this.targets[sp], cycle: this.cycles[sp] });
    }
    return frames;
  }

  restore(frames: readonly CpuFrame[]): void {
    this.dropBelow(256);
    for (const { sp, kind, from, target, cycle } of frames) this.mark(sp, KINDS.indexOf(kind) + 1, from, target, cycle);
  }
}
