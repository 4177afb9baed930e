import { describe, expect, it } from 'vitest';
import { FLAGS } from '../../../src/c64/processor';
import type { Cpu } from '../../../src/emulator/cpu/cpu';
import { FlatBus } from '../../../src/emulator/cpu/flat-bus';
import { cpuWith, ORIGIN, steps } from '../../support/machine';

const HANDLERS = '\n nop : nop : nop\nirq nop : nop\nnmi nop : nop';

/** How many instructions run before the interrupt is entered. */
function instructionsBefore(source: string, prepare: (cpu: Cpu) => void, bus?: FlatBus) {
  const { cpu } = cpuWith(source + HANDLERS, bus);
  prepare(cpu);
  for (let count = 1; count <= 3; count++) {
    cpu.step();
    if (cpu.interruptPending) return count;
  }
  return Infinity;
}

describe('a line must be low by the last cycle but one', () => {
  it.each([
    ['nop', 0],
    ['lda $2000', 2],
    ['inc $2000,x', 5],
    ['beq *', 0],
    // A taken branch does not look again, unless it crosses a page.
    ['bne * + 2', 0],
  ])('%s', (source, latest) => {
    for (const pull of ['setIrq', 'triggerNmi'] as const) {
      expect(instructionsBefore(source, (cpu) => cpu[pull](latest))).toBe(1);
      expect(instructionsBefore(source, (cpu) => cpu[pull](latest + 1))).toBe(2);
    }
  });

  it('a branch across a page', () => {
    expect(instructionsBefore('bne * - 9', (cpu) => cpu.setIrq(2))).toBe(1);
  });
});

describe('the I flag', () => {
  const masked = (cpu: Cpu) => {
    cpu.status = FLAGS.i;
    cpu.sp = 0x80;
    cpu.setIrq(0);
  };

  it('holds an IRQ off', () => expect(instructionsBefore('nop', masked)).toBe(Infinity));
  it('is cleared too late by CLI', () => expect(instructionsBefore('cli', masked)).toBe(2));
  it('is cleared too late by PLP', () => expect(instructionsBefore('plp', masked)).toBe(2));
  it('is cleared in time by RTI', () => expect(instructionsBefore('rti', masked)).toBe(1));
  it('is set too late by SEI', () => expect(instructionsBefore('cli : sei', masked)).toBe(2));

  function holdingSecondCycle(prepare: (cpu: Cpu) => void, source: string) {
    const bus = new FlatBus();
    bus.trapPage(ORIGIN >> 8);
    const holdAndPrepare = (cpu: Cpu) => {
      bus.read = (address) => {
        if (cpu.cycle === 1) cpu.stallUntil(20);
        return bus.memory[address];
      };
      prepare(cpu);
    };
    return instructionsBefore(source, holdAndPrepare, bus);
  }

  it('changes in time when RDY holds the last cycle', () => {
    expect(holdingSecondCycle(masked, 'cli')).toBe(1);
    expect(holdingSecondCycle((cpu) => cpu.setIrq(10), 'sei')).toBe(Infinity);
    expect(holdingSecondCycle((cpu) => cpu.setIrq(10), 'nop')).toBe(1);
  });
});

describe('entry', () => {
  it('takes seven cycles and pushes the status without B', () => {
    const { cpu, memory, labels } = cpuWith(`sec${HANDLERS}`);
    cpu.setIrq(0);
    steps(cpu, 2);
    expect(cpu).toMatchObject({ pc: labels.irq, cycle: 9, interruptDisable: 1 });
    expect([...memory.subarray(0x1fd, 0x200)]).toEqual([0x21, 0x01, 0x10]);
  });

  it('an NMI in the first four cycles takes over a BRK', () => {
    const { cpu, memory, labels } = cpuWith(`brk${HANDLERS}`);
    cpu.triggerNmi(3);
    steps(cpu, 2);
    expect(cpu).toMatchObject({ pc: labels.nmi + 1, interruptPending: false });
    expect(memory[0x1fd] & FLAGS.b).toBe(FLAGS.b);
  });

  it("a later one waits for the handler's first instruction", () => {
    const { cpu, labels } = cpuWith(`brk${HANDLERS}`);
    cpu.triggerNmi(4);
    steps(cpu, 2);
    expect(cpu).toMatchObject({ pc: labels.irq + 1, interruptPending: true });
  });
});
