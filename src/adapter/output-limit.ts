/** Lines that may come at once, and then in each second. An editor freezes under a logpoint in a tight loop. */
const BURST = 10_000;
const PER_SECOND = 200;

/** Decides which lines of output a client gets, and counts those that it does not. */
export class OutputLimit {
  private allowance = BURST;
  private toppedUpAt = performance.now();
  private skipped = 0;

  admits(): boolean {
    const now = performance.now();
    if (now - this.toppedUpAt >= 1000) {
      this.allowance = Math.min(BURST, this.allowance + (PER_SECOND * (now - this.toppedUpAt)) / 1000);
      this.toppedUpAt = now;
    }
    const isAdmitted = this.allowance >= 1;
    if (isAdmitted) this.allowance--;
    else this.skipped++;
    return isAdmitted;
  }

  /** A note on the lines left out since the last such note, if there were any. */
  takeNote(): string | undefined {
    const { skipped } = this;
    this.skipped = 0;
    return skipped ? `${skipped} lines were left out, because they came too fast to show.\n` : undefined;
  }
}
