import type { Input } from '../../debugger/target';
import type { Controls } from '../screen/messages';

/** A key must stay down for a whole keyboard scan, and a PAL frame is only just longer than one. */
const FRAMES_PER_KEY_CHANGE = 1;
const MAX_WAITING = 256;

/** Feeds changes of the keys and joysticks to a running machine no faster than it can notice them. */
export class ControlQueue {
  private readonly waiting: Controls[] = [];
  private applied: Controls = { keys: [], joysticks: [0, 0] };
  private framesToWait = 0;

  push(controls: Controls): void {
    if (this.waiting.length === MAX_WAITING) this.waiting.pop();
    this.waiting.push(controls);
  }

  /** The inputs for the start of a frame. */
  next(): Input[] {
    if (this.framesToWait-- > 0) return [];
    const [before, now] = [this.applied, this.waiting.shift()];
    if (!now) return [];
    this.applied = now;
    const released = before.keys.filter((key) => !now.keys.includes(key));
    const pressed = now.keys.filter((key) => !before.keys.includes(key));
    this.framesToWait = pressed.length ? FRAMES_PER_KEY_CHANGE : 0;
    return [
      ...released.map((key): Input => ({ kind: 'key', key, down: false })),
      ...pressed.map((key): Input => ({ kind: 'key', key, down: true })),
      ...([1, 2] as const)
        .filter((port) => now.joysticks[port - 1] !== before.joysticks[port - 1])
        .map((port): Input => ({ kind: 'joystick', port, bits: now.joysticks[port - 1] })),
    ];
  }
}
