import { connect, isIPv6, type Socket } from 'node:net';
import { hexByte } from '../../c64/hex';
import { messageOf, UserError } from '../../source/errors';
import { Command, ERROR_TEXT } from './codes';
import { encodeRequest, EVENT_ID, type Reply, ReplyParser } from './framing';

const HANG_UP_MS = 500;

/** VICE understood a request and said no. The connection is still good. */
export class Refusal extends UserError {}

interface Pending {
  command: Command;
  resolve(body: Buffer): void;
  reject(error: Error): void;
  timer: NodeJS.Timeout;
}

/** Requests and replies on one socket. No request waits longer than the timeout. */
export class Connection {
  onEvent?: (event: Reply) => void;
  /** Called once, unless `close` came first. */
  onLost?: (reason: string) => void;
  private failure?: UserError;
  private readonly socket: Socket;
  private readonly address: string;
  private readonly pending = new Map<number, Pending>();
  private nextId = 1;
  private hasConnected = false;

  constructor(
    host: string,
    port: number,
    readonly timeoutMs: number,
  ) {
    this.address = `${isIPv6(host) ? `[${host}]` : host}:${port}`;
    const parser = new ReplyParser();
    const dropped = (): void => this.lose(`VICE at ${this.address} closed the connection.`);
    this.socket = connect({ host, port, noDelay: true })
      .on('connect', () => (this.hasConnected = true))
      .on('error', (error) => (this.hasConnected ? dropped() : this.lose(this.unreachable(messageOf(error)))))
      .on('close', dropped)
      .on('data', (piece: Buffer) => {
        try {
          for (const reply of parser.push(piece)) this.receive(reply);
        } catch (error) {
          this.lose(`What answers at ${this.address} is not VICE's binary monitor: ${messageOf(error)}.`);
        }
      });
  }

  get isOpen(): boolean {
    return this.failure === undefined;
  }

  request(command: Command, body: ArrayLike<number> = []): Promise<Buffer> {
    if (this.failure) return Promise.reject(this.failure);
    const id = this.nextId;
    this.nextId = (id % (EVENT_ID - 1)) + 1;
    return new Promise((resolve, reject) => {
      // If this thread was busy for long, the reply may be waiting in the socket: it gets one more turn.
      const expire = (): void => void setImmediate(() => this.pending.has(id) && this.lose(this.silent()));
      this.pending.set(id, { command, resolve, reject, timer: setTimeout(expire, this.timeoutMs) });
      this.socket.write(encodeRequest(id, command, Uint8Array.from(body)));
    });
  }

  /** Waits a moment for VICE to hang up too, after which it takes the next client. */
  async close(): Promise<void> {
    const { socket } = this;
    this.fail('the connection to VICE is closed');
    if (socket.destroyed) return;
    const timer = setTimeout(() => socket.destroy(), HANG_UP_MS);
    await new Promise((resolve) => socket.end().once('close', resolve));
    clearTimeout(timer);
  }

  private receive(reply: Reply): void {
    if (reply.id === EVENT_ID) return this.onEvent?.(reply);
    const request = this.pending.get(reply.id);
    if (!request) return;
    this.pending.delete(reply.id);
    clearTimeout(request.timer);
    if (reply.error === 0) return request.resolve(reply.body);
    const what = Command[request.command].toLowerCase().replace('_', ' ');
    request.reject(
      new Refusal(`VICE refused "${what}": ${ERROR_TEXT[reply.error] ?? `error ${hexByte(reply.error)}`}`),
    );
  }

  private unreachable(cause: string): string {
    return `Cannot connect to VICE at ${this.address} (${cause}). Start it with "x64sc -binarymonitor", or check the host and the port.`;
  }

  private silent(): string {
    const wait = `no answer in ${this.timeoutMs / 1000} s`;
    if (!this.hasConnected) return this.unreachable(wait);
    return `VICE at ${this.address} gave ${wait}. It may be paused, showing a dialog, or serving another debugger.`;
  }

  private lose(reason: string): void {
    this.socket.destroy();
    if (this.failure) return;
    this.fail(reason);
    this.onLost?.(reason);
  }

  private fail(reason: string): void {
    this.failure ??= new UserError(reason);
    for (const { timer, reject } of this.pending.values()) {
      clearTimeout(timer);
      reject(this.failure);
    }
    this.pending.clear();
  }
}
