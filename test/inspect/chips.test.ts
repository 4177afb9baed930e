import { expect, it } from 'vitest';
import { MODELS } from '../../src/c64/model';
import { readCia } from '../../src/inspect/cia-state';
import { readSid } from '../../src/inspect/sid-state';

it("tells what a CIA's registers mean", () => {
  const registers = [1, 2, 3, 4, 0x34, 0x12, 0x78, 0x56, 0x03, 0x09, 0x05, 0x91, 0, 0x85, 0x21, 0x48];
  const memory = { peekRam: () => 0, peekIo: (address: number) => registers[address - 0xdd00] };
  expect(readCia(memory, 2, {})).toEqual({
    base: 0xdd00,
    ports: [
      { value: 1, direction: 3 },
      { value: 2, direction: 4 },
    ],
    timers: [
      { counter: 0x1234, control: 0x21, meaning: 'running, continuous, counts CNT' },
      { counter: 0x5678, control: 0x48, meaning: 'stopped, one-shot, counts timer A' },
    ],
    timeOfDay: '11:05:09.3 pm',
    interruptsPending: ['timer A', 'alarm'],
  });
});

it("tells what the SID's registers mean", () => {
  const registers = new Uint8Array(32);
  registers.set([0x45, 0x1d, 0x00, 0xf8, 0x55, 0x12, 0x34], 7);
  registers.set([0x07, 0x80, 0xa2, 0x9f], 21);
  expect(readSid(registers, MODELS.pal.clockHz)).toMatchObject({
    voices: [
      { note: '', meaning: 'no waveform, gate off' },
      { note: 'A4', pulseWidth: 0x800, meaning: 'triangle + pulse, gate on, ring', envelope: [1, 2, 3, 4] },
      { frequency: 0 },
    ],
    cutoff: 0x407,
    resonance: 10,
    filteredVoices: [2],
    filterModes: ['low pass', 'voice 3 off'],
    volume: 15,
  });
});
