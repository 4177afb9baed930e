import fc from 'fast-check';
import { deepStrictEqual, notDeepStrictEqual } from 'node:assert';
import { describe, expect, it } from 'vitest';
import { parseKeystrokes } from '../../src/debugger/builtin/keystrokes';
import { summarize, toCpuProfile } from '../../src/debugger/replay/profile-formats';
import { profile } from '../../src/debugger/replay/profiler';
import { readTimeline } from '../../src/debugger/replay/timeline';
import type { Input } from '../../src/debugger/target';
import { encodeD64 } from '../../src/media/d64/disk';
import { createDisk } from '../../src/media/d64/image';
import { open } from '../support/debugger';

/** What it writes to the disk, the screen and the SID depends on keys, joystick, timers and edits. */
const BUSY = `10 open 2,8,2,"#":open 15,8,15:poke 54287,200:poke 54290,129:poke 53269,3
20 get k$:j=peek(56320):print#2,k$;j;peek(2);peek(54299)
30 print#15,"u2";2;0;1;n and 15:n=n+1:poke 53248,j:print k$;rnd(0):goto 20`;

const input: fc.Arbitrary<Input> = fc.oneof(
  fc.record({
    kind: fc.constant('key' as const),
    key: fc.constantFrom(...(['A', 'SPACE', 'LSHIFT', '7'] as const)),
    down: fc.boolean(),
  }),
  fc.record({ kind: fc.constant('joystick' as const), port: fc.constant(2 as const), bits: fc.nat(31) }),
  fc.constant({ kind: 'type' as const, codes: parseKeystrokes('hi') }),
  fc.nat(255).map((byte) => ({ kind: 'poke' as const, space: 'cpu' as const, address: 2, bytes: [byte] })),
);

describe('history', () => {
  it('gives the identical machine and picture when it is gone back over and replayed, with input and disk writes', async () => {
    const script = fc.array(fc.record({ cycles: fc.integer({ min: 1, max: 200_000 }), input }), {
      minLength: 5,
      maxLength: 9,
    });
    const property = fc.asyncProperty(script, fc.infiniteStream(fc.nat()), async (steps, choices) => {
      const { debuggee, target } = await open(
        { 'a.bas': BUSY, 'w.d64': encodeD64(createDisk('WORK')) },
        { disk: 'w.d64' },
      );
      const now = async () => ({
        state: target.computer.save(),
        frame: Buffer.from((await target.picture('beam')).pixels).toString('latin1'),
      });
      const blankDisk = target.computer.bus.disk(8);
      await debuggee.start(false, { cycles: 600_000 });
      const moments = [];
      for (const step of steps) {
        await debuggee.continue({ cycles: step.cycles });
        await debuggee.input(step.input);
        moments.push({ cycle: debuggee.view.cycle, ...(await now()) });
      }
      notDeepStrictEqual(target.computer.bus.disk(8)?.image, blankDisk?.image);
      for (let round = 0; round < 3; round++) {
        const [from, to] = [0, 0]
          .map(() => choices.next().value % moments.length)
          .sort((a, b) => a - b)
          .map((index) => moments[index]);
        await debuggee.goToCycle(from.cycle);
        deepStrictEqual({ cycle: debuggee.view.cycle, ...(await now()) }, from);
        await debuggee.continue({ cycles: to.cycle - from.cycle });
        deepStrictEqual({ cycle: debuggee.view.cycle, ...(await now()) }, to);
      }
    });
    await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 4), endOnFailure: true });
  });

  it('keeps its future when a key that was down at a breakpoint is let go', async () => {
    const { debuggee, target } = await open({ 'a.asm': '* = $c000\njmp *' });
    await debuggee.start(false, { cycles: 100_000 });
    const before = debuggee.view.cycle;
    await debuggee.continue({ cycles: 50_000 });
    await debuggee.input({ kind: 'key', key: 'A', down: true });
    await debuggee.continue({ cycles: 50_000 });
    await debuggee.goToCycle(before);
    await debuggee.input({ kind: 'key', key: 'A', down: false });
    await debuggee.continue({ cycles: 200_000 });
    expect([[...debuggee.view.ram.slice(0x277, 0x277 + debuggee.view.ram[0xc6])], target.computer.held.keys]).toEqual([
      [65],
      [],
    ]);
  });

  it('lets go of a key that was down at the moment from which a new future begins', async () => {
    const { debuggee, target } = await open({ 'a.asm': '* = $c000\njmp *' });
    await debuggee.start(false, { cycles: 100_000 });
    await debuggee.input({ kind: 'key', key: 'A', down: true });
    await debuggee.continue({ cycles: 50_000 });
    const whileDown = debuggee.view.cycle;
    await debuggee.continue({ cycles: 50_000 });
    await debuggee.input({ kind: 'key', key: 'A', down: false });
    await debuggee.goToCycle(whileDown);
    await debuggee.input({ kind: 'registers', values: { a: 1 } });
    expect([target.computer.held.keys, target.past.lastCycle]).toEqual([['A'], whileDown]);
    await debuggee.continue({ cycles: 50_000 });
    expect(debuggee.view.ram[0xc5]).toBe(64);
  });
});

