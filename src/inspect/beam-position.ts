import type { Beam, Model } from '../c64/model';
import { Timing, Visible } from '../emulator/vic/timing';

/** Where the beam is at the picture's top left corner. */
export function pictureOrigin(model: Model): Beam {
  return { line: new Timing(model).firstVisibleLine, cycle: Visible.FIRST - 1 };
}

/** Where the beam is in the picture, in pixels. Undefined while it is outside. */
export function beamInPicture({ line, cycle }: Beam, model: Model): { x: number; y: number } | undefined {
  const origin = pictureOrigin(model);
  const x = (cycle - origin.cycle) * 8;
  const y = (line - origin.line + model.linesPerFrame) % model.linesPerFrame;
  return x >= 0 && x < model.screenWidth && y < model.screenHeight ? { x, y } : undefined;
}

/** Where the 40 x 25 cells lie in the picture. */
export function displayWindow(model: Model): { x: number; y: number; width: number; height: number } {
  const [leftBorder, firstLine] = [32, 51];
  return { x: leftBorder, y: firstLine - new Timing(model).firstVisibleLine, width: 320, height: 200 };
}
