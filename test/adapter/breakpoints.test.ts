import { describe, expect, it } from 'vitest';
import { debug, debugTo } from '../support/dap';
import { CALLS, INTERRUPTED } from './programs';

describe('a breakpoint', () => {
  it('stops only when its condition holds', async () => {
    const dap = await debug({ 'a.asm': CALLS });
    await dap.breakAt([{ at: 'jmp loop', condition: '[count] == LIMIT && x > 0' }]);
    await dap.start();
    expect(await dap.number('x')).toBe(5);
  });

  it.each([
    ['3', [3]],
    ['>= 3', [3, 4, 5]],
    ['%4', [4, 8, 12]],
  ])('with hit count %s stops at hits %j', async (hitCondition, hits) => {
    const dap = await debug({ 'a.asm': CALLS });
    await dap.breakAt([{ at: 'jmp loop', hitCondition }]);
    for (const [index, hit] of hits.entries()) {
      await (index ? dap.go('continue') : dap.start());
      expect(await dap.number('x')).toBe(hit);
    }
  });

  it('logs and goes on', async () => {
    const dap = await debug({ 'a.asm': CALLS });
    await dap.breakAt([
      { at: 'inx', logMessage: 'x is {x}, {nope}' },
      { at: 'jmp loop', condition: 'x == 2' },
    ]);
    await dap.start();
    expect(dap.output.replace(/;.*>/g, '>')).toBe(
      [0, 1].map((x) => `x is $0${x} (${x}), <there is no label, register or flag "nope">\n`).join(''),
    );
  });

  it('counts the log lines that come too fast to show', async () => {
    const dap = await debug({ 'a.asm': '* = $c000\nldx #0\nldy #0\n- dex\nbne -\ndey\nbne -\nrts' });
    await dap.breakAt([{ at: 'dex', logMessage: 'tick' }, 'rts']);
    await dap.start();
    const skipped = [...dap.output.matchAll(/(\d+) lines were left out/g)].reduce(
      (sum, [, count]) => sum + Number(count),
      0,
    );
    expect([skipped > 0, skipped + dap.output.match(/tick/g)!.length]).toEqual([true, 65536]);
  });

  it('is refused when its condition or hit count makes no sense', async () => {
    const dap = await debug({ 'a.asm': CALLS });
    const set = await dap.breakAt([
      { at: 'inx', condition: 'x ==' },
      { at: 'stx', condition: 'cuont > 1' },
      { at: 'jmp', hitCondition: 'often' },
    ]);
    expect(set.map(({ verified, message }: any) => [verified, message])).toEqual([
      [false, expect.stringContaining('at column 5')],
      [false, expect.stringContaining('the nearest name is "count"')],
      [false, '"often" is not a hit count: write 5, >=5, <5 or %5'],
    ]);
  });

  it('stops, and says why, when its condition fails at run time', async () => {
    const dap = await debug({ 'a.asm': CALLS });
    await dap.breakAt([{ at: 'inx', condition: '1 / x' }]);
    await dap.start();
    expect(dap.lastStop.description).toBe("The breakpoint's condition failed: division by zero");
  });

  it('can name a label, a KERNAL routine or an instruction', async () => {
    const dap = await debug({ 'a.asm': "* = $1000\nnop\nhere lda #'!'\njsr $ffd2\ninx\nrts" });
    const names = [{ name: 'here' }, { name: 'CHROUT', condition: "a == '!'" }, { name: 'nowhere' }];
    const { breakpoints } = await dap.ask('setFunctionBreakpoints', { breakpoints: names });
    expect(breakpoints.map(({ verified }: any) => verified)).toEqual([true, true, false]);
    await dap.ask('setInstructionBreakpoints', { breakpoints: [{ instructionReference: '0x1000', offset: 6 }] });
    expect([await dap.start(), dap.lastStop.reason]).toEqual(["lda #'!'", 'function breakpoint']);
    expect(await dap.go('continue')).toBe('CHROUT jmp (IBSOUT)');
    expect([await dap.go('continue'), dap.lastStop.reason]).toEqual(['inx', 'instruction breakpoint']);
  });

  it('can wait for the beam', async () => {
    const dap = await debugTo('ldx', { 'a.asm': CALLS });
    const { breakpoints } = await dap.ask('setFunctionBreakpoints', {
      breakpoints: [{ name: 'raster 300:20' }, { name: 'raster 400' }],
    });
    expect(breakpoints[1]).toMatchObject({ verified: false, message: 'the beam has lines 0-311 and cycles 0-62' });
    for (let frame = 0; frame < 3; frame++) {
      await dap.go('continue');
      expect(await dap.number('raster == 300 && rastercycle >= 20 && rastercycle < 28')).toBe(1);
    }
    expect(Math.abs(Number((await dap.variables('Registers'))['Cycles since last stop']) - 63 * 312)).toBeLessThan(8);
  });
});

