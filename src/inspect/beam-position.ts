import type { Model } from '../c64/model';
import { Timing, Visible } from '../emulator/vic/timing';

/** Where the beam is in the picture, in pixels. Undefined while it is outside. */
export function beamInPicture(
  { line, cycle }: { line: number; cycle: number },
  model: Model,
): { x: number; y: number } | undefined {
  const x = (cycle + 1 - Visible.FIRST) * 8;
  const y = (line - new Timing(model).firstVisibleLine + model.linesPerFrame) % model.linesPerFrame;
  return x >= 0 && x < model.screenWidth && y < model.screenHeight ? { x, y } : undefined;
}
