import { type KeyName, keysForPetscii } from '../c64/keyboard';
import { UserError } from '../source/errors';
import type { Remote } from './remote';
import type { Typist } from './typist';

const IO_SIMULATION_DEVICE = 37;
const MODIFIERS: Partial<Record<KeyName, KeyName>> = {
  LSHIFT: 'LSHIFT',
  RSHIFT: 'LSHIFT',
  COMMODORE: 'COMMODORE',
  CTRL: 'CTRL',
};

/** The PETSCII code of a key with a modifier, by their names. Where several codes share keys, the one that the KERNAL gives. */
const CODES = new Map(
  Array.from({ length: 0xe0 }, (_, code) => [keysForPetscii(code)?.join(), code] as const).filter(([keys]) => keys),
);

/** Keys and joysticks. The protocol has no keyboard matrix, so a key is typed as its character. */
export class Controls {
  private readonly modifiers = new Set<KeyName>();

  constructor(
    private readonly remote: Remote,
    private readonly typist: Typist,
  ) {}

  async key(key: KeyName, down: boolean): Promise<void> {
    if (key in MODIFIERS) return void (down ? this.modifiers.add(key) : this.modifiers.delete(key));
    if (!down) return;
    if (key === 'RESTORE') throw new UserError("VICE's monitor cannot press RESTORE: use VICE's own window");
    const modifier = [...this.modifiers].slice(-1).map((held) => MODIFIERS[held]);
    const code = CODES.get([...modifier, key].join()) ?? CODES.get(key);
    if (code === undefined) return;
    // A held RUN/STOP does not queue behind keys that nobody reads.
    if (key === 'STOP') this.typist.forget();
    await this.typist.type([code]);
  }

  /** The simulated device also holds the port's upper three lines low, so it is plugged in only while a switch is closed. */
  async joystick(port: 1 | 2, bits: number): Promise<void> {
    const { monitor, resources } = this.remote;
    const device = `JoyPort${port}Device`;
    if (bits === 0) return resources.giveBack(device);
    await resources.borrow(device, IO_SIMULATION_DEVICE);
    await monitor.setJoyport(port, ~bits & 0xff);
  }
}
