import type { Timing } from './timing';
import type { BeamTime, VicTrace } from './trace';

/** Where the chip is, in the frame and in the machine's time. */
export class Beam {
  readonly state = {
    line: 0,
    /** The last cycle of the line that has run. It is 0 only before the first cycle after power-on. */
    cycle: 0,
    /** Cycle n of this line is the machine's cycle `lineOrigin + n`. */
    lineOrigin: -1,
    /** The raster counter: `line`, except that it returns to 0 a cycle late. */
    raster: 0,
    frameCount: 0,
  };

  trace: VicTrace | undefined = undefined;

  constructor(private readonly timing: Timing) {}

  /** The time of a cycle of this line, where 0 is the last cycle of the line before. */
  timeAt(cycle: number): BeamTime {
    const { line, lineOrigin } = this.state;
    const { cyclesPerLine, linesPerFrame } = this.timing;
    return cycle > 0
      ? { cycle: lineOrigin + cycle, line, lineCycle: cycle - 1 }
      : { cycle: lineOrigin, line: (line + linesPerFrame - 1) % linesPerFrame, lineCycle: cyclesPerLine - 1 };
  }

  /** From the last cycle run to a cycle of a line, at least 1 and at most a frame. */
  distanceTo(line: number, cycle: number): number {
    const { cyclesPerLine, linesPerFrame } = this.timing;
    const distance = (line - this.state.line) * cyclesPerLine + cycle - this.state.cycle;
    return distance > 0 ? distance : distance + cyclesPerLine * linesPerFrame;
  }
}
