import {
  LoggingMessageNotificationSchema,
  ToolListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { folderWith } from '../support/folders';
import { Agent } from '../support/mcp';
import { PROGRAMS } from './programs';

const folder = folderWith({
  ...PROGRAMS,
  'tools/_scale.js': 'export const SCALE = 10;',
  'tools/total.js': `import { SCALE } from './_scale.js';
export default {
  name: 'readTotal',
  description: 'The total',
  readOnly: true,
  inputSchema: { type: 'object', properties: { plus: { type: 'integer' } }, required: ['plus'] },
  async run({ plus }, c64) {
    console.log('this goes to stderr');
    const { pc } = await c64.call('getRegisters');
    return { total: c64.peek('total') * SCALE + plus, isAtDone: pc.value === c64.debugger.context.code.symbol('done').value };
  },
};`,
  'tools/others.cjs': `module.exports = [
  { name: 'throws', description: 'Fails',
    run: () => JSON.parse(undefined.text) },
  { name: 'floods', description: 'Says too much', run: (_, c64) => c64.bytes(0, 65536) },
  { name: 'hangs', description: 'Never answers', run: () => new Promise(() => {}) },
];`,
});
const agent = new Agent();
let changes = 0;
const problems: unknown[] = [];
const PATIENT = { timeout: 60_000 };

function save(name: string, text: string) {
  writeFileSync(join(folder, 'saving'), text);
  renameSync(join(folder, 'saving'), join(folder, 'tools', name));
}

beforeAll(async () => {
  agent.client.setNotificationHandler(ToolListChangedNotificationSchema, () => void changes++);
  agent.client.setNotificationHandler(
    LoggingMessageNotificationSchema,
    ({ params }) => void problems.push(params.data),
  );
  await agent.start(folder, { args: ['--tools', 'tools'] });
  await agent.call('setBreakpoint', { address: 'done' });
  await agent.call('loadProgram', { filename: 'count.asm' });
});
afterAll(() => agent.close());

it('serves a tool with its schema, and passes the debugger in', async () => {
  expect((await agent.client.listTools()).tools.find(({ name }) => name === 'readTotal')).toMatchObject({
    inputSchema: { required: ['plus'] },
    annotations: { readOnlyHint: true },
  });
  expect(await agent.call('readTotal', { plus: 1 })).toMatchObject({
    total: 31,
    isAtDone: true,
    _meta: { running: false },
  });
  expect((await agent.failure('readTotal', { plus: 'one' })).code).toBe('INVALID_ARGUMENTS');
  await expect.poll(() => agent.log, PATIENT).toContain('this goes to stderr');
});

it('outlives a tool that throws, floods or hangs', async () => {
  expect(await agent.failure('throws')).toMatchObject({
    code: 'PROJECT_TOOL_FAILED',
    message: expect.stringContaining('others.cjs:3: Cannot read'),
  });
  expect((await agent.failure('floods')).message).toContain('over the limit');
  await expect(agent.client.callTool({ name: 'hangs' }, undefined, { timeout: 200 })).rejects.toThrow('timed out');
  expect((await agent.call('readTotal', { plus: 0 })).total).toBe(30);
});

it('reloads a changed helper, and announces it', async () => {
  save('_scale.js', 'export const SCALE = 100;');
  await expect.poll(() => changes, PATIENT).toBe(1);
  expect((await agent.call('readTotal', { plus: 0 })).total).toBe(300);
});

it('keeps the whole old set while a file is broken', async () => {
  for (const [text, problem] of [
    ['export default {\n  name: = 1 }', /new\.ts:2:9: Unexpected token/],
    ['\n\nnothing();', /new\.ts:3: nothing is not defined/],
    ["export default { name: 'added' };", /new\.ts: .*description.*run: expected a function/],
    ["export default { name: 'step', description: 'Mine', run() {} };", /new\.ts: there is already a tool "step"/],
  ] as const) {
    save('new.ts', text);
    await expect.poll(() => problems.at(-1) ?? '', PATIENT).toMatch(problem);
  }
  save('_scale.js', 'export const SCALE = 1000;');
  expect(await agent.call('readTotal', { plus: 0 })).toMatchObject({
    total: 300,
    projectToolsProblem: expect.stringContaining('new.ts'),
  });
  expect(changes).toBe(1);

  save('new.ts', "const value: number = 7;\nexport default { name: 'added', description: 'New', run: () => value };");
  await expect.poll(() => changes, PATIENT).toBe(2);
  expect((await agent.call('added')).result).toBe(7);
  expect((await agent.call('readTotal', { plus: 0 })).total).toBe(3000);
  expect(await agent.call('status')).not.toHaveProperty('projectToolsProblem');
});

it('drops the tools of a file that is removed', async () => {
  rmSync(join(folder, 'tools/new.ts'));
  expect(await agent.toolNames()).not.toContain('added');
  expect((await agent.failure('added')).code).toBe('UNKNOWN_TOOL');
});
