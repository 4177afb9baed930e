import type { Machine } from '../../emulator/machine';
import type { RomSet } from '../../emulator/rom-set';
import type { MachineView } from '../target';

export function viewOf(machine: Machine, roms: RomSet): MachineView {
  return {
    model: machine.model,
    registers: machine.cpu,
    get cycle() {
      return machine.cycle;
    },
    ram: machine.ram,
    roms,
    peek: (address) => machine.peek(address),
    peekRam: (address) => machine.peekRam(address),
    peekIo: (address) => machine.peekIo(address),
    visibleAt: (address) => machine.visibleAt(address),
    beam: () => machine.vic.beam(),
    frames: () => machine.cpu.frames(),
  };
}
