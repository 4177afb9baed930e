import type { Monitor } from './protocol/monitor';

/** The settings of VICE that are changed for a while, with the user's values to give back. */
export class BorrowedResources {
  private readonly originals = new Map<string, number>();

  constructor(private readonly monitor: Monitor) {}

  async borrow(name: string, value: number): Promise<void> {
    if (this.originals.has(name)) return;
    this.originals.set(name, await this.monitor.resource(name));
    await this.monitor.setResource(name, value);
  }

  async giveBack(name: string): Promise<void> {
    const original = this.originals.get(name);
    this.originals.delete(name);
    if (original !== undefined) await this.monitor.setResource(name, original);
  }

  async giveBackAll(): Promise<void> {
    for (const name of this.originals.keys()) await this.giveBack(name);
  }
}
