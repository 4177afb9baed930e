import { expect, it } from 'vitest';
import { type Observer, WATCH } from '../../src/emulator/observer';
import { machineWith, ORIGIN } from '../support/machine';

function observed(source: string, observer: Observer) {
  const { machine, labels } = machineWith(source);
  const watches = new Uint8Array(0x10000);
  machine.setWatches(watches);
  machine.observer = observer;
  return { machine, labels, watches };
}

/** A callback that notes its arguments and never asks to stop. */
function recorder() {
  const calls: unknown[][] = [];
  return { calls, record: (...args: unknown[]) => calls.push(args) < 0 };
}

it('stops on arrival, so that resuming goes once round the loop', () => {
  const { machine, watches } = observed('inx : jmp * - 1', { execute: () => true });
  watches[ORIGIN] = WATCH.EXECUTE;
  expect([machine.run(100), machine.cycle, machine.run(100), machine.cycle]).toEqual([true, 5, true, 10]);
  watches[ORIGIN] = 0;
  expect([machine.run(100), machine.cycle]).toEqual([false, 100]);
});

it('arrives only after an interrupt that comes first', () => {
  const { machine, watches } = observed('nop : nop\nnmi iny : rti', { execute: () => true });
  watches[ORIGIN + 1] = WATCH.EXECUTE;
  machine.setKey('RESTORE', true);
  machine.run(100);
  expect(machine.cpu).toMatchObject({ pc: ORIGIN + 1, y: 1 });
});

it('reports data and stack accesses, dummies marked, but no fetches', () => {
  const { calls, record } = recorder();
  const { machine, watches } = observed('inc $2000,x : pha', { access: record });
  watches.fill(WATCH.READ | WATCH.WRITE);
  machine.pokeRam(0x2000, 5);
  machine.run(10);
  expect(calls).toEqual([
    [0x2000, 5, false, true],
    [0x2000, 5, false, false],
    [0x2000, 5, true, true],
    [0x2000, 6, true, false],
    [0x1ff, 0, true, false],
  ]);
});

it('finishes the step in which a stop is asked for', () => {
  const { machine, watches } = observed('inc $2000 : nop', { access: () => (machine.requestStop(), false) });
  watches[0x2000] = WATCH.READ;
  expect([machine.run(100), machine.cycle, machine.step()]).toEqual([true, 6, false]);
});

it('reports events', () => {
  const { calls, record } = recorder();
  const { machine } = observed('pla : pha : brk\nirq jam', { event: record });
  machine.run(100);
  expect(calls.flat()).toEqual(['stackWrap', 'stackWrap', 'brk', 'jam']);
});

it("reports entries from the program and through vectors, but not the ROM's own jumps", () => {
  const { calls, record } = recorder();
  const source = 'lda #$37 : sta 1 : lda #<back : sta $326 : lda #>back : sta $327 : jsr $fff3 : jsr $ffd2\nback jam';
  const { machine, labels, watches } = observed(source, { enter: record });
  watches.fill(WATCH.ENTER);
  machine.run(200);
  expect(calls.flat()).toEqual([0xfff3, 0xffd2, labels.back]);
});
