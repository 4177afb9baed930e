import { VIC } from '../../c64/vic-registers';

/**
 * What the CPU wrote. Parts of the chip hear of a write some pixels later than others, so for one cycle
 * after a change there are two versions, and that cycle is run by itself.
 */
export class Registers {
  readonly state = {
    current: new Uint8Array(0x40),
    /** Those that shape the pixels, as they were a cycle ago. */
    previous: new Uint8Array(VIC.BORDER_COLOR),
    /** A bit for each register that the coming cycle must take note of. */
    unsettled: 0,
    /** What the colour register written in the last cycle gave before, or 0. */
    replacedInk: 0,
  };

  readonly current = this.state.current;
  readonly previous = this.state.previous;

  unsettle(register: number): void {
    this.state.unsettled |= 1 << register;
  }

  settle(): void {
    for (let rest = this.state.unsettled; rest !== 0; rest &= rest - 1) {
      const register = 31 - Math.clz32(rest & -rest);
      this.previous[register] = this.current[register];
    }
    this.state.unsettled = 0;
  }
}

export function isSpriteY(register: number): boolean {
  return register < VIC.SPRITE_X_HIGH && (register & 1) === VIC.SPRITE_Y;
}

export function spriteX(registers: Uint8Array, sprite: number): number {
  return registers[VIC.SPRITE_X + 2 * sprite] | (((registers[VIC.SPRITE_X_HIGH] >> sprite) & 1) << 8);
}
