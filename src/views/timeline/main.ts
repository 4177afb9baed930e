import type { Beam } from '../../c64/model';
import type { TimelineModel } from '../feed/models';
import { element } from '../shared/elements';
import { startInspector } from '../shared/inspector';
import { Chart, INKS, type Mark } from './chart';

const MAX_ROWS = 4000;

const chart = new Chart();
const summary = element('p', { class: 'summary' });
const list = element('select', { size: '8', 'aria-label': 'Writes to the VIC and interrupts. Enter goes to one.' });
const legendItem = (ink: string, text: string): HTMLElement => {
  const patch = element('span', { class: 'swatch' });
  patch.style.background = ink;
  return element('span', { class: 'color' }, patch, text);
};
const legend = element(
  'p',
  {},
  ...[
    legendItem(INKS.write, 'VIC write'),
    legendItem(INKS.interrupt, 'interrupt'),
    legendItem(INKS.badLine, 'bad line'),
    legendItem(INKS.sprite, 'sprite and its DMA'),
    legendItem(INKS.beam, 'beam'),
  ].flatMap((item) => [item, ' ']),
);
let model: TimelineModel | undefined;
let marks: Mark[] = [];

const place = ({ line, cycle }: Beam): string => `${line}:${String(cycle).padStart(2, '0')}`;
const describe = ({ at, what, where }: Mark): string =>
  `${place(at).padStart(6, '\u00a0')}\u00a0 ${what.padEnd(20, '\u00a0')} ${where}`;
const selected = (): Mark | undefined => marks[list.selectedIndex];

const post = startInspector<TimelineModel>(
  element('main', {}, chart.canvas, element('section', {}, summary, list, legend)),
  (next) => {
    const before = selected();
    model = next;
    marks = next.events.toSorted((a, b) => a.at.line - b.at.line || a.at.cycle - b.at.cycle).slice(0, MAX_ROWS);
    // The rows are reused, so that the list keeps its scroll position.
    list.length = marks.length;
    marks.forEach((mark, index) => (list.options[index].text = describe(mark)));
    list.selectedIndex = marks.findIndex(({ at }) => at.line === before?.at.line && at.cycle === before.at.cycle);
    summary.textContent = summarize(next);
    chart.draw(next, selected());
  },
);

function summarize({ beam, events, badLines, sprites }: TimelineModel): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
  const writes = events.filter(({ kind }) => kind === 'write').length;
  const counts = [
    counted(writes, 'write'),
    counted(events.length - writes, 'interrupt'),
    counted(badLines.length, 'bad line'),
    counted(sprites.length, 'sprite'),
  ];
  return `Beam at ${place(beam)}. ${counts.join(', ')}.`;
}

function goTo(mark: Mark | undefined): void {
  if (!mark) return;
  list.selectedIndex = marks.indexOf(mark);
  post({ kind: 'goTo', cycle: mark.moment, description: `${mark.what} at raster ${place(mark.at)}` });
}

list.addEventListener('change', () => model && chart.draw(model, selected()));
list.addEventListener('click', () => goTo(selected()));
list.addEventListener('keydown', ({ key }) => key === 'Enter' && goTo(selected()));
chart.canvas.addEventListener('click', (event) => model && goTo(chart.find(model, event).mark));
chart.canvas.addEventListener('mousemove', (event) => {
  const found = model && chart.find(model, event);
  chart.canvas.title = found?.mark ? describe(found.mark) : found ? `Raster ${place(found.at)}` : '';
  chart.canvas.style.cursor = found?.mark ? 'pointer' : 'crosshair';
});
