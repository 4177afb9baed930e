/** The host's time, which the portable core may not read for itself. */
export interface Clock {
  /** Milliseconds. */
  now(): number;
  /** With 0, it only lets waiting messages in. */
  sleep(milliseconds: number): Promise<void>;
}

/** The longest stretch of work between two chances for a Pause to get in. */
const BREATH_MS = 8;
/** After a stall this long, time is let go rather than made up. */
const MAX_LAG_MS = 200;

/** Keeps a running machine at true speed, or lets it go flat out while still answering messages. */
export class Pacer {
  private dueAt = 0;
  private breathedAt = 0;

  constructor(private readonly clock: Clock) {}

  /** Waits until the wall clock has caught up with this much emulated time. */
  async pace(emulatedMs: number): Promise<void> {
    const now = this.clock.now();
    this.dueAt = (now - this.dueAt > MAX_LAG_MS ? now : this.dueAt) + emulatedMs;
    await this.clock.sleep(Math.max(0, this.dueAt - now));
    this.breathedAt = this.clock.now();
  }

  get needsBreath(): boolean {
    return this.clock.now() - this.breathedAt >= BREATH_MS;
  }

  async breathe(): Promise<void> {
    await this.clock.sleep(0);
    this.breathedAt = this.dueAt = this.clock.now();
  }
}
