// A waveform is twelve lines. Selecting two joins their lines, and neighbouring lines with them: through the triangle's
// one-bit shift, or through the rail that carries the pulse to all twelve. Low lines then drag high ones down.
import { VOICE_CONTROL } from '../../c64/sid-registers';
import type { SidModel } from './chips';

export const STEPS = 0x1000;
const LINES = 12;
const ALL_LINES = STEPS - 1;

/** The joined lines as a ladder of resistors. A line that is driven low has a conductance of 1 to ground. */
interface Ladder {
  /** The conductance from a line that is driven high to the supply. */
  high: number;
  /** Between neighbouring lines. */
  along: number;
  /** From each line to the supply, through the pulse. */
  pulse: number;
  /** The top line, where the pulse comes in, has this much more. */
  top: number;
  /** The part of the supply above which a line counts as 1. */
  threshold: number;
}

/** By the control register's waveform bits. Fitted to OSC3 readings of real chips. */
const LADDERS: Record<SidModel, Partial<Record<number, Ladder>>> = {
  '6581': {
    0x30: { high: 0.05, along: 0.522, pulse: 0, top: 0, threshold: 0.383 },
    0x50: { high: 0.3823, along: 34.27, pulse: 0.05536, top: 2.122, threshold: 0.6474 },
    0x60: { high: 1.483, along: 136, pulse: 0.053, top: 0, threshold: 0.7741 },
    0x70: { high: 0.098, along: 56.28, pulse: 0.009, top: 0, threshold: 0.3866 },
  },
  '8580': {
    0x30: { high: 0.05, along: 0.212, pulse: 0, top: 0, threshold: 0.6027 },
    0x50: { high: 0.3958, along: 6.925, pulse: 0.06526, top: 1.484, threshold: 0.6136 },
    0x60: { high: 0.3715, along: 6.136, pulse: 0.04024, top: 1.192, threshold: 0.6017 },
    0x70: { high: 0.29, along: 1.046, pulse: 0.07, top: 0, threshold: 0.8134 },
  },
};

const tables = new Map<SidModel, Uint16Array[]>();

/** For each choice of triangle (1), sawtooth (2) and pulse (4): the lines at each step while the pulse is high. */
export function waveformTables(model: SidModel): Uint16Array[] {
  const known = tables.get(model) ?? [];
  tables.set(model, known);
  while (known.length < 8) known.push(buildTable(model, known.length << 4));
  return known;
}

function buildTable(model: SidModel, waveform: number): Uint16Array {
  const ladder = LADDERS[model][waveform];
  const table = new Uint16Array(STEPS);
  for (let step = 0; step < STEPS; step++) {
    let driven = ALL_LINES;
    let lines = ALL_LINES;
    if (waveform & VOICE_CONTROL.SAWTOOTH) {
      // The sawtooth switches off the inverter that folds the triangle.
      driven = step;
      lines = waveform & VOICE_CONTROL.TRIANGLE ? step & (step << 1) : step;
    } else if (waveform & VOICE_CONTROL.TRIANGLE) {
      driven = lines = ((step < STEPS / 2 ? step : ~step) << 1) & ALL_LINES;
    }
    table[step] = ladder && lines ? lines & settle(ladder, driven) : lines;
  }
  return table;
}

const conductances = new Float64Array(LINES);
const currents = new Float64Array(LINES);

/** Solves the ladder: up the lines, folding each into the next, and down again for the voltages. */
function settle({ high, along, pulse, top, threshold }: Ladder, driven: number): number {
  for (let line = 0; line < LINES; line++) {
    const isHigh = (driven >> line) & 1;
    const neighbours = line === 0 || line === LINES - 1 ? 1 : 2;
    currents[line] = isHigh * high + pulse + (line === LINES - 1 ? top : 0);
    conductances[line] = currents[line] + (1 - isHigh) + neighbours * along;
    if (line === 0) continue;
    const share = along / conductances[line - 1];
    conductances[line] -= share * along;
    currents[line] += share * currents[line - 1];
  }
  let lines = 0;
  for (let line = LINES - 1, voltage = 0; line >= 0; line--) {
    voltage = (currents[line] + along * voltage) / conductances[line];
    if (voltage > threshold) lines |= 1 << line;
  }
  return lines;
}
