import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createHttpServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, UserError } from '../../source/errors';
import type { Service } from '../client-calls';
import { createServer, SERVER_INFO } from '../server';
import { hasToken, whyForeign } from './guard';

const LOOPBACK = '127.0.0.1';
/** Clients often leave without a word, so beyond this the session that has been quiet longest is closed. */
const MAX_SESSIONS = 64;

type Transport = StreamableHTTPServerTransport | SSEServerTransport;

export interface HttpEndpoint {
  port: number;
  url: string;
  close(): Promise<void>;
}

/** Serves Streamable HTTP at /mcp, the older SSE transport at /sse, and /health. Port 0 takes any free one. */
export async function serveHttp(service: Service, port: number, token: string): Promise<HttpEndpoint> {
  const sessions = new Sessions(service);
  const http = createHttpServer((request, response) => {
    route(request, response, sessions, token).catch((error: unknown) => {
      if (response.headersSent) response.end();
      else refuse(response, 500, messageOf(error));
    });
  });
  try {
    await once(http.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new UserError(
      `cannot listen on ${LOOPBACK}:${port}: ${isTaken ? 'another program has that port' : messageOf(error)}`,
    );
  }
  const { port: bound } = http.address() as AddressInfo;
  return {
    port: bound,
    url: `http://${LOOPBACK}:${bound}/mcp`,
    async close() {
      await sessions.closeAll();
      const closed = once(http.close(), 'close');
      http.closeAllConnections();
      await closed;
    },
  };
}

async function route(
  request: IncomingMessage,
  response: ServerResponse,
  sessions: Sessions,
  token: string,
): Promise<void> {
  const { headers, method } = request;
  const foreign = whyForeign(headers);
  if (foreign) return refuse(response, 403, foreign);
  const [path, query] = (request.url ?? '').split('?');
  if (path === '/health' && method === 'GET') {
    return answer(response, 200, { status: 'ok', name: SERVER_INFO.name, version: SERVER_INFO.version });
  }
  if (!hasToken(headers, token)) {
    response.setHeader('WWW-Authenticate', 'Bearer');
    return refuse(response, 401, 'Send the server\'s token in the header "Authorization: Bearer TOKEN".');
  }
  const unknownSession = (): void => refuse(response, 404, 'There is no such session. Initialize a new one.');
  if (path === '/mcp') {
    const id = headers['mcp-session-id'];
    const transport = id === undefined ? await sessions.openStreamable() : sessions.find(String(id));
    return transport instanceof StreamableHTTPServerTransport
      ? transport.handleRequest(request, response)
      : unknownSession();
  }
  if (path === '/sse' && method === 'GET') return sessions.openSse(response);
  if (path === '/messages' && method === 'POST') {
    const transport = sessions.find(new URLSearchParams(query).get('sessionId') ?? '');
    return transport instanceof SSEServerTransport ? transport.handlePostMessage(request, response) : unknownSession();
  }
  refuse(response, 404, 'The endpoints are /mcp, /sse and /health.');
}

class Sessions {
  /** The one that was used last comes last. */
  private readonly byId = new Map<string, Transport>();

  constructor(private readonly service: Service) {}

  find(id: string): Transport | undefined {
    const transport = this.byId.get(id);
    if (transport && this.byId.delete(id)) this.byId.set(id, transport);
    return transport;
  }

  /** It becomes a session only if the request that it gets is an `initialize`. */
  async openStreamable(): Promise<Transport> {
    const transport: Transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => this.keep(id, transport),
    });
    await this.connect(transport);
    return transport;
  }

  async openSse(response: ServerResponse): Promise<void> {
    const transport = new SSEServerTransport('/messages', response);
    this.keep(transport.sessionId, transport);
    await this.connect(transport);
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.byId.values()].map((transport) => transport.close()));
  }

  private connect(transport: Transport): Promise<void> {
    transport.onclose = () => this.byId.delete(transport.sessionId ?? '');
    return createServer(this.service).connect(transport);
  }

  private keep(id: string, transport: Transport): void {
    const [oldest] = this.byId.set(id, transport).values();
    if (this.byId.size > MAX_SESSIONS) void oldest.close();
  }
}

function answer(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));
}

function refuse(response: ServerResponse, status: number, message: string): void {
  answer(response, status, { jsonrpc: '2.0', id: null, error: { code: -32000, message } });
}
