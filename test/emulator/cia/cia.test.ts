import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CIA, CIA_CONTROL, CIA_INTERRUPT } from '../../../src/c64/cia-registers';
import { MODELS } from '../../../src/c64/model';
import { Cia } from '../../../src/emulator/cia/cia';

const { START, LOAD, ONE_SHOT, PORT_OUTPUT, TOGGLE, COUNT_TIMER_A, SERIAL_OUTPUT } = CIA_CONTROL;
const ICR = CIA.INTERRUPT_CONTROL;

/** Makes the writes well before cycle 100, except the last, which it makes in that cycle. */
function ciaAfter(...writes: [register: number, value: number][]) {
  const cia = new Cia(MODELS.pal);
  writes.forEach((write, index) => cia.write(index === writes.length - 1 ? 100 : index * 4, ...write));
  return cia;
}

const latchA = (value: number): [number, number][] => [
  [CIA.TIMER_A_LOW, value],
  [CIA.TIMER_A_HIGH, 0],
];

/** A register in each cycle from 101 on. */
function series(cia: Cia, register: number, count: number, mask = 0xff) {
  return Array.from({ length: count }, (_, index) => cia.peek(101 + index, register) & mask);
}

describe('timers', () => {
  it('start two cycles late and show the latch twice instead of zero', () => {
    const cia = ciaAfter(...latchA(3), [CIA.CONTROL_A, START]);
    expect(series(cia, CIA.TIMER_A_LOW, 11)).toEqual([3, 3, 2, 1, 3, 3, 2, 1, 3, 3, 2]);
  });

  it('lose one more cycle to a forced load', () => {
    const cia = ciaAfter([CIA.TIMER_A_LOW, 9], [CIA.CONTROL_A, START | LOAD]);
    expect(series(cia, CIA.TIMER_A_LOW, 5)).toEqual([0xff, 9, 9, 8, 7]);
  });

  it('stop after one shot', () => {
    const cia = ciaAfter(...latchA(2), [CIA.CONTROL_A, START | ONE_SHOT]);
    expect(series(cia, CIA.CONTROL_A, 5, START)).toEqual([1, 1, 1, 0, 0]);
    expect(cia.peek(500, CIA.TIMER_A_LOW)).toBe(2);
  });

  it('cascade', () => {
    const timerB: [number, number][] = [
      [CIA.TIMER_B_LOW, 2],
      [CIA.TIMER_B_HIGH, 0],
      [CIA.CONTROL_B, START | COUNT_TIMER_A],
    ];
    const cia = ciaAfter(...latchA(2), ...timerB, [CIA.CONTROL_A, START]);
    expect(series(cia, CIA.TIMER_B_LOW, 14)).toEqual([2, 2, 2, 2, 2, 1, 1, 1, 0, 0, 2, 2, 2, 2]);
  });

  it.each([
    ['pulse', 0, [0, 0, 0, 1, 0, 0, 1, 0]],
    ['toggle', TOGGLE, [1, 1, 1, 0, 0, 0, 1, 1]],
  ])('%s PB6', (_, mode, expected) => {
    const cia = ciaAfter(...latchA(2), [CIA.CONTROL_A, START | PORT_OUTPUT | mode]);
    expect(series(cia, CIA.PORT_B, 8, 0x40).map((level) => level >> 6)).toEqual(expected);
  });
});

