import { expect, it } from 'vitest';
import { cpuWith, ORIGIN, steps } from '../../support/machine';

/** The targets of the frames that are live at the label `stop`, which is two calls deep. */
function framesAtStop(body: string) {
  const { cpu, labels } = cpuWith(`jsr outer : jam\nouter jsr inner\nback jam\ninner ${body}\nstop jam`);
  cpu.run(1000);
  expect(cpu.pc).toBe(labels.stop);
  return cpu.frames().map(({ target }) => Object.keys(labels).find((name) => labels[name] === target));
}

it.each([
  ['pushed data', 'pha : php', ['inner', 'outer']],
  ['PLA/PLA', 'pla : pla', ['outer']],
  ['PLA/PLA, then pushes over the place', 'pla : pla : pha : pha', ['outer']],
  ['TXS up and down again', 'tsx : txa : ldx #$ff : txs : tax : txs', []],
  ['RTS to a pushed address', 'lda #>(stop - 1) : pha : lda #<(stop - 1) : pha : rts', ['inner', 'outer']],
  ['an edited return address', 'tsx : inc $101,x', ['inner', 'outer']],
  ['a return through one', 'tsx : lda #<(stop - 1) : sta $101,x : rts', ['outer']],
])('the call stack is true after %s', (_, body, expected) => {
  expect(framesAtStop(body)).toEqual(expected);
});

it('tells calls and each kind of interrupt apart', () => {
  const { cpu, labels } = cpuWith('jsr routine\nroutine brk\nirq cli : nop : nop\nnmi nop');
  steps(cpu, 2);
  cpu.setIrq(cpu.cycle);
  steps(cpu, 3);
  cpu.triggerNmi(cpu.cycle);
  steps(cpu, 2);
  expect(cpu.frames()).toEqual([
    { kind: 'nmi', sp: 0xf4, from: labels.irq + 1, target: labels.nmi, cycle: 33 },
    { kind: 'irq', sp: 0xf7, from: labels.irq + 2, target: labels.irq, cycle: 24 },
    { kind: 'brk', sp: 0xfa, from: labels.routine, target: labels.irq, cycle: 13 },
    { kind: 'call', sp: 0xfd, from: ORIGIN, target: labels.routine, cycle: 6 },
  ]);
  cpu.sp = 0xfd;
  expect(cpu.frames().map(({ kind }) => kind)).toEqual(['call']);
});
