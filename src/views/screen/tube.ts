import { element } from '../shared/elements';
import { PIXEL_COLORS } from '../shared/pictures';
import type { ScreenStatus } from './messages';
import { applyChanges, type PictureChanges } from './picture-changes';

/** A whole number of device pixels to each C64 pixel is preferred while it fills this much of the room. */
const WHOLE_SCALE_SHARE = 0.85;

/** The picture, as large as its stage allows, with sharp and evenly sized pixels. */
export class Tube {
  private readonly canvas = element('canvas');
  private readonly marker = element('div', { class: 'beam', title: 'The beam', hidden: '' });
  readonly element = element(
    'div',
    { class: 'tube', tabindex: '0', role: 'application', 'aria-label': 'C64 screen' },
    this.canvas,
    this.marker,
  );
  readonly stage = element('div', { class: 'stage' }, this.element);
  private readonly source = element('canvas');
  private repaint?: number;
  private image = new ImageData(384, 272);

  constructor() {
    new ResizeObserver(() => this.fit()).observe(this.stage);
  }

  draw(changes: PictureChanges): void {
    const { width, height } = changes;
    if (width !== this.image.width || height !== this.image.height) {
      this.image = new ImageData(width, height);
      this.fit();
    }
    applyChanges(changes, new Uint32Array(this.image.data.buffer), PIXEL_COLORS);
    this.repaint ??= requestAnimationFrame(() => {
      this.repaint = undefined;
      this.paint();
    });
  }

  showBeam(beam: ScreenStatus['beam']): void {
    this.marker.hidden = !beam;
    if (!beam) return;
    this.marker.style.left = `${(100 * beam.x) / this.image.width}%`;
    this.marker.style.top = `${(100 * beam.y) / this.image.height}%`;
  }

  /** At a fractional scale, the canvas is enlarged to the next whole one and shrunk smoothly, so no pixel is wider. */
  private fit(): void {
    const { width, height } = this.image;
    const ratio = window.devicePixelRatio;
    const room = Math.max(
      0.25,
      Math.min((this.stage.clientWidth - 4) / width, (this.stage.clientHeight - 4) / height) * ratio,
    );
    const scale = Math.floor(room) >= room * WHOLE_SCALE_SHARE ? Math.floor(room) : room;
    const enlargement = Number.isInteger(scale) ? 1 : Math.ceil(scale);
    Object.assign(this.source, { width, height });
    Object.assign(this.canvas, { width: width * enlargement, height: height * enlargement });
    this.canvas.style.imageRendering = enlargement === 1 && scale >= 1 ? 'pixelated' : 'auto';
    Object.assign(this.element.style, {
      width: `${(width * scale) / ratio}px`,
      height: `${(height * scale) / ratio}px`,
    });
    this.paint();
  }

  private paint(): void {
    const context = this.canvas.getContext('2d');
    if (!context) return;
    if (this.canvas.width === this.image.width) return context.putImageData(this.image, 0, 0);
    this.source.getContext('2d')?.putImageData(this.image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.source, 0, 0, this.canvas.width, this.canvas.height);
  }
}
