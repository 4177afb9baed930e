import { CONTROL_1, VIC, VIC_REGISTER_COUNT } from '../../c64/vic-registers';
import type { CollisionRegister } from './collisions';
import type { Pipeline } from './pipeline';
import { isSpriteY } from './registers';
import { registerInk } from './screen';

// The registers as the CPU sees them, in the last cycle run. Bits that do not exist read as 1.

export function readRegister(pipeline: Pipeline, register: number): number {
  const value = peekRegister(pipeline, register);
  pipeline.spriteDma.overhear(pipeline.beam.state.cycle, value);
  if (register === VIC.SPRITE_SPRITE_COLLISION || register === VIC.SPRITE_BACKGROUND_COLLISION) {
    collisionsAt(pipeline, register).startClearing();
    pipeline.registers.unsettle(register);
  }
  return value;
}

export function peekRegister(pipeline: Pipeline, register: number): number {
  const { registers, beam, interrupts, lightPen } = pipeline;
  const value = registers.current[register];
  switch (register) {
    case VIC.CONTROL_1:
      return (value & ~CONTROL_1.RASTER_HIGH) | ((beam.state.raster >> 1) & CONTROL_1.RASTER_HIGH);
    case VIC.RASTER:
      return beam.state.raster & 0xff;
    case VIC.LIGHT_PEN_X:
      return lightPen.state.x;
    case VIC.LIGHT_PEN_Y:
      return lightPen.state.y;
    case VIC.CONTROL_2:
      return value | 0xc0;
    case VIC.MEMORY_POINTERS:
      return value | 0x01;
    case VIC.INTERRUPT_FLAGS:
      return interrupts.state.flags | (interrupts.state.isLineLow ? 0xf0 : 0x70);
    case VIC.INTERRUPT_ENABLE:
      return value | 0xf0;
    case VIC.SPRITE_SPRITE_COLLISION:
    case VIC.SPRITE_BACKGROUND_COLLISION:
      return collisionsAt(pipeline, register).value;
    default:
      if (register >= VIC_REGISTER_COUNT) return 0xff;
      return register >= VIC.BORDER_COLOR ? value | 0xf0 : value;
  }
}

export function writeRegister(pipeline: Pipeline, register: number, value: number): void {
  const { registers, interrupts } = pipeline;
  const { current } = registers;
  const { cycle } = pipeline.beam.state;
  pipeline.spriteDma.overhear(cycle, value);
  if (register >= VIC.BORDER_COLOR) {
    if (register >= VIC_REGISTER_COUNT) return;
    registers.state.replacedInk = registerInk(current, register);
    current[register] = value & 0x0f;
    return;
  }
  switch (register) {
    case VIC.LIGHT_PEN_X:
    case VIC.LIGHT_PEN_Y:
    case VIC.SPRITE_SPRITE_COLLISION:
    case VIC.SPRITE_BACKGROUND_COLLISION:
      return;
    case VIC.INTERRUPT_FLAGS:
      interrupts.state.flags &= ~value;
      interrupts.updateLine();
      return;
    case VIC.INTERRUPT_ENABLE:
      current[register] = value & 0x0f;
      interrupts.updateLine();
      return;
    case VIC.SPRITE_ENABLE:
      current[register] = value;
      return;
    case VIC.SPRITE_EXPAND_Y:
      current[register] = value;
      pipeline.spriteDma.writeExpansion(cycle, value);
      return;
    case VIC.MEMORY_POINTERS:
      current[register] = value;
      pipeline.memory.watchGraphics();
      return;
    default:
      if (current[register] === value) return;
      current[register] = value;
      if (!isSpriteY(register)) registers.unsettle(register);
      if (register === VIC.CONTROL_1) pipeline.memory.watchGraphics();
  }
}

function collisionsAt(pipeline: Pipeline, register: number): CollisionRegister {
  return register === VIC.SPRITE_SPRITE_COLLISION ? pipeline.spriteCollisions : pipeline.backgroundCollisions;
}
