import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { ClientCapabilities } from '@modelcontextprotocol/sdk/types.js';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ROOT } from './folders';

const CLI = join(ROOT, 'dist/cli.js');

export const TRANSPORTS = ['stdio', 'http', 'sse'] as const;
export const TOKEN = 'a-token-for-tests';

/** The SDK's client, with shorthands that let a test read like a transcript. */
export class Agent {
  readonly client: Client;
  /** What the server wrote to stderr. */
  log = '';
  onClose?: () => void;

  constructor(capabilities: ClientCapabilities = {}) {
    this.client = new Client({ name: 'test', version: '1' }, { capabilities });
  }

  async overHttp(url: string, token: string, kind: 'http' | 'sse' = 'http') {
    const options = { requestInit: { headers: { Authorization: `Bearer ${token}` } } };
    await this.client.connect(
      kind === 'http'
        ? new StreamableHTTPClientTransport(new URL(url), options)
        : new SSEClientTransport(new URL('/sse', url), options),
    );
    return this;
  }

  /** Starts `breadbin mcp` in a folder. */
  async start(
    folder: string,
    { transport = 'stdio', args = [] }: { transport?: (typeof TRANSPORTS)[number]; args?: string[] } = {},
  ) {
    if (transport === 'stdio') {
      const stdio = new StdioClientTransport({
        command: process.execPath,
        args: [CLI, 'mcp', ...args],
        cwd: folder,
        stderr: 'pipe',
      });
      stdio.stderr!.on('data', (data) => (this.log += data));
      await this.client.connect(stdio);
      return this;
    }
    const server = await startHttpServer(folder, ['--http', '0', '--token', TOKEN, ...args]);
    this.onClose = server.stop;
    return this.overHttp(server.url, TOKEN, transport);
  }

  async close() {
    await this.client.close();
    this.onClose?.();
  }

  /** The reply of a call that must succeed. */
  async call(name: string, args: Record<string, unknown> = {}): Promise<any> {
    const { reply, isError } = await this.attempt(name, args);
    if (isError) throw new Error(`${name} failed: ${JSON.stringify(reply)}`);
    return reply;
  }

  /** The reply of a call that must fail. */
  async failure(name: string, args: Record<string, unknown> = {}): Promise<any> {
    const { reply, isError } = await this.attempt(name, args);
    if (!isError) throw new Error(`${name} succeeded: ${JSON.stringify(reply)}`);
    return reply;
  }

  async attempt(name: string, args: Record<string, unknown> = {}) {
    const { content, isError }: any = await this.client.callTool({ name, arguments: args }, undefined, {
      timeout: 200_000,
    });
    return { reply: JSON.parse(content[0].text), isError, content };
  }

  async toolNames() {
    return (await this.client.listTools()).tools.map(({ name }) => name);
  }
}

/** Runs `breadbin mcp`, and resolves when it has printed its URL. */
export async function startHttpServer(folder: string, args: string[], env: Record<string, string> = {}) {
  const server = spawn(process.execPath, [CLI, 'mcp', ...args], {
    cwd: folder,
    env: { PATH: process.env.PATH, ...env },
  });
  let log = '';
  server.stderr.on('data', (data) => (log += data));
  const closed = once(server, 'close').then(() => true);
  while (!/Serving MCP at .*\n/.test(log)) {
    if ((await Promise.race([once(server.stderr, 'data'), closed])) === true)
      throw new Error(`the server ended: ${log}`);
  }
  return { url: /http:\S+/.exec(log)![0], log, stop: () => void server.kill() };
}
