import { expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders';
import { Agent } from '../support/mcp';
import { scenario } from '../vice/scenario';
import { serve, startX64sc, X64SC } from '../vice/x64sc';
import { PROGRAMS } from './programs';

async function agentWithViceAt(port: number) {
  const agent = new Agent();
  onTestFinished(() => agent.close());
  return agent.start(folderWith(PROGRAMS), { args: ['--vice-port', String(port)] });
}

it('keeps the built-in machine as it is when no VICE answers', async () => {
  const { port } = await serve((socket) => socket.destroy());
  const agent = await agentWithViceAt(port);
  await agent.call('loadProgram', { filename: 'count.asm', stopOnEntry: true });
  expect(await agent.call('connect')).toMatchObject({
    ...{ connected: true, host: '127.0.0.1', port, target: 'built-in' },
    message: expect.stringContaining('built-in'),
  });
  expect(await agent.failure('connect', { port })).toMatchObject({
    code: 'CONNECTION_FAILED',
    suggestion: expect.stringContaining(`ip4://127.0.0.1:${port}`),
  });
  // This name leads to the test's own server, so nothing else is reached even if the guard fails.
  expect((await agent.failure('connect', { host: '::ffff:127.0.0.1', port })).message).toContain('--allow-vice-host');
  expect(await agent.call('disconnect')).toMatchObject({ disconnected: true, wasConnected: true });
  expect(await agent.call('status')).toMatchObject({ program: 'count.asm', location: { line: 2 } });
});

it.skipIf(!X64SC)('debugs on a real x64sc, and recovers when that ends', async () => {
  const vice = await startX64sc();
  const agent = await agentWithViceAt(vice.port);
  expect(await agent.call('connect')).toMatchObject({ target: 'VICE', port: vice.port, _meta: { running: true } });
  expect((await agent.call('connect', { host: 'localhost' })).target).toBe('VICE');

  const { breakpointId } = await agent.call('setBreakpoint', { address: 'count.asm:3' });
  expect((await agent.call('loadProgram', { filename: 'count.asm' })).location).toMatchObject({
    file: 'count.asm',
    line: 3,
  });
  expect((await agent.call('step')).location.name).toBe('bump');
  expect((await agent.call('disassemble', { count: 1 })).listing).toContain('INC total');
  await agent.call('saveSnapshot', { filename: 'count.vsf' });
  await agent.call('setWatchpoint', { startAddress: 'total', temporary: true });
  expect((await agent.call('continue')).stop.access).toMatchObject({ value: { value: 1 }, by: { line: 8 } });
  await agent.call('loadSnapshot', { filename: 'count.vsf' });
  expect((await agent.call('readMemory', { address: 'total', length: 1 })).bytes).toEqual([0]);
  for (const name of ['stepBack', 'profile', 'readDirectory'])
    expect((await agent.failure(name)).code).toBe('NOT_SUPPORTED');
  await agent.call('deleteBreakpoint', { breakpointId });

  expect((await agent.call('loadProgram', { filename: 'ship.asm' })).stop.reason).toBe('prompt');
  expect((await agent.call('readSprites')).issues).toEqual([expect.stringContaining('behind the border')]);
  expect((await agent.call('loadProgram', { filename: 'share.bas' })).stop.reason).toBe('input');
  expect(await agent.call('typeKeys', { text: '2\n' })).toMatchObject({
    stop: { exception: 'basicError' },
    location: { basicLine: 20 },
  });
  expect((await agent.call('evaluate', { expression: 'people' })).value).toBe('2');

  expect(await agent.call('disconnect')).toMatchObject({ wasConnected: true });
  expect((await agent.call('status')).target).toBe('built-in');
  await agent.call('connect');
  vice.process.kill('SIGKILL');
  await expect.poll(async () => (await agent.call('status')).connected, { timeout: 60_000 }).toBe(false);
  expect((await agent.failure('getRegisters')).code).toBe('CONNECTION_LOST');
  await agent.call('disconnect');
  expect((await agent.call('loadProgram', { filename: 'count.asm' })).stop.reason).toBe('prompt');
});

scenario('agent', 'lets an agent load, break, step and watch', async (port) => {
  const agent = await agentWithViceAt(port);
  await agent.call('setBreakpoint', { address: 'scribble.asm:3' });
  // Sent together, so that VICE has no time to run on in between.
  const [connected, loaded] = await Promise.all([
    agent.call('connect'),
    agent.call('loadProgram', { filename: 'scribble.asm' }),
  ]);
  expect([connected.target, loaded.location.text]).toEqual(['VICE', 'jsr scribble']);
  expect((await agent.call('step')).location.text).toBe('lda #24');
  await agent.call('setWatchpoint', { startAddress: 0x0400, endAddress: 0x07e7 });
  expect((await agent.call('continue')).stop.access.by.text).toBe('sta $0400+999');
  expect((await agent.call('readScreen')).lines[24]).toBe('X'.padStart(40));
  await agent.call('disconnect');
});
