import { element } from './elements';
import { connect } from './host';
import type { FromInspector, ToInspector } from './messages';

/** Starts a view's page. `show` fills `content` from each model; with no machine, a note stands in its place. */
export function startInspector<Model>(
  content: HTMLElement,
  show: (model: Model, isRunning: boolean) => void,
): (message: FromInspector) => void {
  const note = element('p', { class: 'note' });
  content.hidden = true;
  document.body.append(note, content);
  const host = connect<ToInspector<Model>, FromInspector>((message) => {
    content.hidden = message.kind === 'empty';
    note.hidden = !content.hidden;
    if (message.kind === 'empty') note.textContent = message.text;
    else show(message.model, message.isRunning);
  });
  host.post({ kind: 'shown' });
  return host.post;
}

export function listed(...words: (string | false)[]): string {
  return words.filter(Boolean).join(', ') || 'none';
}

/** A list of names and values. */
export function facts(...rows: [name: string, ...value: (Node | string)[]][]): HTMLElement {
  return element(
    'dl',
    {},
    ...rows.flatMap(([name, ...value]) => [element('dt', {}, name), element('dd', {}, ...value)]),
  );
}
