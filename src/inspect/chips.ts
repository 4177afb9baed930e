import { CIA, CIA_CONTROL, CIA_INTERRUPT, CIA1_BASE, CIA2_BASE } from '../c64/cia-registers';
import { MODE_VOLUME, SID, VOICE, VOICE_CONTROL, VOICE_SIZE } from '../c64/sid-registers';
import type { ChipMemory } from './screen-text';

/** What programs write and cannot read back. */
export interface WriteOnlyRegisters {
  rasterCompare?: number;
  cias?: { latches: [number, number]; interruptMask: number }[];
  sid?: Uint8Array;
}

export interface CiaState {
  base: number;
  ports: { value: number; direction: number }[];
  timers: { counter: number; latch?: number; control: number; meaning: string }[];
  /** `1:05:09.3 pm`. */
  timeOfDay: string;
  interruptsPending: string[];
  interruptsEnabled?: string[];
}

export interface SidState {
  voices: {
    frequency: number;
    hertz: number;
    note: string;
    pulseWidth: number;
    control: number;
    meaning: string;
    envelope: number[];
  }[];
  cutoff: number;
  resonance: number;
  filteredVoices: number[];
  filterModes: string[];
  volume: number;
}

const NOTES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];

function namesOf(bits: number, masks: Record<string, number>): string[] {
  return Object.entries(masks).flatMap(([name, mask]) => (bits & mask ? [name] : []));
}

export function readCia(memory: ChipMemory, number: 1 | 2, written: WriteOnlyRegisters): CiaState {
  const base = number === 1 ? CIA1_BASE : CIA2_BASE;
  const read = (register: number): number => memory.peekIo(base + register);
  const hidden = written.cias?.[number - 1];
  const { TIMER_A, TIMER_B, ALARM, SERIAL, FLAG } = CIA_INTERRUPT;
  const sources = { 'timer A': TIMER_A, 'timer B': TIMER_B, alarm: ALARM, serial: SERIAL, flag: FLAG };
  const decimal = (register: number, mask: number, digits: number): string =>
    (read(register) & mask).toString(16).padStart(digits, '0');
  return {
    base,
    ports: [0, 1].map((port) => ({ value: read(CIA.PORT_A + port), direction: read(CIA.DIRECTION_A + port) })),
    timers: [0, 1].map((timer) => {
      const control = read(CIA.CONTROL_A + timer);
      const input =
        timer === 1 && control & CIA_CONTROL.COUNT_TIMER_A
          ? 'timer A'
          : control & CIA_CONTROL.COUNT_CNT
            ? 'CNT'
            : 'cycles';
      return {
        counter: read(CIA.TIMER_A_LOW + 2 * timer) | (read(CIA.TIMER_A_HIGH + 2 * timer) << 8),
        latch: hidden?.latches[timer],
        control,
        meaning: `${control & CIA_CONTROL.START ? 'running' : 'stopped'}, ${control & CIA_CONTROL.ONE_SHOT ? 'one-shot' : 'continuous'}, counts ${input}`,
      };
    }),
    timeOfDay: `${decimal(CIA.TOD_HOURS, 0x1f, 1)}:${decimal(CIA.TOD_MINUTES, 0x7f, 2)}:${decimal(CIA.TOD_SECONDS, 0x7f, 2)}.${decimal(CIA.TOD_TENTHS, 0x0f, 1)} ${read(CIA.TOD_HOURS) & 0x80 ? 'pm' : 'am'}`,
    interruptsPending: namesOf(read(CIA.INTERRUPT_CONTROL), sources),
    interruptsEnabled: hidden && namesOf(hidden.interruptMask, sources),
  };
}

export function readSid(registers: Uint8Array, clockHz: number): SidState {
  const { TRIANGLE, SAWTOOTH, PULSE, NOISE, GATE, SYNC, RING, TEST } = VOICE_CONTROL;
  const { LOW_PASS, BAND_PASS, HIGH_PASS, VOICE_3_OFF } = MODE_VOLUME;
  const routing = registers[SID.RESONANCE_ROUTING];
  return {
    voices: [0, 1, 2].map((voice) => {
      const read = (register: number): number => registers[voice * VOICE_SIZE + register];
      const frequency = read(VOICE.FREQUENCY_LOW) | (read(VOICE.FREQUENCY_HIGH) << 8);
      const hertz = (frequency * clockHz) / 2 ** 24;
      const semitone = Math.round(57 + 12 * Math.log2(hertz / 440));
      const control = read(VOICE.CONTROL);
      const waveform =
        namesOf(control, { triangle: TRIANGLE, sawtooth: SAWTOOTH, pulse: PULSE, noise: NOISE }).join(' + ') ||
        'no waveform';
      return {
        frequency,
        hertz,
        note: semitone >= 0 ? NOTES[semitone % 12] + Math.floor(semitone / 12) : '',
        pulseWidth: read(VOICE.PULSE_WIDTH_LOW) | ((read(VOICE.PULSE_WIDTH_HIGH) & 15) << 8),
        control,
        meaning: [
          waveform,
          control & GATE ? 'gate on' : 'gate off',
          ...namesOf(control, { sync: SYNC, ring: RING, test: TEST }),
        ].join(', '),
        envelope: [VOICE.ATTACK_DECAY, VOICE.SUSTAIN_RELEASE].flatMap((register) => [
          read(register) >> 4,
          read(register) & 15,
        ]),
      };
    }),
    cutoff: (registers[SID.CUTOFF_LOW] & 7) | (registers[SID.CUTOFF_HIGH] << 3),
    resonance: routing >> 4,
    filteredVoices: [1, 2, 3].filter((voice) => routing & (1 << (voice - 1))),
    filterModes: namesOf(registers[SID.MODE_VOLUME], {
      'low pass': LOW_PASS,
      'band pass': BAND_PASS,
      'high pass': HIGH_PASS,
      'voice 3 off': VOICE_3_OFF,
    }),
    volume: registers[SID.MODE_VOLUME] & MODE_VOLUME.VOLUME,
  };
}
