import { type KeyName, keysForPetscii } from '../c64/keyboard';
import { SYSTEM } from '../c64/system-variables';
import { UserError } from '../source/errors';
import type { Remote } from './remote';

const IO_SIMULATION_DEVICE = 37;
const STOP_CODE = 3;
/** What the KERNAL's keyboard scan leaves in STKEY while RUN/STOP is down. */
const STOP_IS_DOWN = 0x7f;
/** In cycles. VICE refills the keyboard buffer once a frame, so one that stays empty this long has had everything. */
const REFILL_TIME = 60_000;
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

/** Keys and joysticks. The protocol has no keyboard matrix, so a key goes into the KERNAL's buffer. */
export class Controls {
  private readonly modifiers = new Set<KeyName>();
  /** The cycle at which typed text was last seen waiting. */
  private typingSince?: number;

  constructor(private readonly remote: Remote) {}

  get isTyping(): boolean {
    const { cycle, ram } = this.remote.view;
    if (this.typingSince === undefined) return false;
    if (ram[SYSTEM.NDX] > 0) this.typingSince = cycle;
    else if (cycle - this.typingSince > REFILL_TIME) this.typingSince = undefined;
    return this.typingSince !== undefined;
  }

  async key(key: KeyName, down: boolean): Promise<void> {
    if (key in MODIFIERS) return void (down ? this.modifiers.add(key) : this.modifiers.delete(key));
    if (!down) return;
    if (key === 'RESTORE') throw new UserError("VICE's monitor cannot press RESTORE: use VICE's own window");
    const modifier = [...this.modifiers].slice(-1).map((held) => MODIFIERS[held]);
    const code = CODES.get([...modifier, key].join()) ?? CODES.get(key);
    if (code !== undefined) await this.type([code]);
  }

  async type(codes: readonly number[]): Promise<void> {
    const { monitor, view } = this.remote;
    const stopsFirst = codes[0] === STOP_CODE;
    if (stopsFirst) await monitor.write('ram', SYSTEM.STKEY, [STOP_IS_DOWN]);
    await monitor.feedKeyboard(codes.slice(Number(stopsFirst)).filter((code) => code !== 0));
    this.typingSince = view.cycle;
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
