import { PETSCII } from '../c64/petscii';
import { SYSTEM } from '../c64/system-variables';
import type { Traps } from '../debugger/target';
import type { Arrival } from './arrival';
import { hitsOf } from './hits';
import type { Checkpoint } from './protocol/monitor';
import type { Remote } from './remote';

/** What the KERNAL's keyboard scan leaves in STKEY while RUN/STOP is down. */
const STOP_IS_DOWN = 0x7f;
const KEY_COUNT = { start: SYSTEM.NDX, end: SYSTEM.NDX };
const KEY_COUNT_USES: Traps = {
  ranges: [
    { kind: 'read', ...KEY_COUNT },
    { kind: 'write', ...KEY_COUNT },
  ],
  events: [],
  rasters: [],
};

/**
 * Puts a key in the KERNAL's buffer each time that the program finds it empty.
 * VICE's own keyboard feed waits for seconds after a reset, and does not tell when it has finished.
 */
export class Typist {
  private codes: number[] = [];
  private hasTyped = false;

  constructor(private readonly remote: Remote) {}

  get isBusy(): boolean {
    return this.codes.length > 0 || (this.hasTyped && this.remote.view.ram[SYSTEM.NDX] > 0);
  }

  checkpoints(): Checkpoint[] {
    return this.codes.length ? [{ kind: 'read', ...KEY_COUNT }] : [];
  }

  async type(codes: readonly number[]): Promise<void> {
    this.codes = this.codes.concat(codes);
    await this.pressStopIfNext();
  }

  async notice(arrival: Arrival): Promise<void> {
    const { monitor, view } = this.remote;
    // Taking the last key out reads the count too, and then writes it.
    const hasFoundNone = view.ram[SYSTEM.NDX] === 0 && hitsOf(arrival, view, KEY_COUNT_USES).at(-1)?.kind === 'read';
    if (!this.codes.length || !hasFoundNone) return;
    await monitor.write('ram', SYSTEM.KEYD, this.codes.splice(0, 1));
    await monitor.write('ram', SYSTEM.NDX, [1]);
    this.hasTyped = true;
    await this.pressStopIfNext();
    await this.remote.look();
  }

  forget(): void {
    [this.codes, this.hasTyped] = [[], false];
  }

  /** RUN/STOP is the one key that a person presses without being asked. */
  private async pressStopIfNext(): Promise<void> {
    if (this.codes[0] !== PETSCII.STOP) return;
    this.codes.shift();
    await this.remote.monitor.write('ram', SYSTEM.STKEY, [STOP_IS_DOWN]);
  }
}
