// Plays a BASIC program so that its course does not depend on the speed of the ROMs: time is counted in statements.
import { BASIC_ADDRESS } from '../../src/c64/basic-addresses';
import { BASIC_START } from '../../src/c64/memory-map';
import { LANDMARK } from '../../src/c64/rom-landmarks';
import { SYSTEM } from '../../src/c64/system-variables';
import { Machine, type MachineState } from '../../src/emulator/machine';
import { WATCH } from '../../src/emulator/observer';
import type { RomSet } from '../../src/emulator/rom-set';
import { screenAddress, screenText } from '../../src/inspect/screen-text';
import { loadAndRun, requirePrompt } from '../start-program';

const READ_CLOCK = 0xffde;
const SCREEN_SIZE = 1000;
const CLEAR = 0x93;

const STATEMENTS = 2000;
const STATEMENTS_PER_GLIMPSE = 250;
const STATEMENTS_PER_KEY = 100;
const STATEMENTS_PER_JIFFY = 2;
/** A statement that takes this long is taken to wait for a key; after two keys more, to wait for ever. */
const STALL_CYCLES = 2_000_000;
const STALLS = 3;
const KEYS = '1\rY\r 2\rN\r35\rA\r';

export interface Glimpse {
  when: string;
  rows: string[];
  /** Screen codes and colours. */
  looks: string;
}

const booted = new Map<RomSet, MachineState>();

function atClearPrompt(roms: RomSet): Machine {
  const machine = new Machine({ roms });
  const state = booted.get(roms);
  if (state) {
    machine.restore(state);
  } else {
    requirePrompt(machine);
    machine.pokeRam(SYSTEM.KEYD, CLEAR);
    machine.pokeRam(SYSTEM.NDX, 1);
    machine.run(machine.cycle + STALL_CYCLES);
    booted.set(roms, machine.save());
  }
  return machine;
}

/** The screen at even steps of the program's run, and at its end. Keys come from a fixed list, and RND(0) is RND(1). */
export function watchProgram(roms: RomSet, bytes: Uint8Array): Glimpse[] {
  const machine = atClearPrompt(roms);
  const { ram, cpu } = machine;
  const glimpses: Glimpse[] = [];
  let [statements, keys, stalls] = [0, 0, 0];

  const glimpse = (when: string): void => {
    const chips = { peekRam: (at: number) => ram[at], peekIo: (at: number) => machine.peekIo(at) };
    const codes = ram.subarray(screenAddress(chips)).subarray(0, SCREEN_SIZE);
    const looks = codes.map((code, at) => (code & 0x80) | (machine.colorRam[at] & 15)).join();
    glimpses.push({ when: `${when} ${statements} statements`, rows: screenText(chips), looks });
  };
  const press = (): void => {
    if (ram[SYSTEM.NDX] !== 0) return;
    machine.pokeRam(SYSTEM.KEYD, KEYS.charCodeAt(keys++ % KEYS.length));
    machine.pokeRam(SYSTEM.NDX, 1);
  };
  const setClock = (): void => {
    const jiffies = Math.floor(statements / STATEMENTS_PER_JIFFY);
    [jiffies >> 16, jiffies >> 8, jiffies].forEach((byte, at) => machine.pokeRam(SYSTEM.TIME + at, byte & 0xff));
  };

  const watches = new Uint8Array(0x10000);
  for (const address of [
    LANDMARK.STATEMENT,
    LANDMARK.MAIN_LOOP,
    LANDMARK.WAIT_FOR_KEY,
    READ_CLOCK,
    BASIC_ADDRESS.RND,
  ]) {
    watches[address] = WATCH.EXECUTE;
  }
  machine.setWatches(watches);
  machine.observer = { execute: (pc) => machine.visibleAt(pc) !== 'ram' };
  loadAndRun(machine, BASIC_START, bytes);

  let stallAt = machine.cycle + STALL_CYCLES;
  while (statements < STATEMENTS && keys < STATEMENTS && stalls < STALLS) {
    if (!machine.run(stallAt)) {
      stalls++;
      stallAt += STALL_CYCLES;
      press();
    } else if (cpu.pc === LANDMARK.MAIN_LOOP) {
      break;
    } else if (cpu.pc === LANDMARK.WAIT_FOR_KEY) {
      press();
    } else if (cpu.pc === READ_CLOCK) {
      setClock();
    } else if (cpu.pc === BASIC_ADDRESS.RND) {
      if (ram[SYSTEM.FACEXP] === 0) machine.pokeRam(SYSTEM.FACEXP, 1);
    } else {
      stalls = 0;
      stallAt = machine.cycle + STALL_CYCLES;
      setClock();
      if (++statements % STATEMENTS_PER_KEY === 0) press();
      if (statements % STATEMENTS_PER_GLIMPSE === 0) glimpse('after');
    }
  }
  glimpse(stalls === STALLS ? 'stalled after' : 'ended after');
  return glimpses;
}
