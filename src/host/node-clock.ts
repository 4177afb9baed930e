import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Clock } from '../debugger/builtin/pacer';

export const nodeClock: Clock = {
  now: () => performance.now(),
  sleep: (milliseconds) => (milliseconds >= 1 ? setTimeout(milliseconds) : setImmediate()),
};
