import type { Beam } from '../../debugger/target';
import type { TimelineModel } from '../feed/models';
import { element } from '../shared/elements';
import { paint } from '../shared/pictures';

export type Mark = TimelineModel['events'][number];

/** The chart's own pixels: eight to a cycle and one to a line, each drawn this large. */
const SCALE = 2;
const CYCLE = 8;
/** The cycle up to which a bad line keeps the bus. */
const BAD_LINE_END = 54;
/** Where the picture has a sprite whose X is 0. */
const SPRITE_X_ORIGIN = 8;

/** The chart lies on the C64's dimmed picture, so it is dark in every theme. */
export const INKS = {
  write: '#ffd84d',
  interrupt: '#ff6b6b',
  badLine: '#c58cff',
  sprite: '#5fe08a',
  beam: '#ffffff',
} as const;

/** One frame, the invisible parts of each line included, with all that happened where the beam was. */
export class Chart {
  readonly canvas = element('canvas', {
    role: 'img',
    'aria-label': 'The frame. The list beside it has the same events.',
  });
  private readonly picture = element('canvas');

  draw(model: TimelineModel, selected: Mark | undefined): void {
    const { canvas } = this;
    const { cyclesPerLine, linesPerFrame, origin, beam, end } = model;
    const width = cyclesPerLine * CYCLE;
    const context = Object.assign(canvas, { width: width * SCALE, height: linesPerFrame * SCALE }).getContext('2d');
    if (!context) return;
    const fill = (ink: string, alpha: number, ...box: [number, number, number, number]): void => {
      Object.assign(context, { fillStyle: ink, globalAlpha: alpha }).fillRect(...box);
    };
    const span = (ink: string, alpha: number, from: Beam, cycles: number): void => {
      for (let { line, cycle } = from, left = cycles; left > 0; left -= cyclesPerLine - cycle, cycle = 0, line++) {
        fill(ink, alpha, cycle * CYCLE, line % linesPerFrame, left * CYCLE, 1);
      }
    };
    context.scale(SCALE, SCALE);
    fill('#16161c', 1, 0, 0, width, linesPerFrame);
    Object.assign(context, { globalAlpha: 0.45, imageSmoothingEnabled: false, font: '9px sans-serif', lineWidth: 1 });
    paint(this.picture, model.picture);
    for (const top of [origin.line, origin.line - linesPerFrame])
      context.drawImage(this.picture, origin.cycle * CYCLE, top);

    for (const event of model.events) if (event.kind !== 'write') span(INKS.interrupt, 0.25, event.at, event.cycles);
    for (const at of model.badLines) span(INKS.badLine, 0.55, at, BAD_LINE_END - at.cycle);
    for (const { sprite, x, width: spriteWidth, fetches } of model.sprites) {
      for (const at of fetches) span(INKS.sprite, 0.6, at, 2);
      const [left, top] = [
        origin.cycle * CYCLE + SPRITE_X_ORIGIN + x,
        fetches[0].line + Number(fetches[0].cycle > BAD_LINE_END),
      ];
      Object.assign(context, { strokeStyle: INKS.sprite, globalAlpha: 1 }).strokeRect(
        left % width,
        top,
        spriteWidth,
        fetches.length,
      );
      context.fillText(String(sprite), (left % width) + 2, top + 9);
    }
    for (const { at } of model.requests) fill(INKS.interrupt, 1, at.cycle * CYCLE, at.line - 3, 2, 7);
    for (const { kind, at } of model.events)
      fill(kind === 'write' ? INKS.write : INKS.interrupt, 1, at.cycle * CYCLE + 1, at.line - 1, 6, 3);

    // What lies after the end of the record is left over from the frame before.
    fill('#000', 0.3, end.cycle * CYCLE, end.line, width, 1);
    fill('#000', 0.3, 0, end.line + 1, width, linesPerFrame);
    for (let line = 50; line < linesPerFrame; line += 50)
      Object.assign(context, { fillStyle: '#ccc', globalAlpha: 1 }).fillText(String(line), 12, line + 3);
    fill(INKS.beam, 0.6, 0, beam.line + 0.25, width, 0.5);
    fill(INKS.beam, 1, beam.cycle * CYCLE - 1, beam.line - 5, 2, 11);
    if (selected)
      Object.assign(context, { strokeStyle: INKS.beam }).strokeRect(
        selected.at.cycle * CYCLE - 2,
        selected.at.line - 4,
        12,
        9,
      );
  }

  /** The beam's place under the mouse, and the event nearest to it if one is near. */
  find(model: TimelineModel, { offsetX, offsetY }: MouseEvent): { at: Beam; mark?: Mark } {
    const { clientWidth, width } = this.canvas;
    const [x, y] = [offsetX, offsetY].map((offset) => (offset * width) / clientWidth / SCALE);
    let [mark, nearest]: [Mark | undefined, number] = [undefined, 12];
    for (const event of model.events) {
      const distance = Math.hypot((event.at.cycle + 0.5) * CYCLE - x, event.at.line + 0.5 - y);
      if (distance < nearest) [mark, nearest] = [event, distance];
    }
    return { at: { line: Math.floor(y), cycle: Math.floor(x / CYCLE) }, mark };
  }
}
