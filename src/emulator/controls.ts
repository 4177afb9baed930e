import { KEY_MATRIX, type MatrixKey } from '../c64/keyboard';
import type { Cia } from './cia/cia';

export interface ControlsState {
  keys: number[];
  joysticks: number[];
  isRestoreDown: boolean;
}

const JOYSTICK_BITS = 0x1f;

/**
 * The keyboard and the joysticks, on CIA 1's ports. A key joins a line of port A to a line of port B with no diode,
 * so a low level spreads both ways through every key held: three keys on a rectangle's corners fake the fourth.
 */
export class Controls {
  isRestoreDown = false;
  /** For each port A line, the port B lines joined to it. */
  private readonly keys = new Uint8Array(8);
  private readonly joysticks = new Uint8Array(2);
  private isAnyKeyDown = false;

  constructor(private readonly cia: Cia) {}

  setKey(name: MatrixKey, down: boolean): void {
    KEY_MATRIX.forEach((names: readonly MatrixKey[], line) => {
      if (!names.includes(name)) return;
      const bit = 1 << names.indexOf(name);
      this.keys[line] = down ? this.keys[line] | bit : this.keys[line] & ~bit;
    });
    this.isAnyKeyDown = this.keys.some(Boolean);
  }

  setJoystick(port: 1 | 2, bits: number): void {
    this.joysticks[port - 1] = bits & JOYSTICK_BITS;
  }

  /** The levels on the pins. */
  get portA(): number {
    return ~this.lowLines() & 0xff;
  }

  get portB(): number {
    return ~(this.lowLines() >> 8) & 0xff;
  }

  save(): ControlsState {
    return { keys: [...this.keys], joysticks: [...this.joysticks], isRestoreDown: this.isRestoreDown };
  }

  restore(state: ControlsState): void {
    this.keys.set(state.keys);
    this.joysticks.set(state.joysticks);
    this.isRestoreDown = state.isRestoreDown;
    this.isAnyKeyDown = this.keys.some(Boolean);
  }

  /** Port A's in the low byte, port B's in the high byte. */
  private lowLines(): number {
    let lowA = (this.cia.portA ^ 0xff) | this.joysticks[1];
    let lowB = (this.cia.portB ^ 0xff) | this.joysticks[0];
    // Port B's outputs drive high strongly enough to win against one key, but not against two.
    const drivenHigh = this.cia.directionB & this.cia.dataB;
    let spreading = this.isAnyKeyDown;
    while (spreading) {
      const before = lowA | (lowB << 8);
      let reachedOnce = 0;
      for (let line = 0; line < 8; line++) {
        const joined = this.keys[line];
        if (joined & lowB) lowA |= 1 << line;
        if (!(lowA & (1 << line))) continue;
        lowB |= joined & (~drivenHigh | reachedOnce);
        reachedOnce |= joined;
      }
      spreading = before !== (lowA | (lowB << 8));
    }
    return lowA | (lowB << 8);
  }
}
