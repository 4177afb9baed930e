import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Adapter } from '../../src/adapter/adapter';
import { EMPTY_MACHINE } from '../../src/adapter/custom-messages';
import type { AgentSettings } from '../../src/mcp/calls';
import { replyIn } from '../../src/mcp/results';
import { Workbench } from '../../src/mcp/workbench';
import { PROGRAMS } from '../mcp/programs';
import { folderWith } from '../support/folders';

/** An editor and an agent on one debugger, as in a debug session's worker. */
async function sharedSession(settingsIn = (_folder: string): AgentSettings => ({})) {
  const folder = folderWith(PROGRAMS);
  const adapter = new Adapter();
  const workbench = new Workbench(adapter.debuggee, adapter);
  const events: any[] = [];
  let answer = (_: any) => undefined as unknown;
  adapter.onDidSendMessage((message: any) => (message.type === 'event' ? events.push(message) : answer(message)));
  onTestFinished(() => adapter.debuggee.close());
  const editor = (command: string, args: object = {}) =>
    new Promise<any>((resolve, reject) => {
      answer = ({ success, body, message }) => (success ? resolve(body) : reject(new Error(message)));
      adapter.handleMessage({ type: 'request', seq: 1, command, arguments: args } as any);
    });
  const agent = async (name: string, args: Record<string, unknown> = {}): Promise<any> =>
    replyIn(
      await workbench.call(
        { name, arguments: args, roots: [folder], isConfirmed: false, settings: settingsIn(folder) },
        new AbortController().signal,
      ),
    );
  await editor('initialize', { adapterID: 'c64' });
  await editor('launch', { [EMPTY_MACHINE]: true, cwd: folder, warp: true });
  await editor('configurationDone');
  await adapter.whenStarted;
  return {
    editor,
    agent,
    stopped: () => adapter.debuggee.nextStop,
    setLines: async (...lines: number[]) =>
      (await editor('setBreakpoints', { source: { path: join(folder, 'count.asm') }, lines })).breakpoints.map(
        ({ id }: any) => id,
      ),
    gutterChanges: () =>
      events
        .splice(0)
        .flatMap(({ event, body }) =>
          event === 'breakpoint' ? [[body.reason, body.breakpoint.id, body.breakpoint.line]] : [],
        ),
  };
}

it("shows the agent's breakpoints, knows them when they come back, and honours their removal", async () => {
  const { agent, setLines, gutterChanges } = await sharedSession();
  const { breakpointId: id } = await agent('setBreakpoint', { address: 'bump', condition: 'x == 1' });
  expect(gutterChanges()).toEqual([]);
  await agent('loadProgram', { filename: 'count.asm' });
  expect(gutterChanges()).toEqual([['new', id, 8]]);

  const [own, echoed] = await setLines(7, 8);
  expect(echoed).toBe(id);
  expect((await agent('listBreakpoints')).breakpoints).toMatchObject([
    { id, setBy: 'agent', condition: 'x == 1' },
    { id: own, setBy: 'user', line: 7 },
  ]);
  await agent('toggleBreakpoint', { breakpointId: id, enabled: false });
  await agent('toggleBreakpoint', { breakpointId: id, enabled: true });
  expect(gutterChanges()).toEqual([
    ['removed', id, undefined],
    ['new', id, 8],
  ]);

  await agent('setBreakpoint', { address: 'count.asm:8' });
  expect(await setLines(7)).toEqual([own]);
  expect(gutterChanges()).toEqual([]);
  expect((await agent('listBreakpoints')).count).toBe(1);
  await agent('deleteBreakpoint', { breakpointId: own });
  expect(gutterChanges()).toEqual([['removed', own, 7]]);
});

it('tells the agent where the person stopped, and restarts what the agent loaded', async () => {
  const { agent, editor, stopped, setLines } = await sharedSession();
  await setLines(3);
  await agent('loadProgram', { filename: 'count.asm' });
  expect((await agent('loadProgram', { filename: 'broken.asm' })).code).toBe('BUILD_FAILED');
  await editor('next');
  await stopped();
  expect((await agent('getRegisters')).meanwhile).toMatchObject({ stop: { reason: 'step' }, location: { line: 4 } });
  expect(await agent('getRegisters')).not.toHaveProperty('meanwhile');

  await editor('restart');
  await stopped();
  expect(await agent('status')).toMatchObject({ program: 'count.asm', inEditor: true, location: { line: 3 } });
});

it('leaves a program running when the time is spent', async () => {
  const { agent } = await sharedSession();
  expect(await agent('loadProgram', { filename: 'spin.asm', seconds: 0.3 })).toMatchObject({
    ...{ running: true, stop: { reason: 'budget' } },
    hint: expect.stringContaining('left running'),
  });
  expect(await agent('runTo', { address: 'spin.asm:4' })).toMatchObject({ reached: true, running: false });
});

it('uses the launch configuration for its own program only', async () => {
  const { agent } = await sharedSession((cwd) => ({ launched: { cwd, program: 'count.asm', entry: 'bump' } }));
  expect((await agent('loadProgram', { filename: 'count.asm', stopOnEntry: true })).location.name).toBe('bump');
  expect((await agent('loadProgram', { filename: 'spin.asm', stopOnEntry: true })).location.name).toBe('spin');
});
