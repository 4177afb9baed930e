import { CIA, CIA_CONTROL, CIA_INTERRUPT, CIA1_BASE, CIA2_BASE } from '../c64/cia-registers';
import type { Peek } from '../c64/facts';
import { namesOfBits } from './bit-names';
import type { ChipMemory } from './screen-text';
import type { WriteOnlyRegisters } from './write-only-registers';

export interface CiaState {
  base: number;
  ports: { value: number; direction: number }[];
  timers: { counter: number; latch?: number; control: number; meaning: string }[];
  /** `1:05:09.3 pm`. */
  timeOfDay: string;
  interruptsPending: string[];
  interruptsEnabled?: string[];
}

const INTERRUPT_SOURCES = {
  'timer A': CIA_INTERRUPT.TIMER_A,
  'timer B': CIA_INTERRUPT.TIMER_B,
  alarm: CIA_INTERRUPT.ALARM,
  serial: CIA_INTERRUPT.SERIAL,
  flag: CIA_INTERRUPT.FLAG,
};

export function readCia(memory: ChipMemory, number: 1 | 2, written: WriteOnlyRegisters): CiaState {
  const base = number === 1 ? CIA1_BASE : CIA2_BASE;
  const read: Peek = (register) => memory.peekIo(base + register);
  const hidden = written.cias?.[number - 1];
  return {
    base,
    ports: [0, 1].map((port) => ({ value: read(CIA.PORT_A + port), direction: read(CIA.DIRECTION_A + port) })),
    timers: [0, 1].map((timer) => {
      const control = read(CIA.CONTROL_A + timer);
      return {
        counter: read(CIA.TIMER_A_LOW + 2 * timer) | (read(CIA.TIMER_A_HIGH + 2 * timer) << 8),
        latch: hidden?.latches[timer],
        control,
        meaning: describeTimer(control, timer === 1),
      };
    }),
    timeOfDay: readTimeOfDay(read),
    interruptsPending: namesOfBits(read(CIA.INTERRUPT_CONTROL), INTERRUPT_SOURCES),
    interruptsEnabled: hidden && namesOfBits(hidden.interruptMask, INTERRUPT_SOURCES),
  };
}

function describeTimer(control: number, isTimerB: boolean): string {
  const state = control & CIA_CONTROL.START ? 'running' : 'stopped';
  const mode = control & CIA_CONTROL.ONE_SHOT ? 'one-shot' : 'continuous';
  const clock = control & CIA_CONTROL.COUNT_CNT ? 'CNT' : 'cycles';
  const input = isTimerB && control & CIA_CONTROL.COUNT_TIMER_A ? 'timer A' : clock;
  return `${state}, ${mode}, counts ${input}`;
}

/** The registers hold two decimal digits each, so their hexadecimal form is the time. */
function readTimeOfDay(read: Peek): string {
  const digits = (register: number, mask: number): string => (read(register) & mask).toString(16);
  const hours = digits(CIA.TOD_HOURS, 0x1f);
  const minutes = digits(CIA.TOD_MINUTES, 0x7f).padStart(2, '0');
  const seconds = digits(CIA.TOD_SECONDS, 0x7f).padStart(2, '0');
  const tenths = digits(CIA.TOD_TENTHS, 0x0f);
  return `${hours}:${minutes}:${seconds}.${tenths} ${read(CIA.TOD_HOURS) & 0x80 ? 'pm' : 'am'}`;
}
