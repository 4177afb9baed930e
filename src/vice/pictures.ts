import { CIA, CIA2_BASE, CIA2_PORT_A } from '../c64/cia-registers';
import { COLOR_RAM } from '../c64/memory-map';
import { type Model, type ModelName, MODELS } from '../c64/model';
import { VIC_BASE, VIC_REGISTER_COUNT } from '../c64/vic-registers';
import type { MachineView, Picture } from '../debugger/target';
import { Machine } from '../emulator/machine';
import { displayWindow } from '../inspect/beam-position';
import type { Monitor } from './protocol/monitor';

/** How far the display window lies from where VICE says, by its VICIIBorderMode: normal, then full. */
const WINDOW_SHIFTS: Record<ModelName, [x: number, y: number][]> = {
  pal: [
    [0, -1],
    [4, -3],
  ],
  ntsc: [
    [0, 0],
    [4, 3],
  ],
};

/** VICE's display, cut as the built-in machine cuts its own. */
export async function pictureOfDisplay(monitor: Monitor, model: Model): Promise<Picture> {
  const [shiftX, shiftY] = WINDOW_SHIFTS[model.name][await monitor.resource('VICIIBorderMode')] ?? [0, 0];
  const display = await monitor.display();
  const { screenWidth: width, screenHeight: height } = model;
  const origin = displayWindow(MODELS[model.name]);
  const left = display.left + shiftX - origin.x;
  const top = display.top + shiftY - origin.y;
  const pixels = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (top + y) * display.width + left;
    for (let x = 0; x < width; x++) pixels[y * width + x] = display.pixels[start + x] & 0x0f;
  }
  return { width, height, pixels };
}

/** What the registers and memory would show for a whole frame. VICE draws only as it runs, so our own VIC draws this. */
export function pictureOfMemory(view: MachineView): Picture {
  const machine = new Machine({ roms: view.roms, model: view.model.name });
  machine.ram.set(view.ram);
  const copy = (start: number, end: number): void => {
    for (let address = start; address < end; address++) machine.poke(address, view.peekIo(address));
  };
  copy(VIC_BASE, VIC_BASE + VIC_REGISTER_COUNT);
  copy(COLOR_RAM.start, COLOR_RAM.end);
  machine.poke(CIA2_BASE + CIA.DIRECTION_A, CIA2_PORT_A.VIC_BANK);
  machine.poke(CIA2_BASE + CIA.PORT_A, view.peekIo(CIA2_BASE + CIA.PORT_A));
  return { width: machine.model.screenWidth, height: machine.model.screenHeight, pixels: machine.vic.preview() };
}