describe('interrupts', () => {
  /** Underflows in cycle 104. */
  const armed = () => ciaAfter(...latchA(2), [ICR, 0x81], [CIA.CONTROL_A, START | ONE_SHOT]);

  it('raise the flag first and the line a cycle later, until a read', () => {
    const cia = armed();
    expect(series(cia, ICR, 6)).toEqual([0, 0, 0, 0x01, 0x81, 0x81]);
    expect(cia.interrupts.lowSince).toBe(105);
    expect([cia.read(110, ICR), cia.read(114, ICR), cia.interrupts.lowSince]).toEqual([0x81, 0, Infinity]);
  });

  it('are lost to a read in the cycle of the underflow, though bit 7 shows for a cycle', () => {
    const cia = armed();
    expect([cia.read(104, ICR), cia.peek(105, ICR), cia.peek(106, ICR)]).toEqual([0x01, 0x80, 0]);
    expect(cia.interrupts.lowSince).toBe(Infinity);
  });

  it('are taken back by the second of two writes, but not by one alone', () => {
    const [once, twice] = [armed(), armed()];
    twice.write(103, ICR, 0);
    for (const cia of [once, twice]) cia.write(104, ICR, 0x01);
    expect([once.peek(110, ICR), twice.peek(110, ICR)]).toEqual([0x81, 0x01]);
  });

  it('follow when a source that has occurred is enabled', () => {
    const cia = ciaAfter(...latchA(2), [CIA.CONTROL_A, START], [ICR, 0x81]);
    expect(series(cia, ICR, 2)).toEqual([0x01, 0x81]);
  });

  it("lose timer B's flag to a read just before its underflow", () => {
    const cia = ciaAfter([CIA.TIMER_B_LOW, 2], [CIA.TIMER_B_HIGH, 0], [ICR, 0x82], [CIA.CONTROL_B, START | ONE_SHOT]);
    expect([cia.read(103, ICR), cia.read(110, ICR)]).toEqual([0, 0x80]);
  });
});

describe('the shift register', () => {
  /** Underflows in cycles 111, 121 and so on. */
  const sending = () => {
    const cia = ciaAfter(...latchA(9), [CIA.CONTROL_A, START | SERIAL_OUTPUT]);
    cia.write(104, CIA.SERIAL_DATA, 0x55);
    return cia;
  };
  const nextDone = (cia: Cia, cycle: number) => {
    while (cycle < 1000 && !(cia.read(cycle, ICR) & CIA_INTERRUPT.SERIAL)) cycle++;
    return cycle;
  };

  it('is done four cycles into the last bit, and takes sixteen underflows for a byte that follows', () => {
    const cia = sending();
    cia.write(108, CIA.SERIAL_DATA, 0xaa);
    expect([nextDone(cia, 109), nextDone(cia, 256), nextDone(cia, 416)]).toEqual([255, 415, 1000]);
  });

  it('cuts the last bit short for two writes', () => {
    const cia = sending();
    nextDone(cia, 105);
    cia.write(256, CIA.SERIAL_DATA, 1);
    cia.write(258, CIA.SERIAL_DATA, 2);
    expect(nextDone(cia, 259)).toBe(405);
  });

  it.each([
    [115, 204],
    [128, 1000],
  ])('reports a byte that was cut off in cycle %i only if CNT was low', (cycle, expected) => {
    const cia = sending();
    cia.write(cycle, CIA.CONTROL_A, 0);
    cia.write(200, CIA.CONTROL_A, SERIAL_OUTPUT);
    expect(nextDone(cia, 201)).toBe(expected);
  });
});

it('jumping over quiet cycles gives the state that ticking gives, and no interrupt comes before its forecast', () => {
  const access = fc.record({
    wait: fc.oneof(fc.integer({ min: 1, max: 6 }), fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 9000 })),
    register: fc.integer({ min: CIA.TIMER_A_LOW, max: CIA.CONTROL_B }),
    value: fc.option(fc.oneof(fc.nat(3), fc.nat(255), fc.constantFrom(0x11, 0x41, 0x51, 0x9f))),
  });
  fc.assert(
    fc.property(fc.array(access, { minLength: 60, maxLength: 120 }), (accesses) => {
      const [lazy, plain] = [new Cia(MODELS.pal), new Cia(MODELS.pal)];
      let cycle = -1;
      for (const { wait, register, value } of accesses) {
        const forecast = lazy.nextInterruptCheck();
        const before = plain.interrupts.lowSince;
        for (const end = cycle + wait; cycle < end; cycle++) plain.tick();
        if (plain.interrupts.lowSince !== before) expect(plain.interrupts.lowSince).toBeGreaterThanOrEqual(forecast);
        if (value === null) expect(lazy.read(cycle, register)).toBe(plain.read(cycle, register));
        else for (const cia of [lazy, plain]) cia.write(cycle, register, value);
        expect(JSON.stringify(lazy.save())).toBe(JSON.stringify(plain.save()));
      }
    }),
  );
});
