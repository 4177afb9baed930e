import { VIC_INTERRUPT } from '../../c64/vic-registers';
import type { Beam } from './beam';
import type { Interrupts } from './interrupts';
import type { Timing } from './timing';

/** Latches the beam's position when the LP input is low, once a frame. */
export class LightPen {
  readonly state = { x: 0, y: 0, isInputLow: false, hasFired: false };

  constructor(
    private readonly timing: Timing,
    private readonly beam: Beam,
    private readonly interrupts: Interrupts,
  ) {}

  /** For the cycle after the input changed. */
  sense(cycle: number): void {
    const { state, timing } = this;
    if (!state.isInputLow || state.hasFired) return;
    state.hasFired = true;
    // The latch is being cleared during the frame's last line.
    if (this.beam.state.raster === timing.linesPerFrame - 1 && cycle > 1) return;
    // The latch closes in the middle of the next cycle's pixels.
    this.latch(cycle, timing.xAtPixel[timing.wrap(cycle + 1) * 8 + 4] >> 1);
  }

  /** An input that is still low fires again at once. */
  startFrame(cycle: number): void {
    this.state.hasFired = this.state.isInputLow;
    if (this.state.isInputLow) this.latch(cycle, this.timing.lightPenXAtFrameStart);
  }

  private latch(cycle: number, x: number): void {
    this.state.x = x;
    this.state.y = this.beam.state.raster & 0xff;
    this.interrupts.raise(VIC_INTERRUPT.LIGHT_PEN, cycle);
  }
}
