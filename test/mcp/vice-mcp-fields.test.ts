import { afterAll, beforeAll, expect, it } from 'vitest';
import { folderWith } from '../support/folders';
import { Agent } from '../support/mcp';
import { PROGRAMS } from './programs';

const number = expect.any(Number);
const text = expect.any(String);
const flag = expect.any(Boolean);
const hex = (digits: string) => ({ value: parseInt(digits, 16), hex: `$${digits}` });
const BYTE = { value: number, hex: expect.stringMatching(/^\$[\da-f]{2}$/) };
const [blue, lightBlue] = [
  { value: 6, name: 'blue' },
  { value: 14, name: 'light blue' },
];
const startingWith = (first: object) => expect.objectContaining({ 0: expect.objectContaining(first) });

const agent = new Agent();
beforeAll(async () => void (await agent.start(folderWith(PROGRAMS))));
afterAll(() => agent.close());

it("answers a script written for vice-mcp with that server's reply fields", async () => {
  const check = async (name: string, args: Record<string, unknown>, fields: object) => {
    const reply = await agent.call(name, args);
    expect(reply, name).toMatchObject({
      ...fields,
      hint: expect.stringMatching(/\w/),
      _meta: { connected: true, running: false },
    });
    return reply;
  };
  await check('status', {}, { connected: true, running: false });
  await check(
    'loadProgram',
    { filename: 'ship.asm', run: true, fileIndex: 0 },
    { success: true, filename: 'ship.asm', run: true, message: text },
  );
  await check(
    'readScreen',
    { includeRaw: true },
    {
      ...{ screenAddress: hex('0400'), vicBank: 0, format: 'full', graphicsMode: 'standard text' },
      lines: expect.objectContaining({ length: 25, 5: 'READY.' }),
      raw: expect.objectContaining({ length: 1000, 200: 18 }),
      summary: { nonEmptyLines: 5, preview: [text, text, '5: READY.'] },
    },
  );
  await check(
    'readScreen',
    { format: 'summary' },
    { lines: expect.arrayContaining([{ lineNumber: 5, content: 'READY.' }]), totalLines: 25, nonEmptyCount: 5 },
  );
  await check(
    'readColorRam',
    {},
    {
      address: hex('d800'),
      summary: {
        uniqueColors: 1,
        dominantColor: lightBlue,
        usage: [{ color: lightBlue, count: 1000, percentage: 100 }],
      },
      grid: Array(25).fill(Array(40).fill(lightBlue)),
    },
  );
  expect(await agent.call('readColorRam', { summary: true })).not.toHaveProperty('grid');
  const anyColor = { value: number, name: text };
  await check(
    'readVicState',
    {},
    {
      ...{
        borderColor: lightBlue,
        backgroundColor: [blue, anyColor, anyColor, anyColor],
        graphicsMode: 'standard text',
      },
      ...{
        displayEnabled: true,
        bitmap: false,
        multicolor: false,
        extendedColor: false,
        rows: 25,
        columns: 40,
        scrollX: 0,
        scrollY: 3,
      },
      ...{
        vicBank: { bank: 0, baseAddress: hex('0000') },
        screenAddress: hex('0400'),
        charAddress: hex('1000'),
        rasterLine: number,
      },
      spriteEnable: {
        value: 1,
        binary: '00000001',
        enabledSprites: [0],
        enabledCount: 1,
        visibleSprites: [],
        visibleCount: 0,
      },
      ...{ spriteMulticolor0: anyColor, spriteMulticolor1: anyColor },
    },
  );
  await check(
    'readSprites',
    {},
    {
      ...{ count: 8, enabledCount: 1, visibleCount: 0, issues: [text] },
      sprites: startingWith({
        ...{
          index: 0,
          enabled: true,
          position: { x: 100, y: 10, visible: false, visibilityReason: text },
          color: { value: 1, name: 'white' },
        },
        ...{ multicolor: false, expandX: false, expandY: false, priority: 'front', pointer: hex('0d') },
        dataAddress: { ...hex('0340'), region: text, severity: 'ok' },
      }),
    },
  );
  await check(
    'screenshot',
    { includePalette: true },
    {
      ...{ width: 384, height: 272, visibleArea: { offsetX: 32, offsetY: 35, innerWidth: 320, innerHeight: 200 } },
      palette: expect.objectContaining({ length: 16, 1: expect.objectContaining({ r: 255, g: 255, b: 255 }) }),
    },
  );
  const { render } = await check(
    'renderScreen',
    { width: 24, height: 17, charset: '0123' },
    { width: 24, height: 17, sourceWidth: 384, sourceHeight: 272, charset: '0123' },
  );
  expect(render.split('\n')[12]).toBe(`11${'0'.repeat(20)}11`);

  await check(
    'writeMemory',
    { address: 0x2000, bytes: [72, 105, 0] },
    { success: true, address: hex('2000'), bytesWritten: 3 },
  );
  await check(
    'readMemory',
    { address: 0x2000, length: 3 },
    { address: hex('2000'), length: 3, bytes: [72, 105, 0], hex: '48 69 00', ascii: 'Hi.' },
  );
  await check('readMemory', { address: 0 }, { length: 256 });
  await check('saveSnapshot', { filename: 'state.vsf' }, { success: true, filename: 'state.vsf', message: text });
  await check('reset', { hard: true }, { reset: true, type: 'hard', message: text, stop: { reason: 'prompt' } });
  await check('loadSnapshot', { filename: 'state.vsf' }, { success: true, filename: 'state.vsf', message: text });

  const set = { address: hex('c000'), enabled: false, temporary: false };
  const { breakpointId } = await check(
    'setBreakpoint',
    { address: 0xc000, enabled: false, temporary: false },
    { success: true, ...set },
  );
  await check('listBreakpoints', {}, { count: 1, breakpoints: [{ id: breakpointId, ...set }] });
  await check('loadProgram', { filename: 'count.asm' }, { stop: { reason: 'prompt' } });
  await check('toggleBreakpoint', { breakpointId, enabled: true }, { success: true, breakpointId, enabled: true });
  await check('loadProgram', { filename: 'count.asm' }, { pc: hex('c000') });
  await check('step', { count: 1, stepOver: false }, { stepped: true, count: 1, stepOver: false, pc: hex('c002') });
  await check(
    'getRegisters',
    {},
    {
      ...{
        a: BYTE,
        x: hex('00'),
        y: BYTE,
        pc: hex('c002'),
        sp: { ...BYTE, stackTop: expect.stringMatching(/^\$01..$/) },
      },
      flags: {
        negative: false,
        overflow: flag,
        break: flag,
        decimal: false,
        interrupt: false,
        zero: true,
        carry: flag,
        raw: number,
        string: text,
      },
    },
  );
  await check(
    'disassemble',
    { address: 0xc002 },
    {
      ...{
        startAddress: hex('c002'),
        instructionCount: 10,
        listing: expect.stringMatching(/^\$c002: 20 0b c0 +loop +JSR bump\n/),
      },
      instructions: startingWith({
        ...{
          address: 0xc002,
          addressHex: '$c002',
          bytes: [0x20, 0x0b, 0xc0],
          bytesHex: '20 0b c0',
          mnemonic: 'JSR',
          operand: 'bump',
        },
        ...{
          fullInstruction: 'JSR bump',
          size: 3,
          branchTarget: 0xc00b,
          branchTargetHex: '$c00b',
          label: 'loop',
          targetLabel: 'bump',
        },
      }),
    },
  );
  await check(
    'runTo',
    { address: 0xc006 },
    { running: false, targetAddress: hex('c006'), temporaryBreakpointId: number, pc: hex('c006') },
  );
  const watch = { startAddress: hex('c00f'), endAddress: hex('c00f'), type: 'both', enabled: true, temporary: false };
  const { watchpointId } = await check(
    'setWatchpoint',
    { startAddress: 0xc00f, type: 'both' },
    { success: true, ...watch },
  );
  await check('listWatchpoints', {}, { count: 1, watchpoints: [{ id: watchpointId, ...watch }] });
  await check('continue', {}, { resumed: true, pc: hex('c00e') });
  await check('deleteBreakpoint', { breakpointId: watchpointId }, { success: true, deletedId: watchpointId });
  await check('disconnect', {}, { disconnected: true, wasConnected: false, message: text });
});