describe('a data breakpoint', () => {
  const SOURCE =
    '* = $1000\nnop\nlda buffer + 2\niny\nsta buffer + 3\ninx\ninc buffer\ndex\nend jmp end\nbuffer !fill 4, 7';

  it.each([
    ['write', ['inx', 'dex']],
    ['read', ['iny', 'dex']],
    ['readWrite', ['iny', 'inx', 'dex']],
  ])('on %s stops after each such access to a range', async (accessType, stops) => {
    const dap = await debugTo('nop', { 'a.asm': SOURCE });
    const { dataId, description } = await dap.ask('dataBreakpointInfo', {
      ...(await dap.scope('Data')),
      name: 'buffer',
    });
    expect(description).toBe('buffer ($1010..$1013)');
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId, accessType }] });
    expect(await dap.times(stops.length, 'continue')).toEqual(stops);
    expect(dap.lastStop.reason).toBe('data breakpoint');
  });

  it('takes an address and a size, and says who wrote what', async () => {
    const dap = await debugTo('ldx', { 'a.asm': CALLS });
    const { dataId } = await dap.ask('dataBreakpointInfo', { name: '0xd01f', bytes: 2, asAddress: true });
    await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId, condition: 'x == 3' }] });
    await dap.go('continue');
    expect([dap.lastStop.description, await dap.number('x')]).toEqual([
      'The instruction at $c014 wrote $02 to $d020 (EXTCOL)',
      3,
    ]);
  });

  it('is not offered for a register', async () => {
    const dap = await debugTo('ldx', { 'a.asm': CALLS });
    expect((await dap.ask('dataBreakpointInfo', { ...(await dap.scope('Registers')), name: 'A' })).dataId).toBeNull();
  });
});

describe('an exception filter', () => {
  it.each([
    ['brk', '* = $1000\nnop\nbrk', 'The CPU ran a BRK at $1001', 3],
    ['jam', '* = $1000\nnop\n!byte 2', 'The CPU halted on a JAM opcode at $1001', 3],
    ['stackWrap', '* = $1000\nsei\n- pha\njmp -', 'The stack pointer wrapped around at $1001', 4],
    ['nmi', '* = $1000\nlda #$81\nsta $dd0d\nsta $dd0e\njmp *', 'The CPU took an NMI', 5],
  ])('stops on %s', async (filter, source, description, line) => {
    const dap = await debug({ 'a.asm': source });
    await dap.ask('setExceptionBreakpoints', { filters: [filter] });
    await dap.start();
    expect(dap.lastStop.reason).toBe('exception');
    expect(await dap.ask('exceptionInfo', { threadId: 1 })).toMatchObject({ description });
    expect((await dap.frames()).find(({ source }) => source.name === 'a.asm').line).toBe(line);
  });

  it('stops on an IRQ at the start of its handler, under a condition', async () => {
    const dap = await debug({ 'a.asm': INTERRUPTED });
    await dap.ask('setExceptionBreakpoints', {
      filters: [],
      filterOptions: [{ filterId: 'irq', condition: '[ticks] == 4' }],
    });
    expect([await dap.start(), await dap.number('[ticks]')]).toEqual(['inc ticks', 4]);
  });
});
