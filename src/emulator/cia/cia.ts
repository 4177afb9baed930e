import { CIA, CIA_CONTROL, CIA_INTERRUPT } from '../../c64/cia-registers';
import type { Model } from '../../c64/model';
import { InterruptControl, type InterruptControlState } from './interrupt-control';
import { ShiftRegister, type ShiftRegisterState } from './shift-register';
import { TimeOfDay, type TimeOfDayState } from './time-of-day';
import { Timer, type TimerState } from './timer';

const PB6 = 0x40;
const PB7 = 0x80;

export interface CiaState {
  cycle: number;
  dataA: number;
  dataB: number;
  directionA: number;
  directionB: number;
  timerA: TimerState;
  timerB: TimerState;
  clock: TimeOfDayState;
  shifter: ShiftRegisterState;
  interrupts: InterruptControlState;
}

/**
 * The MOS 6526: two ports, two timers, a clock, a shift register and an interrupt line.
 * `tick` is the chip. `catchUp` gives the same result, but jumps over the cycles in which the timers only count.
 * In each cycle the chip ticks first and the CPU's access comes second.
 */
export class Cia {
  readonly timerA = new Timer(CIA_CONTROL.COUNT_CNT);
  readonly timerB = new Timer(CIA_CONTROL.COUNT_CNT | CIA_CONTROL.COUNT_TIMER_A);
  readonly clock = new TimeOfDay();
  readonly shifter = new ShiftRegister();
  readonly interrupts = new InterruptControl();
  dataA = 0;
  dataB = 0;
  directionA = 0;
  directionB = 0;
  /** The last cycle that has been run. */
  private cycle = -1;
  private nextMainsPulse = 0;

  constructor(private readonly model: Model) {}

  /** The levels that the chip gives its port pins. An input is pulled up. */
  get portA(): number {
    return this.dataA | (this.directionA ^ 0xff);
  }

  get portB(): number {
    let levels = this.dataB | (this.directionB ^ 0xff);
    if (this.timerA.control & CIA_CONTROL.PORT_OUTPUT) levels = (levels & ~PB6) | (this.timerA.output ? PB6 : 0);
    if (this.timerB.control & CIA_CONTROL.PORT_OUTPUT) levels = (levels & ~PB7) | (this.timerB.output ? PB7 : 0);
    return levels;
  }

  /** Left alone, the chip does not pull /IRQ before this cycle. */
  nextInterruptCheck(): number {
    return this.interrupts.isLineSettled ? Infinity : this.cycle + this.quietCycles() + 1;
  }

  catchUp(cycle: number): void {
    while (this.cycle < cycle) {
      const quiet = Math.min(this.quietCycles(), cycle - this.cycle);
      this.timerA.skip(quiet);
      this.timerB.skip(quiet);
      this.cycle += quiet;
      if (this.cycle < cycle) this.tick();
    }
  }

  tick(): void {
    const { timerA, timerB } = this;
    const cycle = ++this.cycle;
    const underflowA = timerA.tick(false);
    let sources = underflowA ? CIA_INTERRUPT.TIMER_A : 0;
    if (timerB.tick(underflowA && (timerB.control & CIA_CONTROL.COUNT_TIMER_A) !== 0)) sources |= CIA_INTERRUPT.TIMER_B;
    if (this.shifter.tick(underflowA)) sources |= CIA_INTERRUPT.SERIAL;
    if (this.clock.running && cycle === this.nextMainsPulse) {
      this.findMainsPulse();
      if (this.clock.pulse((timerA.control & CIA_CONTROL.TOD_50_HZ) !== 0)) sources |= CIA_INTERRUPT.ALARM;
    }
    this.interrupts.tick(cycle, sources);
  }

  peek(cycle: number, register: number): number {
    this.catchUp(cycle);
    switch (register) {
      case CIA.PORT_A:
        return this.portA;
      case CIA.PORT_B:
        return this.portB;
      case CIA.DIRECTION_A:
        return this.directionA;
      case CIA.DIRECTION_B:
        return this.directionB;
      case CIA.TIMER_A_LOW:
        return this.timerA.counter & 0xff;
      case CIA.TIMER_A_HIGH:
        return this.timerA.counter >> 8;
      case CIA.TIMER_B_LOW:
        return this.timerB.counter & 0xff;
      case CIA.TIMER_B_HIGH:
        return this.timerB.counter >> 8;
      case CIA.SERIAL_DATA:
        return this.shifter.data;
      case CIA.INTERRUPT_CONTROL:
        return this.interrupts.peek();
      case CIA.CONTROL_A:
        return this.timerA.control;
      case CIA.CONTROL_B:
        return this.timerB.control;
      default:
        return this.clock.peek(register - CIA.TOD_TENTHS);
    }
  }

