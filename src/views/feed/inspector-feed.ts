import type { Context } from '../../debugger/context';
import type { Debugger } from '../../debugger/debugger';
import { messageOf } from '../../source/errors';
import type { FromInspector, ToInspector } from '../shared/messages';
import type { Feed } from './feed';

const LIVE_INTERVAL_MS = 200;
/** A view may take at most this share of a running machine's time. */
const LARGEST_SHARE = 0.05;

/** Keeps a view up to date while it is shown: exactly at each stop, and a few times a second in between. */
export class InspectorFeed<Model> implements Feed<FromInspector> {
  private isShown = false;
  private dueAt = 0;

  constructor(
    private readonly debuggee: Debugger,
    private readonly post: (message: ToInspector<Model>) => void,
    private readonly read: (context: Context) => Model | Promise<Model>,
  ) {
    for (const event of ['opened', 'stopped', 'changed'] as const) debuggee.on(event, () => void this.update());
    debuggee.on('frame', () => {
      if (this.isShown && performance.now() >= this.dueAt) void this.update();
    });
  }

  receive(message: FromInspector): void {
    if (message.kind !== 'goTo') {
      this.isShown = message.kind === 'shown';
      return void this.update();
    }
    this.debuggee
      .pause()
      .then(() => this.debuggee.goToCycle(message.cycle, message.description))
      .catch((error: unknown) => this.post({ kind: 'empty', text: messageOf(error) }));
  }

  private async update(): Promise<void> {
    const { debuggee } = this;
    if (!this.isShown || !debuggee.isOpen) return;
    const start = performance.now();
    try {
      const { isRunning } = debuggee;
      const model = this.read(debuggee.context);
      this.dueAt = start + Math.max(LIVE_INTERVAL_MS, (performance.now() - start) / LARGEST_SHARE);
      this.post({ kind: 'model', model: await model, isRunning });
    } catch (error) {
      this.dueAt = start + LIVE_INTERVAL_MS;
      this.post({ kind: 'empty', text: messageOf(error) });
    }
  }
}
