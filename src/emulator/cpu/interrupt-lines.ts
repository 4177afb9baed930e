/** The /IRQ and /NMI pins, kept as the cycles in which they changed so that the CPU can look back at them. */
export class InterruptLines {
  /** The cycle of an /NMI edge that the CPU has not served yet. */
  nmiEdge = Infinity;
  private irqSince = Infinity;
  private earlierIrqSince = Infinity;
  private earlierIrqUntil = -Infinity;

  /** /IRQ has been low since a cycle, or is high (Infinity). A pin released in cycle `now` still counts as low in it. */
  setIrq(since: number, now: number): void {
    if (since > this.irqSince) {
      this.earlierIrqSince = this.irqSince;
      this.earlierIrqUntil = now;
    }
    this.irqSince = since;
  }

  isIrqLowAt(cycle: number): boolean {
    return cycle >= this.irqSince || (cycle <= this.earlierIrqUntil && cycle >= this.earlierIrqSince);
  }

  get isQuiet(): boolean {
    return this.irqSince === Infinity && this.nmiEdge === Infinity;
  }

  clear(): void {
    this.nmiEdge = this.irqSince = this.earlierIrqSince = Infinity;
    this.earlierIrqUntil = -Infinity;
  }
}