  read(cycle: number, register: number): number {
    const value = this.peek(cycle, register);
    if (register === CIA.INTERRUPT_CONTROL) return this.interrupts.read();
    if (register >= CIA.TOD_TENTHS && register <= CIA.TOD_HOURS) return this.clock.read(register - CIA.TOD_TENTHS);
    return value;
  }

  write(cycle: number, register: number, value: number): void {
    this.catchUp(cycle);
    switch (register) {
      case CIA.PORT_A:
        this.dataA = value;
        return;
      case CIA.PORT_B:
        this.dataB = value;
        return;
      case CIA.DIRECTION_A:
        this.directionA = value;
        return;
      case CIA.DIRECTION_B:
        this.directionB = value;
        return;
      case CIA.TIMER_A_LOW:
        return this.timerA.writeLow(value);
      case CIA.TIMER_A_HIGH:
        return this.timerA.writeHigh(value);
      case CIA.TIMER_B_LOW:
        return this.timerB.writeLow(value);
      case CIA.TIMER_B_HIGH:
        return this.timerB.writeHigh(value);
      case CIA.SERIAL_DATA:
        return this.shifter.write(value, (this.timerA.control & CIA_CONTROL.SERIAL_OUTPUT) !== 0);
      case CIA.INTERRUPT_CONTROL:
        return this.interrupts.write(value);
      case CIA.CONTROL_A:
        if ((value ^ this.timerA.control) & CIA_CONTROL.SERIAL_OUTPUT) {
          this.shifter.setDirection((value & CIA_CONTROL.SERIAL_OUTPUT) !== 0);
        }
        return this.timerA.writeControl(value);
      case CIA.CONTROL_B:
        return this.timerB.writeControl(value);
      default:
        return this.writeClock(register - CIA.TOD_TENTHS, value);
    }
  }

  reset(cycle: number): void {
    this.cycle = cycle;
    this.dataA = this.dataB = this.directionA = this.directionB = 0;
    for (const part of [this.timerA, this.timerB, this.clock, this.shifter, this.interrupts]) part.reset();
  }

  save(): CiaState {
    const { cycle, dataA, dataB, directionA, directionB } = this;
    return {
      ...{ cycle, dataA, dataB, directionA, directionB },
      timerA: this.timerA.save(),
      timerB: this.timerB.save(),
      clock: this.clock.save(),
      shifter: this.shifter.save(),
      interrupts: this.interrupts.save(),
    };
  }

  restore({ timerA, timerB, clock, shifter, interrupts, ...own }: CiaState): void {
    Object.assign(this, own);
    this.timerA.restore(timerA);
    this.timerB.restore(timerB);
    this.clock.restore(clock);
    this.shifter.restore(shifter);
    this.interrupts.restore(interrupts);
    this.findMainsPulse();
  }

  private quietCycles(): number {
    if (!this.interrupts.isQuiet || !this.shifter.isQuiet) return 0;
    const timers = Math.min(this.timerA.quietCycles(), this.timerB.quietCycles());
    return this.clock.running ? Math.min(timers, this.nextMainsPulse - this.cycle - 1) : timers;
  }

  private writeClock(index: number, value: number): void {
    const toAlarm = (this.timerB.control & CIA_CONTROL.SET_ALARM) !== 0;
    if (this.clock.write(index, value, toAlarm)) this.interrupts.flags |= CIA_INTERRUPT.ALARM;
    this.findMainsPulse();
  }

  private findMainsPulse(): void {
    const { clockHz, mainsHz } = this.model;
    const pulsesSoFar = Math.floor((this.cycle * mainsHz) / clockHz);
    this.nextMainsPulse = Math.ceil(((pulsesSoFar + 1) * clockHz) / mainsHz);
  }
}
