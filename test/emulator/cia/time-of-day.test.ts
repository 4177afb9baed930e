import { expect, it } from 'vitest';
import { CIA, CIA_CONTROL, CIA_INTERRUPT } from '../../../src/c64/cia-registers';
import { MODELS } from '../../../src/c64/model';
import { Cia } from '../../../src/emulator/cia/cia';

const SECOND = MODELS.pal.clockHz;
const TENTH = Math.ceil(SECOND / 10);
const REGISTERS = [CIA.TOD_HOURS, CIA.TOD_MINUTES, CIA.TOD_SECONDS, CIA.TOD_TENTHS];

function setTime(cia: Cia, time: number[]) {
  REGISTERS.forEach((register, index) => cia.write(0, register, time[index]));
}

function clockAt(time: number[], model = MODELS.pal, control: number = CIA_CONTROL.TOD_50_HZ) {
  const cia = new Cia(model);
  cia.write(0, CIA.CONTROL_A, control);
  setTime(cia, time);
  return cia;
}

const readTime = (cia: Cia, cycle: number) => REGISTERS.map((register) => cia.read(cycle, register));

it('stands at one o’clock until the tenths are written', () => {
  expect(readTime(new Cia(MODELS.pal), 5 * SECOND)).toEqual([1, 0, 0, 0]);
});

it.each([
  ['pal', CIA_CONTROL.TOD_50_HZ, [1, 1, 0, 0]],
  ['pal', 0, [1, 0, 0x50, 0]],
  ['ntsc', 0, [1, 1, 0, 0]],
] as const)('counts a minute of %s mains with control register %i', (name, control, expected) => {
  expect(readTime(clockAt([1, 0, 0, 0], MODELS[name], control), 60 * MODELS[name].clockHz)).toEqual(expected);
});

it.each([
  [0x09, 0x10],
  [0x11, 0x92],
  [0x91, 0x12],
  // Writing 12 flips AM and PM.
  [0x12, 0x81],
  [0x1f, 0x10],
])('goes from hour %i to %i', (hour, next) => {
  expect(readTime(clockAt([hour, 0x59, 0x59, 9]), TENTH)).toEqual([next, 0, 0, 0]);
});

it('wraps an invalid digit without a carry', () => {
  expect(readTime(clockAt([1, 0, 0, 0x0f]), TENTH)).toEqual([1, 0, 0, 0]);
});

it('freezes what is read from the hours to the tenths, and stops at a write of the hours', () => {
  const cia = clockAt([1, 0, 0, 0]);
  cia.read(1, CIA.TOD_HOURS);
  expect([readTime(cia, 2 * SECOND), readTime(cia, 2 * SECOND)]).toEqual([
    [1, 0, 0, 0],
    [1, 0, 2, 0],
  ]);
  cia.write(2 * SECOND, CIA.TOD_HOURS, 3);
  expect(readTime(cia, 9 * SECOND)).toEqual([3, 0, 2, 0]);
});

it('interrupts at the alarm', () => {
  const cia = clockAt([1, 0, 0, 0]);
  cia.write(0, CIA.CONTROL_B, CIA_CONTROL.SET_ALARM);
  setTime(cia, [1, 0, 3, 0]);
  cia.read(1, CIA.INTERRUPT_CONTROL);
  cia.write(5, CIA.INTERRUPT_CONTROL, CIA_INTERRUPT.ANY | CIA_INTERRUPT.ALARM);
  expect(cia.peek(4 * SECOND, CIA.INTERRUPT_CONTROL)).toBe(0x84);
  expect(cia.interrupts.lowSince).toBe(3 * SECOND + 1);
});
