import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CALLS, INTERRUPTED } from '../adapter/programs';
import type { Dap } from '../support/dap';
import { attached, scenario } from './scenario';

async function watch(dap: Dap, name: string, bytes: number, more: object = {}) {
  const { dataId } = await dap.ask('dataBreakpointInfo', { name, bytes, asAddress: true });
  await dap.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...more }] });
}

scenario(
  'calls',
  'loads, breaks under a condition, steps, and edits',
  attached({ 'a.asm': CALLS }, async (dap) => {
    await dap.breakAt([{ at: 'sty $d020', condition: 'x == 3' }]);
    expect(await dap.start()).toBe('sty $d020');
    expect(await dap.stack()).toEqual(['inner: sty $d020', 'outer: jsr inner', 'loop: jsr outer']);
    expect(await dap.variables('Registers')).toMatchObject({ A: '$01 (1)', X: '$03 (3)', Y: '$02 (2)' });
    expect(await dap.number('[count]')).toBe(3);
    await dap.breakAt([]);

    const cycles = await dap.number('cycles');
    expect(await dap.go('next')).toBe('rts');
    expect((await dap.number('cycles')) - cycles).toBe(4);
    expect(await dap.times(2, 'stepOut')).toEqual(['rts', 'inx']);
    await dap.ask('setExpression', { expression: 'x', value: '40', frameId: 1 });
    expect(await dap.times(4, 'next')).toEqual(['stx count', 'jmp loop', 'jsr outer', 'inx']);
    expect(await dap.number('[count]')).toBe(41);
    expect(await dap.times(5, 'stepIn')).toEqual(['stx count', 'jmp loop', 'jsr outer', 'lda #1', 'jsr inner']);
    await dap.ask('writeMemory', { memoryReference: '0xd021', data: btoa('\x07') });
    expect(await dap.number('[$d021] & 15')).toBe(7);
    const source = { path: join(dap.folder, 'a.asm') };
    const { targets } = await dap.ask('gotoTargets', { source, line: dap.lineOf('ldy #2') });
    expect(await dap.go('goto', { targetId: targets[0].id })).toBe('ldy #2');
    expect(await dap.times(3, 'next')).toEqual(['sty $d020', 'rts', 'inx']);
  }),
);

scenario(
  'interrupted',
  'steps past interrupts, and shows one on the call stack',
  attached({ 'a.asm': INTERRUPTED }, async (dap) => {
    await dap.breakAt(['inc $0400']);
    await dap.start();
    await dap.breakAt([]);
    const over = ['inc $0401', 'jsr work', 'jmp main', 'inc $0400'];
    expect(await dap.times(16, 'next')).toEqual(Array(4).fill(over).flat());
    const ticks = await dap.number('[ticks]');
    expect(ticks).toBeGreaterThanOrEqual(2);
    const into = ['inc $0401', 'jsr work', 'inc $0402', 'inc $0403', 'rts', 'jmp main', 'inc $0400'];
    expect(await dap.times(28, 'stepIn')).toEqual(Array(4).fill(into).flat());
    expect(await dap.number('[ticks]')).toBeGreaterThanOrEqual(ticks + 2);

    await dap.breakAt([{ at: 'bit $dc0d', condition: '[$102 + sp] == (work + 3) & 255' }]);
    await dap.go('continue');
    expect(await dap.stack()).toEqual(['handler [IRQ]: bit $dc0d', 'work: inc $0403', 'main: jsr work']);
    // Each stop reads the register, which would acknowledge the interrupt if reading had side effects.
    expect(await dap.number('[$dc0d]')).toBe(0x81);
    await dap.breakAt([]);
    await dap.ask('writeMemory', { memoryReference: '0x0002', data: btoa('\0') });
    expect(await dap.number('[$dc0d]')).toBe(0x81);
    expect(await dap.go('stepOut')).toBe('inc $0403');
    expect(await dap.number('[$dc0d]')).toBe(0);
  }),
);

const AWKWARD = `* = $c000
start   jsr print
        !text "HI", 0
        ldx #1 ; back
        sei
        lda #$35
        sta $01
        lda #<stuck
        sta $fffe
        lda #>stuck
        sta $ffff
-       lda $dc05
        bne -
-       lda $dc05
        beq -
        cli
spin    nop
        nop
        jmp spin
stuck   iny
        rti
print   pla
        sta $fb
        pla
        sta $fc
-       inc $fb
        ldy #0
        lda ($fb),y
        beq +
        jsr $ffd2
        jmp -
+       lda $fc
        pha
        lda $fb
        pha
        rts
`;

