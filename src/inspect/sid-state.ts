import { MODE_VOLUME, SID, VOICE, VOICE_CONTROL, VOICE_SIZE } from '../c64/sid-registers';
import { namesOfBits } from './bit-names';

interface VoiceState {
  frequency: number;
  hertz: number;
  /** The nearest, as `A4`; empty below C0. */
  note: string;
  pulseWidth: number;
  control: number;
  meaning: string;
  /** Attack, decay, sustain and release. */
  envelope: number[];
}

export interface SidState {
  voices: VoiceState[];
  cutoff: number;
  resonance: number;
  filteredVoices: number[];
  filterModes: string[];
  volume: number;
}

const NOTES = ['C', 'C#', 'D', 'D#', 'E', 'F', 'F#', 'G', 'G#', 'A', 'A#', 'B'];
/** Semitones count from C0. */
const A4 = { hertz: 440, semitone: 57 };

const WAVEFORMS = {
  triangle: VOICE_CONTROL.TRIANGLE,
  sawtooth: VOICE_CONTROL.SAWTOOTH,
  pulse: VOICE_CONTROL.PULSE,
  noise: VOICE_CONTROL.NOISE,
};
const EFFECTS = { sync: VOICE_CONTROL.SYNC, ring: VOICE_CONTROL.RING, test: VOICE_CONTROL.TEST };
const FILTER_MODES = {
  'low pass': MODE_VOLUME.LOW_PASS,
  'band pass': MODE_VOLUME.BAND_PASS,
  'high pass': MODE_VOLUME.HIGH_PASS,
  'voice 3 off': MODE_VOLUME.VOICE_3_OFF,
};

export function readSid(registers: Uint8Array, clockHz: number): SidState {
  const routing = registers[SID.RESONANCE_ROUTING];
  return {
    voices: [0, 1, 2].map((voice) => readVoice(registers.subarray(voice * VOICE_SIZE), clockHz)),
    cutoff: (registers[SID.CUTOFF_LOW] & 7) | (registers[SID.CUTOFF_HIGH] << 3),
    resonance: routing >> 4,
    filteredVoices: [1, 2, 3].filter((voice) => routing & (1 << (voice - 1))),
    filterModes: namesOfBits(registers[SID.MODE_VOLUME], FILTER_MODES),
    volume: registers[SID.MODE_VOLUME] & MODE_VOLUME.VOLUME,
  };
}

function readVoice(registers: Uint8Array, clockHz: number): VoiceState {
  const nibbles = (register: number): number[] => [registers[register] >> 4, registers[register] & 15];
  const frequency = registers[VOICE.FREQUENCY_LOW] | (registers[VOICE.FREQUENCY_HIGH] << 8);
  const hertz = (frequency * clockHz) / 2 ** 24;
  const control = registers[VOICE.CONTROL];
  const waveform = namesOfBits(control, WAVEFORMS).join(' + ') || 'no waveform';
  const gate = control & VOICE_CONTROL.GATE ? 'gate on' : 'gate off';
  return {
    frequency,
    hertz,
    note: nearestNote(hertz),
    pulseWidth: registers[VOICE.PULSE_WIDTH_LOW] | ((registers[VOICE.PULSE_WIDTH_HIGH] & 15) << 8),
    control,
    meaning: [waveform, gate, ...namesOfBits(control, EFFECTS)].join(', '),
    envelope: [...nibbles(VOICE.ATTACK_DECAY), ...nibbles(VOICE.SUSTAIN_RELEASE)],
  };
}

function nearestNote(hertz: number): string {
  const semitone = Math.round(A4.semitone + 12 * Math.log2(hertz / A4.hertz));
  return semitone >= 0 ? NOTES[semitone % 12] + Math.floor(semitone / 12) : '';
}
