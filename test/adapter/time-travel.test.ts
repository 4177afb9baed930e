import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { debug, debugTo } from '../support/dap';
import { CALLS, INTERRUPTED } from './programs';

async function atCount(count: number) {
  const dap = await debug({ 'a.asm': CALLS });
  await dap.breakAt([{ at: 'jmp loop', condition: `x == ${count}` }]);
  await dap.start();
  await dap.breakAt([]);
  return dap;
}

describe('step back', () => {
  it('undoes each step exactly', async () => {
    const dap = await debugTo('jsr outer', { 'a.asm': CALLS });
    const state = async () => ({
      ...(await dap.variables('Registers')),
      'Cycles since last stop': '',
      here: await dap.here(),
    });
    const states = [];
    for (const step of ['stepIn', 'next', 'stepIn', 'next', 'stepOut', 'next', 'next']) {
      states.push(await state());
      await dap.go(step);
    }
    for (const expected of states.reverse()) {
      await dap.go('stepBack');
      expect(await state()).toEqual(expected);
    }
  });

  it('passes over calls by line, and enters them by instruction', async () => {
    const dap = await atCount(3);
    expect(await dap.times(5, 'stepBack')).toEqual(['stx count', 'inx', 'jsr outer', 'jmp loop', 'stx count']);
    expect([await dap.number('[count]'), await dap.number('x')]).toEqual([1, 2]);
    expect(await dap.times(4, 'stepBack', { granularity: 'instruction' })).toEqual(['inx', 'rts', 'rts', 'sty $d020']);
    expect(await dap.times(4, 'stepBack')).toEqual(['ldy #2', 'jsr inner', 'lda #1', 'jsr outer']);
  });

  it('by instruction undoes a step by instruction, but goes back into a step by line', async () => {
    const dap = await debugTo('jsr outer', { 'a.asm': CALLS });
    const byInstruction = { granularity: 'instruction' };
    expect([await dap.go('next', byInstruction), await dap.go('stepBack', byInstruction)]).toEqual([
      'inx',
      'jsr outer',
    ]);
    expect([await dap.go('next'), await dap.go('stepBack', byInstruction)]).toEqual(['inx', 'rts']);
  });

  it('passes over interrupts', async () => {
    const dap = await debug({ 'a.asm': INTERRUPTED });
    await dap.breakAt([{ at: 'jmp main', hitCondition: '20' }]);
    await dap.start();
    await dap.breakAt([]);
    for (let lap = 0; lap < 6; lap++)
      expect(await dap.times(4, 'stepBack')).toEqual(['jsr work', 'inc $0401', 'inc $0400', 'jmp main']);
  });

  it('passes over a macro as a whole', async () => {
    const dap = await debugTo('rts', { 'a.asm': '!macro pair {\ninx\niny\n}\n* = $1000\nnop\n+pair\nrts' });
    expect(await dap.times(2, 'stepBack')).toEqual(['+pair', 'nop']);
  });
});

describe('reverse continue', () => {
  it('honours every kind of breakpoint', async () => {
    const dap = await atCount(200);
    const back = async () => [await dap.go('reverseContinue'), await dap.number('x')];
    await dap.breakAt([{ at: 'inx', condition: 'x == 190' }]);
    expect(await back()).toEqual(['inx', 190]);
    await dap.breakAt([{ at: 'inx', hitCondition: '3' }]);
    expect(await back()).toEqual(['inx', 187]);
    await dap.breakAt([]);
    await dap.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'inner' }] });
    expect(await back()).toEqual(['ldy #2', 187]);
    await dap.ask('setFunctionBreakpoints', { breakpoints: [] });
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId: '$c018' }] });
    expect(await back()).toEqual(['jmp loop', 187]);
    await dap.ask('setDataBreakpoints', { breakpoints: [] });
    const line = ((await dap.number('raster')) + 310) % 312;
    await dap.ask('setFunctionBreakpoints', { breakpoints: [{ name: `raster ${line}` }] });
    await back();
    expect(await dap.number('raster')).toBe(line);
  });

  it('keeps the numbers of hits that it has counted', async () => {
    const dap = await debug({ 'a.asm': CALLS });
    await dap.breakAt([{ at: 'jmp loop', hitCondition: '%5' }]);
    await dap.start();
    const counts = [];
    for (const command of ['continue', 'continue', 'reverseContinue', 'reverseContinue', 'continue']) {
      await dap.go(command);
      counts.push(await dap.number('x'));
    }
    expect(counts).toEqual([10, 15, 10, 5, 10]);
  });

  it('finds an exception far back, and then the start of history', async () => {
    const source =
      '* = $1000\nlda #<back\nsta $0316\nlda #>back\nsta $0317\nbrk\nback dex\nbne back\ndey\nbne back\ndec rounds\nbne back\nrts\nrounds !byte 8';
    const dap = await debugTo('rts', { 'a.asm': source });
    await dap.ask('setExceptionBreakpoints', { filters: ['brk'] });
    await dap.go('reverseContinue');
    expect(dap.lastStop.description).toBe('The CPU ran a BRK at $100a');
    expect(Number((await dap.variables('Registers'))['Cycles since last stop'])).toBeLessThan(-2_000_000);
    await dap.go('reverseContinue');
    expect(dap.lastStop.description).toBe('This is the start of the recorded history');
    await dap.go('continue');
    expect(dap.lastStop.description).toBe('The CPU ran a BRK at $100a');
  });
});

