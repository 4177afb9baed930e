import type { VIC_INTERRUPT } from '../../c64/vic-registers';
import type { Interrupts } from './interrupts';
import { CYCLE_SLOTS } from './timing';

/** $d01e or $d01f. A read holds it clear for twelve pixels, and the collisions among those are lost. */
export class CollisionRegister {
  readonly state = {
    sprites: 0,
    /** Counts down the two cycles after a read. */
    clearing: 0,
  };

  /** Of this stretch. Only a collision that finds the register empty interrupts, so otherwise this is 0. */
  private firstCycle = 0;

  constructor(
    private readonly source: VIC_INTERRUPT,
    private readonly interrupts: Interrupts,
  ) {}

  get value(): number {
    return this.state.clearing === 0 ? this.state.sprites : 0;
  }

  /** The pixels of the coming cycle in which a collision counts. */
  get openPixels(): number {
    return this.state.clearing === 1 ? 0x0f : 0xff;
  }

  beginStretch(): void {
    this.firstCycle = this.state.sprites === 0 ? CYCLE_SLOTS : 0;
  }

  add(cycle: number, sprites: number): void {
    this.state.sprites |= sprites;
    if (cycle < this.firstCycle) this.firstCycle = cycle;
  }

  endStretch(): void {
    if (this.firstCycle !== 0 && this.state.sprites !== 0) this.interrupts.raise(this.source, this.firstCycle);
  }

  startClearing(): void {
    this.state.clearing = 2;
  }

  /** After each cycle that follows a read. True while another such cycle is to come. */
  continueClearing(): boolean {
    const { state } = this;
    if (state.clearing === 2) state.sprites = 0;
    if (state.clearing > 0) state.clearing--;
    return state.clearing > 0;
  }
}
