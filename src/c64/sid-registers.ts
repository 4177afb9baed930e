import { field, type IoRegister, type RegisterField } from './facts';

export const SID_BASE = 0xd400;
export const VOICE_SIZE = 7;

/** Offsets within a voice. Voice n, from 0, starts at `n * VOICE_SIZE`. */
export enum VOICE {
  FREQUENCY_LOW,
  FREQUENCY_HIGH,
  PULSE_WIDTH_LOW,
  PULSE_WIDTH_HIGH,
  CONTROL,
  ATTACK_DECAY,
  SUSTAIN_RELEASE,
}

/** Offsets from $d400 of what follows the voices. */
export enum SID {
  CUTOFF_LOW = 0x15,
  CUTOFF_HIGH = 0x16,
  RESONANCE_ROUTING = 0x17,
  MODE_VOLUME = 0x18,
  POT_X = 0x19,
  POT_Y = 0x1a,
  OSCILLATOR_3 = 0x1b,
  ENVELOPE_3 = 0x1c,
}

export enum VOICE_CONTROL {
  GATE = 0x01,
  SYNC = 0x02,
  RING = 0x04,
  TEST = 0x08,
  TRIANGLE = 0x10,
  SAWTOOTH = 0x20,
  PULSE = 0x40,
  NOISE = 0x80,
  WAVEFORM = 0xf0,
}

export enum MODE_VOLUME {
  VOLUME = 0x0f,
  LOW_PASS = 0x10,
  BAND_PASS = 0x20,
  HIGH_PASS = 0x40,
  VOICE_3_OFF = 0x80,
}

function register(offset: number, name: string, description: string, fields?: RegisterField[]): IoRegister {
  const access = offset < SID.POT_X ? 'Write only.' : 'Read only.';
  return { address: SID_BASE + offset, name, size: 1, description: `${description} ${access}`, fields };
}

function voiceRegisters(voice: number): IoRegister[] {
  const source = voice === 1 ? 3 : voice - 1;
  const own = (offset: VOICE, name: string, description: string, fields?: RegisterField[]): IoRegister =>
    register((voice - 1) * VOICE_SIZE + offset, `${name}${voice}`, `Voice ${voice}: ${description}`, fields);
  return [
    own(VOICE.FREQUENCY_LOW, 'FRELO', 'frequency, low byte. One unit is 0.0587 Hz on PAL and 0.0610 Hz on NTSC.'),
    own(VOICE.FREQUENCY_HIGH, 'FREHI', 'frequency, high byte.'),
    own(VOICE.PULSE_WIDTH_LOW, 'PWLO', 'pulse width, low byte.'),
    own(VOICE.PULSE_WIDTH_HIGH, 'PWHI', 'pulse width, high four bits. $800 is a square wave.'),
    own(VOICE.CONTROL, 'VCREG', 'waveform and gate.', [
      field(VOICE_CONTROL.NOISE, 'NOISE', 'Noise. Together with another waveform it dies, until TEST revives it.'),
      field(VOICE_CONTROL.PULSE, 'PULSE', 'Pulse wave.'),
      field(VOICE_CONTROL.SAWTOOTH, 'SAW', 'Sawtooth wave.'),
      field(VOICE_CONTROL.TRIANGLE, 'TRI', 'Triangle wave.'),
      field(VOICE_CONTROL.TEST, 'TEST', 'Holds the oscillator at zero.'),
      field(VOICE_CONTROL.RING, 'RING', `Ring-modulates the triangle with voice ${source}.`),
      field(VOICE_CONTROL.SYNC, 'SYNC', `Restarts the oscillator in each period of voice ${source}.`),
      field(VOICE_CONTROL.GATE, 'GATE', 'Setting it starts the attack; clearing it starts the release.'),
    ]),
    own(VOICE.ATTACK_DECAY, 'ATDCY', 'attack and decay.', [
      field(0xf0, 'ATTACK', 'The time to rise to full level: 0 is 2 ms, 15 is 8 s.'),
      field(0x0f, 'DECAY', 'The time to fall to the sustain level: 0 is 6 ms, 15 is 24 s.'),
    ]),
    own(VOICE.SUSTAIN_RELEASE, 'SUREL', 'sustain and release.', [
      field(0xf0, 'SUSTAIN', 'The level while the gate stays set: 15 is full.'),
      field(0x0f, 'RELEASE', 'The time to fall silent once the gate is clear: 0 is 6 ms, 15 is 24 s.'),
    ]),
  ];
}

export const SID_REGISTERS: readonly IoRegister[] = [
  ...[1, 2, 3].flatMap(voiceRegisters),
  register(SID.CUTOFF_LOW, 'CUTLO', "The filter's cutoff frequency, low three bits."),
  register(SID.CUTOFF_HIGH, 'CUTHI', "The filter's cutoff frequency, high eight bits."),
  register(SID.RESONANCE_ROUTING, 'RESON', 'Resonance, and what goes through the filter.', [
    field(0xf0, 'RES', 'Resonance: 0 is none.'),
    field(0x08, 'FILTEX', 'Filters the external input.'),
    ...[3, 2, 1].map((voice) => field(1 << (voice - 1), `FILT${voice}`, `Filters voice ${voice}.`)),
  ]),
  register(SID.MODE_VOLUME, 'SIGVOL', 'Filter mode and volume.', [
    field(MODE_VOLUME.VOICE_3_OFF, '3OFF', 'Silences voice 3, unless it is filtered.'),
    field(MODE_VOLUME.HIGH_PASS, 'HP', 'High pass.'),
    field(MODE_VOLUME.BAND_PASS, 'BP', 'Band pass.'),
    field(MODE_VOLUME.LOW_PASS, 'LP', 'Low pass.'),
    field(MODE_VOLUME.VOLUME, 'VOL', 'Volume. A change clicks, loudly on a 6581, which is how samples are played.'),
  ]),
  register(SID.POT_X, 'POTX', 'Paddle X; $ff with none plugged in.'),
  register(SID.POT_Y, 'POTY', 'Paddle Y; $ff with none plugged in.'),
  register(SID.OSCILLATOR_3, 'RANDOM', "The top eight bits of voice 3's waveform: with noise, a random number."),
  register(SID.ENVELOPE_3, 'ENV3', "The level of voice 3's envelope."),
];
