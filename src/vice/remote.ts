import { type Model, MODELS } from '../c64/model';
import { VECTOR } from '../c64/processor';
import { UserError } from '../source/errors';
import { checkpointAt, Checkpoints, EVERY_INSTRUCTION } from './checkpoints';
import type { Monitor } from './protocol/monitor';
import { BorrowedResources } from './resources';
import { fetchRoms, sight, ViceView } from './view';

/** By the value of VICE's MachineVideoStandard. The last two are the 6567R56A and the 6572, of which only the timing differs. */
const VIDEO_STANDARDS: Record<number, Model | undefined> = {
  1: MODELS.pal,
  2: MODELS.ntsc,
  3: { ...MODELS.ntsc, cyclesPerLine: 64, linesPerFrame: 262 },
  4: { ...MODELS.pal, cyclesPerLine: 65 },
};

const JAM_STOPS_IN_MONITOR = 2;
const STOPS_BEFORE_RESET = 8;

async function fetchModel(monitor: Monitor): Promise<Model> {
  const model = VIDEO_STANDARDS[await monitor.resource('MachineVideoStandard')];
  if (!model) throw new UserError('VICE is set to a video standard that Breadbin does not know');
  return model;
}

/** One VICE and what we have put in it. Whoever talks to it does so in a turn of its own. */
export class Remote {
  readonly checkpoints: Checkpoints;
  readonly resources: BorrowedResources;
  /** Ends the `waitForStop` under way. */
  wake?: () => void;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly monitor: Monitor,
    readonly view: ViceView,
  ) {
    this.checkpoints = new Checkpoints(monitor);
    this.resources = new BorrowedResources(monitor);
    monitor.onStop = () => this.wake?.();
  }

  static async open(monitor: Monitor): Promise<Remote> {
    const view = new ViceView(await fetchModel(monitor), await fetchRoms(monitor), await sight(monitor));
    const remote = new Remote(monitor, view);
    await remote.resources.borrow('JAMAction', JAM_STOPS_IN_MONITOR);
    return remote;
  }

  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Stops the machine, and brings the view up to date. */
  async look(): Promise<void> {
    this.view.update(await sight(this.monitor));
  }

  /** The same after a reset or a snapshot, which may have brought other hardware. */
  async lookAfresh(): Promise<void> {
    const [model, roms] = [await fetchModel(this.monitor), await fetchRoms(this.monitor)];
    const sighting = await sight(this.monitor);
    Object.assign(this.view, { model, roms }).update(sighting, true);
  }

  /** Ends when the machine stops, the time is over or `wake` is called. */
  async waitForStop(milliseconds: number): Promise<void> {
    if (this.monitor.isStopped || !this.monitor.connection.isOpen) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      timer = setTimeout(resolve, milliseconds);
    });
    clearTimeout(timer);
  }

  /** Gives a command that resets the machine and lets it run, and stops it at the first instruction. */
  async restart(command: () => Promise<void>): Promise<void> {
    const { monitor } = this;
    // The machine must stand still first, or the stop that the command itself causes would pass for the awaited one.
    await monitor.processor();
    await this.checkpoints.replace([EVERY_INSTRUCTION]);
    await command();
    // A checkpoint may still be due from the instruction before the reset.
    for (let tries = 0; tries < STOPS_BEFORE_RESET; tries++) {
      await this.waitForStop(monitor.connection.timeoutMs);
      const { pc } = (await monitor.processor()).registers;
      if (pc === (await monitor.read('cpu', VECTOR.RESET, 2)).readUInt16LE()) break;
      await monitor.resume();
    }
    await this.lookAfresh();
  }

  /** Runs to an address with no other checkpoint of ours set. If the time is over first, it stops wherever it is. */
  async runTo(address: number, milliseconds: number): Promise<void> {
    const { monitor } = this;
    await this.checkpoints.replace([checkpointAt(address)]);
    const deadline = performance.now() + milliseconds;
    do {
      await monitor.resume();
      await this.waitForStop(deadline - performance.now());
      await this.look();
    } while (this.view.registers.pc !== address && performance.now() < deadline);
  }

  /** Takes out what we put in, and lets the machine run. */
  async leave(): Promise<void> {
    try {
      await this.checkpoints.replace([]);
      await this.resources.giveBackAll();
      await this.monitor.resume();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    } finally {
      await this.monitor.connection.close();
    }
  }
}
