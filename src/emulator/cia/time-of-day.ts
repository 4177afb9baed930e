/** A time is the four registers in one number, tenths in the low byte. */
const TIME_BITS = 0x9f7f7f0f | 0;
const HOURS_SHIFT = 24;
const PM = 0x80;
const TENTHS = 0;
const HOURS = 3;

/** The digits below the hours: where each lies, how wide it is, and the value from which it carries. */
const DIGITS = [
  { shift: 0, mask: 0xf, last: 9 },
  { shift: 8, mask: 0xf, last: 9 },
  { shift: 12, mask: 0x7, last: 5 },
  { shift: 16, mask: 0xf, last: 9 },
  { shift: 20, mask: 0x7, last: 5 },
];

export interface TimeOfDayState {
  time: number;
  alarm: number;
  /** What reads give between a read of the hours and a read of the tenths. */
  frozen: number | null;
  running: boolean;
  divider: number;
}

/** The 6526's BCD clock, driven by the mains. Methods that return true have made the time meet the alarm. */
export class TimeOfDay {
  time = 1 << HOURS_SHIFT;
  alarm = 0;
  running = false;
  private frozen: number | null = null;
  private divider = 0;

  /** One period of the mains. The divider is compared, not bounded: past 5 at 50 Hz it wraps with no tenth. */
  pulse(is50Hz: boolean): boolean {
    const isDue = this.divider === (is50Hz ? 4 : 5);
    this.divider = isDue ? 0 : (this.divider + 1) % 6;
    if (!isDue) return false;
    this.time = nextTenth(this.time);
    return this.time === this.alarm;
  }

  /** `index` is 0 for the tenths to 3 for the hours. */
  peek(index: number): number {
    return ((this.frozen ?? this.time) >> (index * 8)) & 0xff;
  }

  read(index: number): number {
    const value = this.peek(index);
    if (index === HOURS) this.frozen ??= this.time;
    if (index === TENTHS) this.frozen = null;
    return value;
  }

  write(index: number, value: number, toAlarm: boolean): boolean {
    const matched = this.time === this.alarm;
    if (toAlarm) {
      this.alarm = withByte(this.alarm, index, value);
    } else {
      // The chip flips AM/PM whenever the hour becomes 12, also by a write.
      this.time = withByte(this.time, index, index === HOURS && (value & 0x1f) === 0x12 ? value ^ PM : value);
      if (index === HOURS) this.running = false;
      if (index === TENTHS && !this.running) {
        this.running = true;
        this.divider = 0;
      }
    }
    return !matched && this.time === this.alarm;
  }

  reset(): void {
    this.restore({ time: 1 << HOURS_SHIFT, alarm: 0, frozen: null, running: false, divider: 0 });
  }

  save(): TimeOfDayState {
    const { time, alarm, frozen, running, divider } = this;
    return { time, alarm, frozen, running, divider };
  }

  restore(state: TimeOfDayState): void {
    Object.assign(this, state);
  }
}

function withByte(time: number, index: number, value: number): number {
  const shift = index * 8;
  return ((time & ~(0xff << shift)) | (value << shift)) & TIME_BITS;
}

/** Each digit is a binary counter that carries only from its last decimal value, so an invalid one wraps in silence. */
function nextTenth(time: number): number {
  for (const { shift, mask, last } of DIGITS) {
    const digit = (time >> shift) & mask;
    time &= ~(mask << shift);
    if (digit !== last) return time | (((digit + 1) & mask) << shift);
  }
  return withByte(time, HOURS, nextHour(time >>> HOURS_SHIFT));
}

function nextHour(register: number): number {
  const hour = register & 0x1f;
  const half = register & PM;
  if (hour === 0x09) return half | 0x10;
  if (hour === 0x11) return (half ^ PM) | 0x12;
  if (hour === 0x12) return half | 0x01;
  return half | (hour & 0x10) | ((hour + 1) & 0x0f);
}
