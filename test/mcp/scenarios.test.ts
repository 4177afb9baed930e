import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { folderWith } from '../support/folders';
import { Agent, TRANSPORTS } from '../support/mcp';
import { PROGRAMS } from './programs';

describe.each(TRANSPORTS)('an agent over %s', (transport) => {
  const agent = new Agent();
  beforeAll(async () => void (await agent.start(folderWith(PROGRAMS), { transport })));
  afterAll(() => agent.close());

  it('loads, breaks, steps and disassembles', async () => {
    const { breakpointId } = await agent.call('setBreakpoint', { address: 'count.asm:3' });
    expect(await agent.call('loadProgram', { filename: 'count.asm' })).toMatchObject({
      stop: { reason: 'breakpoint', breakpointIds: [breakpointId] },
      pc: { value: 0xc002, hex: '$c002' },
      location: { file: 'count.asm', line: 3, text: 'loop    jsr bump' },
      _meta: { connected: true, running: false },
    });
    expect((await agent.call('step')).location).toMatchObject({ name: 'bump', line: 8 });
    expect((await agent.call('getCallStack')).frames.map(({ line }: any) => line)).toEqual([8, 3]);
    expect((await agent.call('stepOut')).location.text).toBe('inx');
    await agent.call('continue');
    expect((await agent.call('step', { stepOver: true, count: 2 })).location.text).toBe('cpx #3');
    expect((await agent.call('getRegisters')).x).toEqual({ value: 2, hex: '$02' });
    expect((await agent.call('readMemory', { address: 'total', length: 1 })).bytes).toEqual([2]);

    const { instructions } = await agent.call('disassemble', { count: 2 });
    expect(instructions).toMatchObject([
      { addressHex: '$c006', bytes: [0xe0, 3], fullInstruction: 'CPX #$03' },
      { mnemonic: 'BNE', operand: 'loop', branchTarget: 0xc002, targetLabel: 'loop', source: { line: 6 } },
    ]);
    await agent.call('deleteBreakpoint', { breakpointId });
    expect((await agent.call('continue')).stop.reason).toBe('prompt');
  });

  it('finds why a sprite is hidden, and the line that hid it', async () => {
    await agent.call('loadProgram', { filename: 'ship.asm' });
    expect((await agent.call('readVicState')).hint).toMatch(/sprite 0.*readSprites/);
    const { sprites, visibleCount } = await agent.call('readSprites', { enabledOnly: true });
    expect(visibleCount).toBe(0);
    expect(sprites).toMatchObject([
      { position: { x: 100, y: 10, visible: false, visibilityReason: expect.stringContaining('behind the border') } },
    ]);
    await agent.call('writeMemory', { address: '$d001', bytes: [100] });
    expect((await agent.call('readSprites')).visibleCount).toBe(1);
    expect((await agent.call('goToLastWrite', { address: '$d001' })).location.text).toBe('sta $d001 ; too high');
  });

  it('finds who writes to the screen', async () => {
    await agent.call('loadProgram', { filename: 'scribble.asm', stopOnEntry: true });
    await agent.call('setWatchpoint', { startAddress: 0x0400, endAddress: 0x07e7, type: 'store', temporary: true });
    expect((await agent.call('continue')).stop).toMatchObject({
      reason: 'data breakpoint',
      access: {
        type: 'store',
        address: { hex: '$07e7' },
        value: { value: 24 },
        by: { file: 'scribble.asm', text: 'sta $0400+999' },
      },
    });
    expect((await agent.call('readScreen')).lines[24]).toBe('X'.padStart(40));
    expect((await agent.call('listWatchpoints')).count).toBe(0);
  });

  it('saves and restores a snapshot', async () => {
    const state = async () => [
      await agent.call('getRegisters'),
      await agent.call('evaluate', { expression: 'word(ticks)' }),
    ];
    await agent.call('loadProgram', { filename: 'spin.asm', seconds: 0.2 });
    await agent.call('saveSnapshot', { filename: 'saves/spin.c64snap' });
    const saved = await state();
    await agent.call('waitFrames', { frames: 3 });
    const later = await state();
    expect(later[1].value).not.toBe(saved[1].value);
    await agent.call('loadSnapshot', { filename: 'saves/spin.c64snap' });
    expect(await state()).toEqual(saved);
    await agent.call('waitFrames', { frames: 3 });
    expect(await state()).toEqual(later);
  });

  it('types into a BASIC program and fixes its error', async () => {
    expect(await agent.call('loadProgram', { filename: 'share.bas' })).toMatchObject({
      stop: { reason: 'input' },
      screen: expect.stringMatching(/PEOPLE\?$/),
    });
    expect(await agent.call('typeKeys', { text: '2\n' })).toMatchObject({
      stop: { exception: 'basicError', description: expect.stringMatching(/DIVISION BY ZERO.* IN 20/) },
      location: { file: 'share.bas', line: 2, basicLine: 20 },
    });
    expect((await agent.call('readBasicVariables')).variables).toContainEqual(
      expect.objectContaining({ name: 'people', value: '2' }),
    );
    expect((await agent.call('typeKeys', { text: '20 SLICE=12/PEOPLE\nRUN\n' })).stop.reason).toBe('input');
    expect(await agent.call('typeKeys', { text: '2\n' })).toMatchObject({
      stop: { reason: 'prompt' },
      screen: expect.stringContaining('EACH GETS 6'),
    });
    expect((await agent.call('listBasic', { fromLine: 20, toLine: 20 })).listing).toBe('20 slice=12/people');
  });
});
