import type { Adapter } from '../adapter/adapter';
import type { CallTool } from '../mcp/calls';
import type { FromWorkbench, ToWorkbench } from './agent-messages';

/** The worker's end of the `agent` channel. The tools are loaded at the first call. */
export class AgentFeed {
  private callTool?: Promise<CallTool>;
  private readonly underWay = new Map<number, AbortController>();

  constructor(
    private readonly adapter: Adapter,
    private readonly post: (message: FromWorkbench) => void,
  ) {}

  async receive({ id, call }: ToWorkbench): Promise<void> {
    if (!call) return this.underWay.get(id)?.abort();
    const controller = new AbortController();
    this.underWay.set(id, controller);
    const callTool = await (this.callTool ??= this.load());
    this.post({ id, result: await callTool(call, controller.signal) });
    this.underWay.delete(id);
  }

  private async load(): Promise<CallTool> {
    const { adapter } = this;
    const [{ Workbench }] = await Promise.all([import('../mcp/workbench'), adapter.whenStarted]);
    return new Workbench(adapter.debuggee, adapter).call;
  }
}