scenario(
  'awkward',
  'steps over inline text, and into an interrupt that is never acknowledged',
  attached(
    { 'a.asm': AWKWARD },
    async (dap) => {
      expect([await dap.start(), dap.lastStop.reason]).toEqual(['jsr print', 'entry']);
      expect(await dap.go('next')).toMatch(/^ldx #1/);
      expect(await dap.screen()).toMatch(/\nHI$/);
      await dap.breakAt(['cli']);
      await dap.go('continue');
      expect(await dap.times(2, 'next')).toEqual(['nop', 'iny']);
    },
    { stopOnEntry: true },
  ),
);

const ACCESSES = `* = $c000
start   sei
        lda #<buffer
        sta $fb
        lda #>buffer
        sta $fc
        ldy #2
        lda #$55
        sta ($fb),y
        inc buffer+1
        ldx buffer+3 ; read
        sta buffer+4
        sty $d020
        nop
        brk
buffer  !byte 1, 2, 3, 4, 5
`;

scenario(
  'watchpoints',
  'says who touched a watched range, and stops on BRK',
  attached(
    { 'a.asm': ACCESSES },
    async (dap) => {
      const next = async () => [await dap.go('continue'), dap.lastStop.description];
      await dap.start();
      await watch(dap, '0xc01d', 4, { accessType: 'readWrite' });
      await dap.breakAt(['; read']);
      expect(await next()).toEqual(['inc buffer+1', 'The instruction at $c00d wrote $55 to $c01f']);
      await dap.go('continue');
      expect(dap.lastStop.hitBreakpointIds).toEqual(expect.arrayContaining([1, 2]));
      expect(await next()).toEqual(['sta buffer+4', 'The instruction at $c012 read $04 from $c020']);
      await watch(dap, '0xd020', 1);
      expect(await next()).toEqual(['nop', 'The instruction at $c018 wrote $02 to $d020 (EXTCOL)']);
      await dap.ask('setExceptionBreakpoints', { filters: ['brk'] });
      expect((await next())[1]).toBe('The CPU ran a BRK at $c01c');
      expect(await dap.stack()).toContain('start: brk');
    },
    { stopOnEntry: true },
  ),
);

scenario(
  'jam',
  'stops on a JAM, and starts again with a new build',
  attached({ 'a.asm': '* = $1000\nnop\n!byte 2' }, async (dap) => {
    await dap.ask('setExceptionBreakpoints', { filters: ['jam'] });
    await dap.start();
    expect(dap.lastStop.description).toBe('The CPU halted on a JAM opcode at $1001');
    writeFileSync(join(dap.folder, 'a.asm'), '* = $2000\nlda #2\nnop\nrts');
    await dap.breakAt(['nop']);
    expect(await dap.go('restart')).toBe('nop');
    expect([await dap.number('a'), await dap.number('pc')]).toEqual([2, 0x2002]);
  }),
);

scenario(
  'snapshot',
  'saves and restores a snapshot, and says what VICE cannot do',
  attached({ 'a.asm': CALLS, 'other.snap': 'not a snapshot' }, async (dap) => {
    await dap.breakAt(['inx']);
    await dap.start();
    await dap.ask('breadbin.saveSnapshot', { path: 'here.vsf' });
    await dap.times(3, 'continue');
    expect(await dap.number('[count]')).toBe(3);
    expect(await dap.go('breadbin.restoreSnapshot', { path: 'here.vsf' })).toBe('inx');
    expect([await dap.number('[count]'), await dap.number('x')]).toEqual([0, 0]);
    await dap.go('continue');
    expect(await dap.number('[count]')).toBe(1);
    await expect(dap.ask('breadbin.restoreSnapshot', { path: 'other.snap' })).rejects.toThrow(/not a snapshot of VICE/);

    const { capabilities } = dap.events.find(({ event }) => event === 'capabilities')!.body;
    expect(capabilities.supportsStepBack).toBe(false);
    expect(capabilities.exceptionBreakpointFilters.map(({ filter }: any) => filter)).toEqual([
      'basicError',
      'brk',
      'jam',
    ]);
    await expect(dap.ask('stepBack', { threadId: 1 })).rejects.toThrow(/VICE/);
    await expect(dap.ask('breadbin.profile', { path: 'a.cpuprofile' })).rejects.toThrow(/VICE/);
    const { breakpoints } = await dap.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'raster 100' }] });
    expect(breakpoints).toMatchObject([{ verified: false, message: 'VICE has no raster breakpoints' }]);
  }),
);