const MULTIPLEXER = `* = $c000
      sei
      lda #$7f
      sta $dc0d
      bit $dc0d
      lda #$35
      sta $01
      lda #<split
      sta $fffe
      lda #>split
      sta $ffff
      lda #$1b
      sta $d011
      lda #40
      sta $d012
      lda #1
      sta $d015
      sta $d01a
      sta $d019
      cli
idle  jmp idle
split lda $d012
      clc
      adc #20
      sta $d001
      lda $d012
      eor #40 xor 140
      sta $d012
      lda #1
      sta $d019
      rti`;

describe('the raster timeline', () => {
  it('has bad lines, interrupts, each write with its line, and each showing of a multiplexed sprite', async () => {
    const { debuggee } = await open({ 'a.asm': MULTIPLEXER });
    await debuggee.start(false, { cycles: 300_000 });
    const { badLines, sprites, requests, events } = readTimeline(debuggee.context);
    const sorted = <T>(items: T[]) => items.sort((a, b) => Number(a) - Number(b));
    expect(sorted(badLines.map(({ line }) => line))).toEqual(Array.from({ length: 25 }, (_, row) => 51 + 8 * row));
    expect(sorted(requests.map(({ at }) => at.line))).toEqual([40, 140]);
    expect(sorted(sprites.flatMap(({ fetches }) => fetches.map(({ line }) => line)))).toEqual(
      [60, 160].flatMap((top) => Array.from({ length: 21 }, (_, row) => top + row)),
    );
    expect(events.filter(({ kind }) => kind === 'irq')).toEqual([
      expect.objectContaining({ cycles: 41 }),
      expect.objectContaining({ cycles: 41 }),
    ]);

    const write = events.find((event) => event.kind === 'write' && event.register === 0xd001 && event.value === 160)!;
    expect([write.at.line, write.location?.line]).toEqual([140, 25]);
    await debuggee.goToCycle(write.moment);
    expect([debuggee.callStack()[0].location?.line, debuggee.view.beam()]).toEqual([
      25,
      { line: 140, cycle: write.at.cycle - 3 },
    ]);
  });
});

describe('the profiler', () => {
  it('accounts for every cycle by routine and by line', async () => {
    const source =
      '* = $c000\nsei\nlda #0\nsta $d011\nmain jsr slow\njsr fast\njmp main\nslow jsr fast\nnop\nrts\nfast rts';
    const { debuggee } = await open({ 'a.asm': source });
    await debuggee.start(false, { cycles: 300_000 });
    const result = await profile(debuggee.context, 41 * 1000);
    const { cycles, routines, lines } = summarize(result);
    const perRound = (spent: number) => Math.round(spent / 1000);
    expect(
      routines.map(({ name, selfCycles, totalCycles }) => [name, perRound(selfCycles), perRound(totalCycles)]),
    ).toEqual([
      ['main', 15, 41],
      ['slow', 14, 20],
      ['fast', 12, 12],
    ]);
    expect([lines[0].line, perRound(lines[0].cycles), lines.reduce((sum, line) => sum + line.cycles, 0)]).toEqual([
      11,
      12,
      cycles,
    ]);

    const { nodes, samples, timeDeltas, endTime } = toCpuProfile(result, (file) => file) as any;
    const slow = nodes.find(({ callFrame }: any) => callFrame.functionName === 'slow');
    expect([slow.callFrame.lineNumber, slow.positionTicks.map(({ line }: any) => line).sort()]).toEqual([
      7,
      [10, 8, 9],
    ]);
    expect(perRound(timeDeltas[samples.indexOf(slow.id) + 1])).toBe(14);
    expect(timeDeltas.reduce((sum: number, delta: number) => sum + delta)).toBe(endTime);
  });

  it('charges BASIC to its lines, through GOSUB, and keeps interrupts apart', async () => {
    const { debuggee } = await open({ 'a.bas': '10 gosub 100\n20 goto 10\n100 a=sqr(2)\n110 return' });
    await debuggee.start(false, { cycles: 900_000 });
    const { cycles, routines } = summarize(await profile(debuggee.context, 500_000));
    const share = (name: string, field: 'selfCycles' | 'totalCycles') =>
      routines.find((routine) => routine.name === name)![field] / cycles;
    expect(routines.map(({ name }) => name).sort()).toEqual(['Line 10', 'Line 100', 'Line 110', 'Line 20', '[IRQ]']);
    expect(share('Line 100', 'selfCycles')).toBeGreaterThan(0.85);
    expect(share('Line 10', 'totalCycles')).toBeGreaterThan(share('Line 100', 'selfCycles'));
  });

  it('ends early when it is cancelled', async () => {
    const { debuggee } = await open({ 'a.bas': '10 goto 10' });
    await debuggee.start(false, { cycles: 3_000_000 });
    const controller = new AbortController();
    const result = profile(debuggee.context, 3_000_000, controller.signal);
    controller.abort();
    expect((await result).cycles).toBeLessThan(200_000);
  });
});
