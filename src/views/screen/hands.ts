import { JOYSTICK } from '../../c64/keyboard';
import { type Arrows, keysHeld, type Press, pressFor } from './key-map';
import type { Controls } from './messages';

/** In the browser's standard gamepad layout. */
const PAD_BUTTONS = [
  [0, JOYSTICK.FIRE],
  [12, JOYSTICK.UP],
  [13, JOYSTICK.DOWN],
  [14, JOYSTICK.LEFT],
  [15, JOYSTICK.RIGHT],
] as const;
const STICK_THRESHOLD = 0.5;

/** Follows the user's keyboard and gamepad, and reports each change in what they hold down on the C64. */
export class Hands {
  arrows: Arrows = 'cursor';
  isRunning = false;
  private readonly presses = new Map<string, Press>();
  private pad = 0;
  private reported = JSON.stringify({ keys: [], joysticks: [0, 0] });

  constructor(
    target: HTMLElement,
    private readonly report: (controls: Controls) => void,
  ) {
    target.addEventListener('keydown', (event) => this.onKeyDown(event));
    target.addEventListener('keyup', ({ code }) => this.release(code));
    target.addEventListener('blur', () => this.release(...this.presses.keys()));
    window.addEventListener('gamepadconnected', () => this.pollPad(), { once: true });
  }

  private onKeyDown(event: KeyboardEvent): void {
    const press = pressFor(event, this.arrows, this.isRunning);
    if (!press) return;
    // Unless it stops here, the editor gets the key too.
    event.preventDefault();
    event.stopPropagation();
    // SHIFT alone is how a debugger shortcut begins, and must not change a stopped machine's future.
    if (event.repeat || (event.key === 'Shift' && !this.isRunning)) return;
    this.presses.set(event.code, press);
    this.update();
  }

  private release(...codes: string[]): void {
    for (const code of codes) this.presses.delete(code);
    this.update();
  }

  private pollPad(): void {
    const pad = navigator.getGamepads().find((candidate) => candidate !== null);
    const [x = 0, y = 0] = pad?.axes ?? [];
    const lean = (axis: number, low: number, high: number): number =>
      axis < -STICK_THRESHOLD ? low : axis > STICK_THRESHOLD ? high : 0;
    const stick = lean(x, JOYSTICK.LEFT, JOYSTICK.RIGHT) | lean(y, JOYSTICK.UP, JOYSTICK.DOWN);
    this.pad = PAD_BUTTONS.reduce((bits, [index, bit]) => (pad?.buttons[index]?.pressed ? bits | bit : bits), stick);
    this.update();
    requestAnimationFrame(() => this.pollPad());
  }

  private update(): void {
    const presses = [...this.presses.values()];
    const bits = presses.reduce((all, { joystick = 0 }) => all | joystick, this.pad);
    const controls: Controls = { keys: keysHeld(presses), joysticks: this.arrows === 1 ? [bits, 0] : [0, bits] };
    const text = JSON.stringify(controls);
    if (text !== this.reported) this.report(controls);
    this.reported = text;
  }
}
