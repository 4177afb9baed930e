import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/folders';
import { Agent, startHttpServer, TOKEN } from '../support/mcp';
import { breadbin, CLI } from '../support/run';

const INITIALIZE = {
  ...{ jsonrpc: '2.0', id: 1, method: 'initialize' },
  params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } },
};

async function statusOf(url: string, path: string, headers: Record<string, string>, body = JSON.stringify(INITIALIZE)) {
  const method = ['/health', '/sse'].includes(path) ? 'GET' : 'POST';
  const usual = { 'Content-Type': 'application/json', Accept: 'application/json, text/event-stream' };
  const sent = request(new URL(path, url), { method, headers: { ...usual, ...headers } });
  const [response] = (await once(sent.end(method === 'POST' ? body : undefined), 'response')) as [IncomingMessage];
  response.destroy();
  return response.statusCode;
}

const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

describe('the HTTP server', () => {
  let server: Awaited<ReturnType<typeof startHttpServer>>;
  beforeAll(async () => void (server = await startHttpServer(folderWith(), ['--http', '0', '--token', TOKEN])));
  afterAll(() => server.stop());

  it.each(['/mcp', '/sse', '/messages?sessionId=1'])('guards %s', async (path) => {
    const status = (headers: Record<string, string>) => statusOf(server.url, path, headers);
    const served = path.startsWith('/messages') ? 404 : 200;
    expect(await status(bearer(TOKEN))).toBe(served);
    expect(await status({ ...bearer(TOKEN), Origin: 'http://localhost:6274', Host: 'localhost:1234' })).toBe(served);
    for (const headers of [{}, bearer('wrong'), bearer(TOKEN.slice(1)), { Authorization: TOKEN }])
      expect(await status(headers)).toBe(401);
    for (const Origin of [
      'https://example.com',
      'null',
      'http://localhost.example.com',
      'http://localhost@example.com',
    ]) {
      expect(await status({ ...bearer(TOKEN), Origin }), Origin).toBe(403);
    }
    for (const Host of ['example.com', '127.0.0.1.example.com:80'])
      expect(await status({ ...bearer(TOKEN), Host }), Host).toBe(403);
  });

  it('tells its health with no token, but not to a foreign page', async () => {
    expect(await (await fetch(new URL('/health', server.url))).json()).toEqual({
      status: 'ok',
      name: 'breadbin',
      version: expect.any(String),
    });
    expect(await statusOf(server.url, '/health', { Origin: 'https://example.com' })).toBe(403);
  });

  it('outlives bad requests, and lets clients share one machine', async () => {
    expect(await statusOf(server.url, '/mcp', bearer(TOKEN), '{ not json')).toBe(400);
    expect(await statusOf(server.url, '/mcp', { ...bearer(TOKEN), 'Mcp-Session-Id': 'gone' })).toBe(404);
    await expect(new Agent().overHttp(server.url, 'wrong')).rejects.toThrow('Authorization: Bearer');
    const agents = [
      await new Agent().overHttp(server.url, TOKEN),
      await new Agent().overHttp(server.url, TOKEN, 'sse'),
    ];
    await agents[0].call('writeMemory', { address: 0x2000, bytes: [9] });
    expect((await agents[1].call('readMemory', { address: 0x2000, length: 1 })).bytes).toEqual([9]);
    for (const agent of agents) await agent.close();
  });

  it('says so when its port is taken', () => {
    const { port } = new URL(server.url);
    expect(breadbin(['mcp', '--http', port], folderWith())).toMatchObject({
      status: 1,
      stderr: `breadbin: error: cannot listen on 127.0.0.1:${port}: another program has that port\n`,
    });
  });
});

describe('options', () => {
  const folder = folderWith({ '.env': 'BREADBIN_HTTP=0\nBREADBIN_TOKEN="from-file"\nBREADBIN_MODEL=ntsc\n' });
  const started = async (...args: Parameters<typeof startHttpServer>) => {
    const server = await startHttpServer(...args);
    onTestFinished(server.stop);
    return server;
  };

  it.each([
    ['from-flag', ['--token', 'from-flag'], { BREADBIN_TOKEN: 'from-variable' }],
    ['from-variable', [], { BREADBIN_TOKEN: 'from-variable' }],
    ['from-file', [], {}],
  ])('takes the token %s', async (winner, args, env) => {
    const { url, log } = await started(folder, args, env);
    for (const token of ['from-flag', 'from-variable', 'from-file']) {
      expect(await statusOf(url, '/mcp', bearer(token)), token).toBe(token === winner ? 200 : 401);
    }
    expect(log).not.toContain(winner);
  });

  it('makes and prints a token if none is given, and lets no .env widen what it may do', async () => {
    const library = folderWith({ 'shared.asm': 'answer = 42\n' });
    const project = folderWith({
      'main.asm': '!source "shared.asm"\n* = $c000\n rts\n',
      '.env': `BREADBIN_ROOT=..\nBREADBIN_TOOLS=tools\nBREADBIN_ALLOWED_VICE_HOSTS=vice.invalid\nBREADBIN_INCLUDE=${library}\n`,
      'tools/one.js': "export default { name: 'one', description: 'One', run: () => 1 };",
    });
    const { url, log } = await started(project, ['--http', '0']);
    const agent = await new Agent().overHttp(url, /Bearer ([\w-]{32})"/.exec(log)![1]);
    onTestFinished(() => agent.close());
    expect(log.match(/BREADBIN_\w+(?= in \.env is ignored)/g)).toEqual([
      'BREADBIN_ROOT',
      'BREADBIN_TOOLS',
      'BREADBIN_ALLOWED_VICE_HOSTS',
    ]);
    expect((await agent.call('status')).roots).toEqual([project]);
    expect(await agent.toolNames()).not.toContain('one');
    expect((await agent.failure('loadProgram', { filename: 'main.asm' })).message).toContain('outside the workspace');
  });

  it('names the origin of a bad value', () => {
    expect(breadbin(['mcp'], folderWith({ '.env': 'BREADBIN_HTTP=eighty' }))).toMatchObject({
      status: 1,
      stderr: 'breadbin: error: BREADBIN_HTTP in .env: give a port from 0 to 65535\n',
    });
  });

  it('answers what is piped in before it ends', () => {
    const call = {
      jsonrpc: '2.0',
      id: 2,
      method: 'tools/call',
      params: { name: 'waitFrames', arguments: { frames: 100 } },
    };
    const screenshot = { ...call, id: 3, params: { name: 'screenshot', arguments: { includePixels: true } } };
    const input = [INITIALIZE, call, screenshot].map((message) => `${JSON.stringify(message)}\n`).join('');
    const { status, stdout } = spawnSync(process.execPath, [CLI, 'mcp', '--stdio'], {
      cwd: folder,
      input,
      encoding: 'utf8',
    });
    const [, frames, picture] = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(JSON.parse(line).result.content?.[0].text ?? '0'));
    expect([status, frames.stop.reason, picture.height]).toEqual([0, 'frames', 247]);
  });
});
