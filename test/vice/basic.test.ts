import { expect } from 'vitest';
import { GAME } from '../adapter/programs';
import { Dap } from '../support/dap';
import { attached, scenario } from './scenario';

scenario(
  'basic',
  'breaks, steps and watches variables in BASIC',
  attached({ 'a.bas': GAME }, async (dap) => {
    await dap.breakAt([{ at: '100 hits', condition: 'level=2' }]);
    expect(await dap.start()).toBe('hits(level)=level*2');
    expect(await dap.stack()).toEqual([
      'Line 100: hits(level)=level*2',
      'GOSUB in line 30: gosub 100',
      'FOR level in line 20: for level=1 to 3',
    ]);
    expect([await dap.value('greeting$'), await dap.value('sum+hits(1)')]).toEqual(['"hi ann"', '12']);
    await dap.breakAt([]);
    expect(await dap.go('next')).toBe('greeting$="hi "+name$');
    expect(await dap.go('stepOut')).toBe('sum=sum+10');
    await dap.ask('setExpression', { expression: 'sum', value: '100', frameId: 1 });
    expect(await dap.times(3, 'next')).toEqual(['next level', 'gosub 100', 'sum=sum+10']);
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId: 'basic:sum' }] });
    expect([await dap.go('continue'), dap.lastStop.description]).toEqual(['next level', 'Line 30 wrote sum']);
    expect(await dap.value('sum')).toBe('120');
  }),
);

scenario(
  'mixed',
  'steps from BASIC into machine code and back, and stops on an error',
  attached(
    {
      'a.bas': '10 gosub 100:end\n100 sys 49152:a=peek(2)\n110 print 1/(a-77)',
      'b.asm': '* = $c000\nflash jsr store\nrts\nstore lda #77\nsta 2\nrts',
    },
    async (dap) => {
      await dap.ask('setExceptionBreakpoints', { filters: ['basicError', 'brk', 'jam'] });
      expect(await dap.start()).toBe('gosub 100');
      expect(await dap.times(3, 'stepIn')).toEqual(['sys 49152', 'jsr store', 'lda #77']);
      expect(await dap.stack()).toEqual([
        'store: lda #77',
        'flash: jsr store',
        'Line 100: sys 49152',
        'GOSUB in line 10: gosub 100',
      ]);
      expect(await dap.times(2, 'stepOut')).toEqual(['rts', 'a=peek(2)']);
      expect(await dap.go('continue')).toBe('print 1/(a-77)');
      expect([dap.lastStop.description, await dap.value('a')]).toEqual(['?DIVISION BY ZERO  ERROR IN 110', '77']);
    },
    { load: ['b.asm'], stopOnEntry: true },
  ),
);

scenario('running', 'types into a program, leaves it running, and attaches to it with no source', async (port) => {
  const source = '10 input "name";n$\n20 print "hello ";n$\n30 i=i+1:goto 30';
  await attached({ 'a.bas': source }, async (dap) => {
    await dap.ask('breadbin.type', { text: 'a name of more than ten keys\n' });
    await dap.ask('configurationDone');
    await dap.untilScreenShows('HELLO A NAME OF MORE THAN TEN KEYS');
  })(port);

  const dap = new Dap('.');
  await dap.initialize();
  await dap.attach(port, undefined, { stopOnEntry: true });
  expect(await dap.start()).toMatch(/^(i=i\+1|goto 30)$/);
  expect(await dap.value('n$')).toBe('"a name of more than ten keys"');
  await dap.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'line 30' }] });
  await dap.go('continue');
  const before = await dap.number('i');
  expect(await dap.go('continue')).toBe('i=i+1');
  expect(await dap.number('i')).toBe(before + 1);
  await dap.ask('disconnect');
});
