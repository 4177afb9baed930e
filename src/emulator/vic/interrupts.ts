import { CONTROL_1, VIC, VIC_INTERRUPT } from '../../c64/vic-registers';
import type { Beam } from './beam';

/** The four interrupt flags, the IRQ line, and the raster comparison. */
export class Interrupts {
  readonly state = {
    flags: 0,
    isLineLow: false,
    /** The machine's cycle in which the line fell; 0 while it is high. */
    fellAt: 0,
    /** The raster interrupt comes when this turns true, whether the beam moved or the register did. */
    rasterMatches: true,
  };

  constructor(
    private readonly registers: Uint8Array,
    private readonly beam: Beam,
  ) {}

  get rasterLine(): number {
    return this.registers[VIC.RASTER] | ((this.registers[VIC.CONTROL_1] & CONTROL_1.RASTER_HIGH) << 1);
  }

  compareRaster(cycle: number): void {
    const matches = this.beam.state.raster === this.rasterLine;
    if (matches && !this.state.rasterMatches) this.raise(VIC_INTERRUPT.RASTER, cycle);
    this.state.rasterMatches = matches;
  }

  /** Sets a flag in a cycle of this line. The sources of one stretch may call in any order. */
  raise(source: VIC_INTERRUPT, cycle: number): void {
    const { state, beam } = this;
    const isEnabled = (this.registers[VIC.INTERRUPT_ENABLE] & source) !== 0;
    state.flags |= source;
    if (isEnabled) this.pullLine(cycle);
    beam.trace?.interrupt?.(beam.timeAt(cycle), source, isEnabled);
  }

  /** After a write to the flags or the enable mask. */
  updateLine(): void {
    const { state } = this;
    if (state.flags & this.registers[VIC.INTERRUPT_ENABLE]) {
      this.pullLine(this.beam.state.cycle);
    } else {
      state.isLineLow = false;
      state.fellAt = 0;
    }
  }

  private pullLine(cycle: number): void {
    const { state } = this;
    const time = this.beam.state.lineOrigin + cycle;
    if (!state.isLineLow || time < state.fellAt) state.fellAt = time;
    state.isLineLow = true;
  }
}
