import { hexWord } from '../c64/hex';
import type { RunPlan, RunResult, TargetListener, Traps } from '../debugger/target';
import { arrivalAt } from './arrival';
import { checkpointsFor } from './checkpoints';
import { hitsOf } from './hits';
import { RemoteMotion } from './motion';
import type { Remote } from './remote';
import type { Typist } from './typist';
import type { Sighting } from './view';

const POLL_MS = 125;
/** The screen view sends one change of keys for each poll, so for a while after an input there is one a frame. */
const HURRIED_POLL_MS = 20;
const HURRY_MS = 500;

export interface RunOwner {
  readonly traps: Traps;
  readonly typist: Typist;
  readonly listener?: TargetListener;
}

/**
 * One run. VICE stops at each checkpoint, where the debugger judges, and for each command, from a poll or from anyone
 * else who takes a turn. Only this loop lets it go on.
 */
export class Run {
  private isPausing = false;
  private readonly motion?: RemoteMotion;
  /** The last moment that was judged, or the start. */
  private judged: Sighting;
  private polledAt = performance.now();
  private hurriesUntil = 0;

  constructor(
    private readonly remote: Remote,
    private readonly owner: RunOwner,
    private readonly plan: RunPlan,
  ) {
    this.motion = plan.motion.kind === 'continue' ? undefined : new RemoteMotion(plan.motion);
    this.judged = remote.view.sighting;
  }

  pause(): void {
    this.isPausing = true;
    this.remote.wake?.();
  }

  hurry(): void {
    this.hurriesUntil = performance.now() + HURRY_MS;
  }

  private get pollAt(): number {
    return this.polledAt + (this.polledAt < this.hurriesUntil ? HURRIED_POLL_MS : POLL_MS);
  }

  async complete(): Promise<RunResult> {
    const { remote } = this;
    await remote.inTurn(async () => void (this.judged = remote.view.sighting));
    for (;;) {
      const result = await remote.inTurn(() => this.goOn());
      if (result) return result;
      if (!this.isPausing) await remote.waitForStop(this.patience());
      const outcome = await remote.inTurn(() => this.inspect());
      if (outcome) return outcome;
      if (performance.now() < this.pollAt) continue;
      this.polledAt = performance.now();
      // What the listener asks for now is served in this same stop.
      this.owner.listener?.frame();
    }
  }

  private async goOn(): Promise<RunResult | undefined> {
    const { checkpoints, monitor, view } = this.remote;
    if (this.isPausing) return 'paused';
    if (view.cycle >= (this.plan.untilCycle ?? Infinity)) return 'budget';
    let traps: Traps;
    do {
      traps = this.owner.traps;
      const forMotion = this.motion?.checkpoints(this.judged.registers) ?? [];
      await checkpoints.replace([...checkpointsFor(traps, view), ...forMotion, ...this.owner.typist.checkpoints()]);
    } while (traps !== this.owner.traps);
    await monitor.resume();
    return undefined;
  }

  private patience(): number {
    const { cycle, model } = this.remote.view;
    const budget = (((this.plan.untilCycle ?? Infinity) - cycle) / model.clockHz) * 1000;
    return Math.max(0, Math.min(budget, this.pollAt - performance.now()));
  }

  private async inspect(): Promise<RunResult | undefined> {
    const { remote } = this;
    const { view, monitor } = remote;
    await remote.look();
    const arrival = arrivalAt(view.sighting, this.judged);
    const isJammed = arrival?.instruction?.opcode.mnemonic === 'jam';
    if (arrival && (isJammed || monitor.checkpointsHit.length)) {
      this.judged = view.sighting;
      const hits = hitsOf(arrival, view, this.owner.traps);
      await this.owner.typist.notice(arrival);
      if (hits.length && this.plan.judge(hits, view)) return 'judged';
      if (this.motion?.arrive(arrival, view.registers)) return 'moved';
    }
    if (isJammed) return this.giveUp(`The CPU is halted by a JAM opcode at ${hexWord(view.registers.pc)}.`);
    const foreign = monitor.checkpointsHit.find((id) => !remote.checkpoints.owns(id));
    return foreign === undefined ? undefined : this.giveUp(`VICE stopped at its own checkpoint ${foreign}.`);
  }

  private giveUp(reason: string): RunResult {
    this.owner.listener?.output('warning', reason);
    return 'paused';
  }
}
