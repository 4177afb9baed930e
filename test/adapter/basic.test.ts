import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Dap, debug, debugTo } from '../support/dap';
import { folderWith } from '../support/folders';
import { breadbin, ROM_SETS } from '../support/run';
import { GAME } from './programs';

describe.each(ROM_SETS)('BASIC on the $name ROMs', ({ roms }) => {
  const game = (text: string) => debugTo(text, { 'game.bas': GAME }, { roms });

  it('stops on entry, and steps by statement', async () => {
    const dap = await debug({ 'game.bas': GAME }, { roms, stopOnEntry: true });
    expect(await dap.start()).toBe('dim hits(3)');
    expect(await dap.times(6, 'next')).toEqual([
      'name$="ann"',
      'for level=1 to 3',
      'gosub 100',
      'sum=sum+10',
      'next level',
      'gosub 100',
    ]);
    expect(await dap.times(4, 'stepIn')).toEqual([
      'hits(level)=level*2',
      'greeting$="hi "+name$',
      'if level=2 then',
      'lives%=-3',
    ]);
    expect(await dap.go('stepOut')).toBe('sum=sum+10');
    expect(await dap.go('next', { granularity: 'line' })).toBe('next level');
    expect(await dap.go('stepOut')).toMatch(/^print "done"/);
  });

  it('shows GOSUB and FOR in the call stack, and variables by their full names', async () => {
    const dap = await debug({ 'game.bas': GAME }, { roms });
    await dap.breakAt([{ at: 'return', condition: 'level=2' }]);
    await dap.start();
    expect(await dap.stack()).toEqual([
      'Line 120: return',
      'GOSUB in line 30: gosub 100',
      'FOR level in line 20: for level=1 to 3',
    ]);
    expect(await dap.variables('BASIC variables')).toEqual({
      greeting$: '"hi ann"',
      level: '2',
      'lives%': '-3',
      name$: '"ann"',
      sum: '10',
      'hits()': '(3): 0, 2, 4, 0',
    });
  });

  it('stops at a single statement of a line', async () => {
    const dap = await debug({ 'game.bas': GAME }, { roms });
    await dap.breakAt([{ at: 'gosub', column: 14, hitCondition: '2' }]);
    expect([await dap.start(), await dap.value('level')]).toEqual(['sum=sum+10', '2']);
  });

  it('evaluates expressions with no effect on the machine', async () => {
    const dap = await game('return');
    const memory = () => dap.ask('readMemory', { memoryReference: '0x0000', count: 0x10000 });
    const before = await memory();
    expect(await dap.value('mid$(greeting$+"!",2)')).toBe('"i ann!"');
    expect(await dap.value('hits(level)/3')).toBe('.666666667');
    expect(await dap.value('peek(53281) and 15')).toBe('6');
    expect(await dap.value('[$d021] & 15')).toBe('$06 (6)');
    await dap.value('rnd(1)+fre(0)');
    await expect(dap.value('1/0')).rejects.toThrow('?DIVISION BY ZERO');
    await expect(dap.value('x')).rejects.toThrow('the program has no variable X yet');
    expect(await memory()).toEqual(before);
  });

  it('edits numbers, strings and array elements', async () => {
    const dap = await debugTo(
      'print',
      { 'a.bas': '10 dim grid(2,3):n=1:i%=2:t$="a"\n20 print n;i%;t$;grid(1,2)' },
      { roms },
    );
    const scope = await dap.scope('BASIC variables');
    for (const [name, value] of [
      ['n', 'n+.5'],
      ['i%', '-7'],
      ['t$', '"longer"+t$'],
    ])
      await dap.ask('setVariable', { ...scope, name, value });
    const grid = (await dap.children(scope)).find(({ name }) => name === 'grid()');
    expect(grid.indexedVariables).toBe(12);
    expect((await dap.children(grid, { start: 5, count: 2 })).map(({ name }) => name)).toEqual(['(1,1)', '(1,2)']);
    await dap.ask('setVariable', { ...grid, name: '(1,2)', value: '99' });
    await expect(dap.ask('setVariable', { ...scope, name: 'n', value: '"text"' })).rejects.toThrow('TYPE MISMATCH');
    await dap.ask('continue');
    await dap.untilScreenShows(' 1.5 -7 LONGERA 99');
  });

  it.each([
    ['10 a=5:gosub 20\n20 b=1:c=a/(b-1):end', 'c=a/(b-1)', '?DIVISION BY ZERO  ERROR IN 20'],
    ['10 a=5\n20 print a:goto 99', 'goto 99', "?UNDEF'D STATEMENT  ERROR IN 20"],
    ['10 a=5\n20 print a:read b:read c\n30 data 1', 'read c', '?OUT OF DATA  ERROR IN 20'],
    ['10 a=5:def fn f(x)=1/x\n20 print a:print fn f(0)', 'print fn f(0)', '?DIVISION BY ZERO  ERROR IN 20'],
    ['10 a=5:if a then prnt a', 'prnt a', '?SYNTAX  ERROR IN 10'],
  ])('stops on the error in %j with the variables intact', async (source, statement, description) => {
    const dap = await debug({ 'a.bas': source }, { roms });
    await dap.ask('setExceptionBreakpoints', { filters: ['basicError'] });
    expect([await dap.start(), dap.lastStop.description, await dap.value('a')]).toEqual([statement, description, '5']);
  });

  it('does not stop on a slip at the prompt', async () => {
    const dap = await debug({ 'a.bas': '10 end' }, { roms });
    await dap.ask('setExceptionBreakpoints', { filters: ['basicError'] });
    await dap.ask('configurationDone');
    await dap.console(':type prnt');
    await dap.untilScreenShows('?SYNTAX  ERROR\nREADY.');
  });

  it('steps through SYS into assembly and back, with one call stack', async () => {
    const files = {
      'a.bas': '10 gosub 100:end\n100 sys 49152:print peek(2)\n110 return',
      'b.asm': '* = $c000\nflash jsr store\nrts\nstore lda data\nsta 2\nrts\ndata = $c100',
      'c.bin': Uint8Array.of(77),
    };
    const dap = await debugTo('sys', files, { roms, load: ['b.asm', 'c.bin@$c100'] });
    expect(await dap.times(2, 'stepIn')).toEqual(['jsr store', 'lda data']);
    expect(await dap.stack()).toEqual([
      'store: lda data',
      'flash: jsr store',
      'Line 100: sys 49152',
      'GOSUB in line 10: gosub 100',
    ]);
    expect([await dap.go('stepOut'), await dap.go('next'), await dap.value('peek(2)')]).toEqual([
      'rts',
      'print peek(2)',
      '77',
    ]);
    expect(await dap.times(2, 'stepBack')).toEqual(['rts', 'lda data']);
  });

  it('steps into poked machine code as a disassembly', async () => {
    const dap = await debugTo('sys', { 'a.bas': '10 poke 828,232:poke 829,96\n20 sys 828\n30 end' }, { roms });
    expect(await dap.times(3, 'stepIn')).toEqual([expect.stringMatching(/inx$/), 'rts', 'end']);
  });

  it('debugs a tokenized program on its listing', async () => {
    const folder = folderWith({ 'game.bas': GAME });
    breadbin(['build', 'game.bas'], folder);
    const dap = new Dap(folder);
    await dap.initialize();
    await dap.launch('game.prg', { roms, stopOnEntry: true });
    expect(await dap.start()).toBe('dim hits(3)');
    const [{ source }] = await dap.frames();
    expect((await dap.ask('setBreakpoints', { source, breakpoints: [{ line: 8 }] })).breakpoints[0].verified).toBe(
      true,
    );
    expect([await dap.go('continue'), await dap.value('greeting$')]).toEqual(['return', '"hi ann"']);
  });

  it('follows a program that is edited on the C64', async () => {
    const dap = await debug({ 'a.bas': '10 a=1\n20 end\n30 b=2' }, { roms });
    await dap.breakAt(['b=2']);
    await dap.ask('configurationDone');
    await Promise.all([
      once(dap, 'stopped'),
      dap.ask('breadbin.type', { text: '20 rem a longer line\n40 c=3\nrun\n' }),
    ]);
    expect([await dap.here(), await dap.go('next')]).toEqual(['b=2', 'c=3']);
    expect((await dap.frames())[0].source.sourceReference).toBeGreaterThan(0);
  });

  it('pauses on a statement, also while it waits for input', async () => {
    const dap = await debug({ 'a.bas': '10 print "go":input "name";n$\n20 print "on"\n30 goto 30' }, { roms });
    await dap.ask('configurationDone');
    await dap.untilScreenShows('NAME?');
    expect(await dap.go('pause')).toBe('input "name";n$');
    await dap.console(':type bob');
    expect([await dap.go('next'), await dap.value('n$')]).toEqual(['print "on"', '"bob"']);
    await dap.ask('continue');
    await dap.untilScreenShows('ON');
    expect(await dap.go('pause')).toBe('goto 30');
  });

  it('stops when a variable or an element is written or read, though arrays move and strings are collected', async () => {
    const source =
      '10 dim a(3),s$(1):s$(1)="x"+"y"\n20 a(2)=5\n30 p=1:q=2:f=fre(0):a(1)=1\n40 a(2)=a(2)+1\n50 r=len(s$(1))\n60 late=9\n70 end';
    const dap = await debugTo('a(2)=5', { 'a.bas': source }, { roms });
    const { dataId } = await dap.ask('dataBreakpointInfo', { name: 'a(2)', frameId: 1 });
    await dap.ask('setDataBreakpoints', {
      breakpoints: [{ dataId }, { dataId: 'basic:s$(1)', accessType: 'readWrite' }, { dataId: 'basic:late' }],
    });
    const stops = [];
    while (stops.length < 4) stops.push([await dap.go('continue'), dap.lastStop.description]);
    expect(stops).toEqual([
      ['p=1', 'Line 20 wrote a(2)'],
      ['r=len(s$(1))', 'Line 40 wrote a(2)'],
      ['late=9', 'Line 50 read s$(1)'],
      ['end', 'Line 60 wrote late'],
    ]);
    expect(await dap.times(3, 'reverseContinue')).toEqual(['late=9', 'r=len(s$(1))', 'p=1']);
  });

  it('goes backwards by statement, and to the last write of a variable', async () => {
    const dap = await game('"done"');
    expect(await dap.times(3, 'stepBack')).toEqual(['next level', 'sum=sum+10', 'gosub 100']);
    expect(await dap.value('sum')).toBe('20');
    expect([await dap.go('breadbin.lastWrite', { expression: 'lives%' }), await dap.value('level')]).toEqual([
      'lives%=-3',
      '2',
    ]);
    expect(await dap.go('breadbin.lastWrite', { expression: 'hits(1)' })).toBe('hits(level)=level*2');
    expect(await dap.value('level')).toBe('1');
  });

  it('finds the POKE that wrote an address', async () => {
    const dap = await debugTo('end', { 'a.bas': '10 a=1:poke 53280,2:a=2\n20 end' }, { roms });
    expect(await dap.go('breadbin.lastWrite', { expression: '$d020' })).toBe('poke 53280,2');
  });

  it('jumps to another statement', async () => {
    const dap = await debugTo('a=2', { 'a.bas': '10 a=1\n20 a=2\n30 print "a is";a' }, { roms });
    const { targets } = await dap.ask('gotoTargets', { source: { path: join(dap.folder, 'a.bas') }, line: 3 });
    expect(await dap.go('goto', { targetId: targets[0].id })).toBe('print "a is";a');
    await dap.ask('continue');
    await dap.untilScreenShows('A IS 1');
  });

  it('binds breakpoints in a source with labels and includes', async () => {
    const dap = await debug(
      { 'a.bas': 'gosub hello\nend\n#include "b.bas"', 'b.bas': '# a comment\nhello:\n  print "hi"\n  return' },
      { roms },
    );
    expect((await dap.breakAt([1], 'b.bas'))[0]).toMatchObject({ verified: true, line: 3 });
    expect(await dap.start()).toBe('print "hi"');
  });

  it('shows values inline', async () => {
    const dap = await game('next level');
    const { values } = await dap.ask('breadbin.inlineValues', { path: join(dap.folder, 'game.bas') });
    expect(values.slice(-2)).toEqual([
      { line: 3, text: 'sum = 10' },
      { line: 4, text: 'level = 1' },
    ]);
  });
});
