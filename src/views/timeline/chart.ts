import type { Beam } from '../../c64/model';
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

/** How near a mark the mouse must be. */
const MOUSE_REACH = 12;
const LINES_PER_LABEL = 50;

/** The chart lies on the C64's dimmed picture, so it is dark in every theme. */
export const INKS = {
  write: '#ffd84d',
  interrupt: '#ff6b6b',
  badLine: '#c58cff',
  sprite: '#5fe08a',
  beam: '#ffffff',
} as const;

type Box = [x: number, y: number, width: number, height: number];

/** The layers of a chart, from the back to the front. */
class Drawing {
  private readonly width: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly model: TimelineModel,
  ) {
    this.width = model.cyclesPerLine * CYCLE;
    context.scale(SCALE, SCALE);
    context.imageSmoothingEnabled = false;
    context.font = '9px sans-serif';
  }

  /** The picture is drawn twice, since its last lines may belong at the top of the frame. */
  backdrop(picture: HTMLCanvasElement): void {
    const { origin, linesPerFrame } = this.model;
    this.fill('#16161c', 1, [0, 0, this.width, linesPerFrame]);
    this.context.globalAlpha = 0.45;
    this.context.drawImage(picture, origin.cycle * CYCLE, origin.line);
    this.context.drawImage(picture, origin.cycle * CYCLE, origin.line - linesPerFrame);
  }

  busyCycles(): void {
    const { events, badLines } = this.model;
    for (const event of events) if (event.kind !== 'write') this.span(INKS.interrupt, 0.25, event.at, event.cycles);
    for (const at of badLines) this.span(INKS.badLine, 0.55, at, BAD_LINE_END - at.cycle);
  }

  sprites(): void {
    for (const { sprite, x, width, fetches } of this.model.sprites) {
      for (const at of fetches) this.span(INKS.sprite, 0.6, at, 2);
      const left = (this.model.origin.cycle * CYCLE + SPRITE_X_ORIGIN + x) % this.width;
      // What is fetched at the end of a line is shown on the next.
      const top = fetches[0].line + Number(fetches[0].cycle > BAD_LINE_END);
      this.outline(INKS.sprite, [left, top, width, fetches.length]);
      this.label(INKS.sprite, sprite, left + 2, top + 9);
    }
  }

  marks(): void {
    for (const { at } of this.model.requests) this.fill(INKS.interrupt, 1, [at.cycle * CYCLE, at.line - 3, 2, 7]);
    for (const { kind, at } of this.model.events) {
      this.fill(kind === 'write' ? INKS.write : INKS.interrupt, 1, [at.cycle * CYCLE + 1, at.line - 1, 6, 3]);
    }
  }

  /** What lies after the end of the record is left over from the frame before. */
  dimLeftovers(): void {
    const { end, linesPerFrame } = this.model;
    this.fill('#000', 0.3, [end.cycle * CYCLE, end.line, this.width, 1]);
    this.fill('#000', 0.3, [0, end.line + 1, this.width, linesPerFrame]);
  }

  lineNumbers(): void {
    for (let line = LINES_PER_LABEL; line < this.model.linesPerFrame; line += LINES_PER_LABEL) {
      this.label('#ccc', line, 12, line + 3);
    }
  }

  beam(): void {
    const { line, cycle } = this.model.beam;
    this.fill(INKS.beam, 0.6, [0, line + 0.25, this.width, 0.5]);
    this.fill(INKS.beam, 1, [cycle * CYCLE - 1, line - 5, 2, 11]);
  }

  selection({ at }: Mark): void {
    this.outline(INKS.beam, [at.cycle * CYCLE - 2, at.line - 4, 12, 9]);
  }

  /** So many cycles from a place of the beam, over as many lines as they take. */
  private span(ink: string, alpha: number, from: Beam, cycles: number): void {
    const { cyclesPerLine, linesPerFrame } = this.model;
    let { line, cycle } = from;
    let remaining = cycles;
    while (remaining > 0) {
      this.fill(ink, alpha, [cycle * CYCLE, line % linesPerFrame, remaining * CYCLE, 1]);
      remaining -= cyclesPerLine - cycle;
      cycle = 0;
      line++;
    }
  }

  private fill(ink: string, alpha: number, box: Box): void {
    this.pen(ink, alpha).fillRect(...box);
  }

  private outline(ink: string, box: Box): void {
    this.pen(ink, 1).strokeRect(...box);
  }

  private label(ink: string, number: number, x: number, y: number): void {
    this.pen(ink, 1).fillText(String(number), x, y);
  }

  private pen(ink: string, alpha: number): CanvasRenderingContext2D {
    return Object.assign(this.context, { fillStyle: ink, strokeStyle: ink, globalAlpha: alpha });
  }
}

/** One frame, the invisible parts of each line included, with all that happened where the beam was. */
export class Chart {
  readonly canvas = element('canvas', {
    role: 'img',
    'aria-label': 'The frame. The list beside it has the same events.',
  });
  private readonly picture = element('canvas');

  draw(model: TimelineModel, selected: Mark | undefined): void {
    this.canvas.width = model.cyclesPerLine * CYCLE * SCALE;
    this.canvas.height = model.linesPerFrame * SCALE;
    const context = this.canvas.getContext('2d');
    if (!context) return;
    const drawing = new Drawing(context, model);
    drawing.backdrop(paint(this.picture, model.picture));
    drawing.busyCycles();
    drawing.sprites();
    drawing.marks();
    drawing.dimLeftovers();
    drawing.lineNumbers();
    drawing.beam();
    if (selected) drawing.selection(selected);
  }

  /** The beam's place under the mouse, and the event nearest to it if one is near. */
  find(model: TimelineModel, { offsetX, offsetY }: MouseEvent): { at: Beam; mark?: Mark } {
    const { clientWidth, width } = this.canvas;
    const [x, y] = [offsetX, offsetY].map((offset) => (offset * width) / clientWidth / SCALE);
    let mark: Mark | undefined;
    let nearest = MOUSE_REACH;
    for (const event of model.events) {
      const distance = Math.hypot((event.at.cycle + 0.5) * CYCLE - x, event.at.line + 0.5 - y);
      if (distance < nearest) [mark, nearest] = [event, distance];
    }
    return { at: { line: Math.floor(y), cycle: Math.floor(x / CYCLE) }, mark };
  }
}