describe('the last write', () => {
  it('is found at its instruction, and then the one before', async () => {
    const dap = await atCount(9);
    for (const x of [9, 8]) {
      expect([await dap.go('breadbin.lastWrite', { expression: 'count' }), await dap.number('x')]).toEqual([
        'stx count',
        x,
      ]);
    }
    expect(dap.lastStop.description).toMatch(/^This instruction wrote \$08 to \$c018, \d+ cycles before$/);
  });

  it('leaves the machine where it is if there is none', async () => {
    const dap = await atCount(2);
    expect(await dap.console(':lastwrite table')).toBe('Nothing in the recorded history wrote table');
    expect([await dap.here(), await dap.number('x')]).toEqual(['jmp loop', 2]);
  });
});

describe('a replay', () => {
  const ASKING = '10 print "{clr}";\n20 input n$\n30 print "hello ";n$\n40 end';

  it('types the same keys again, and the screen follows', async () => {
    const dap = await debugTo('input', { 'a.bas': ASKING });
    await dap.breakAt(['input', 'end']);
    await dap.ask('continue');
    await Promise.all([once(dap, 'stopped'), dap.console(':type eve')]);
    const [screen, cycles] = [await dap.screen(), await dap.value('cycles')];
    expect(screen).toBe('? EVE\nHELLO EVE');
    expect([await dap.go('reverseContinue'), await dap.screen()]).toEqual(['input n$', '']);
    expect([await dap.go('continue'), await dap.screen(), await dap.value('cycles')]).toEqual(['end', screen, cycles]);
  });

  it('repeats an edit, unless the past is changed before it', async () => {
    const dap = await debugTo('ldx', { 'a.asm': '* = $1000\nldx #1\nldy #1\nnop\ninx\nrts' });
    await dap.times(2, 'next');
    await dap.console(':set x = 50');
    await dap.times(2, 'next');
    await dap.times(3, 'stepBack');
    expect(await dap.number('x')).toBe(1);
    await dap.times(3, 'next');
    expect(await dap.number('x')).toBe(51);
    await dap.times(3, 'stepBack');
    await dap.console(':set a = 7');
    await dap.times(3, 'next');
    expect([await dap.number('a'), await dap.number('x')]).toEqual([7, 2]);
  });
});

describe('a snapshot', () => {
  it('restores the whole machine in another session, and the next step goes on from it', async () => {
    const first = await atCount(77);
    await first.console(':save state.c64snap');
    const second = await debugTo('ldx', { 'a.asm': CALLS });
    expect(await second.go('breadbin.restoreSnapshot', { path: join(first.folder, 'state.c64snap') })).toBe('jmp loop');
    for (const dap of [first, second]) await dap.times(3, 'stepIn');
    expect(await second.variables('Registers')).toEqual(await first.variables('Registers'));
    expect(await second.stack()).toEqual(await first.stack());
  });

  it('that is damaged or too new is refused, and the machine is left as it was', async () => {
    const dap = await atCount(3);
    await dap.console(':save good.c64snap');
    const good = readFileSync(join(dap.folder, 'good.c64snap'));
    const refusals = [
      [good.subarray(0, good.length - 100), 'this snapshot is damaged or cut short'],
      [Buffer.from(good).fill(99, 18, 19), 'this snapshot has format 99'],
      [Buffer.from('hello'), 'this is not a Breadbin snapshot'],
    ] as const;
    for (const [bytes, message] of refusals) {
      writeFileSync(join(dap.folder, 'bad.c64snap'), bytes);
      await expect(dap.console(':restore bad.c64snap')).rejects.toThrow(`bad.c64snap:1:1: error: ${message}`);
    }
    expect([await dap.go('next'), await dap.number('x')]).toEqual(['jsr outer', 3]);
  });
});
