// A recording is a list of VICE's stops, each with what was asked and answered during it.
// Polls come by the clock, so a stop at which a client only looked is left out, and a replay may be looked at any time.
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { serve } from './x64sc';

const EVENT_ID = 0xffffffff;
const [CHECKPOINT, DUMP, UNDUMP, STOPPED, RESUMED, RESUME, RESET, AUTOSTART] = [
  0x11, 0x41, 0x42, 0x62, 0x63, 0xaa, 0xcc, 0xdd,
];
const LOOKING = [0x01, 0x14, 0x31, 0x51, 0x82, 0x83, 0x84, 0x86];

type Base64 = string;

interface Exchange {
  /** The command and its body, in hex. */
  request: string;
  /** The reply, and any events up to the next request or stop. */
  frames: Base64[];
  /** What a dump wrote, or an undump read. */
  file?: Base64;
}

interface Stop {
  events: Base64[];
  /** A request stopped the machine, not a checkpoint. */
  isAsked: boolean;
  exchanges: Exchange[];
}

const encoded = (frame: Buffer): Base64 => frame.toString('base64');
const decoded = (frame: Base64) => Buffer.from(frame, 'base64');
const commandOf = ({ request }: Pick<Exchange, 'request'>) => parseInt(request.slice(0, 2), 16);
const isLooking = (exchange: Pick<Exchange, 'request'>) => LOOKING.includes(commandOf(exchange));
const isChange = (exchange: Exchange) => !isLooking(exchange) && commandOf(exchange) !== RESUME;

function onFrames(socket: Socket, headerSize: number, receive: (frame: Buffer) => void) {
  let rest = Buffer.alloc(0);
  socket.on('data', (piece: Buffer) => {
    rest = Buffer.concat([rest, piece]);
    while (rest.length >= headerSize && rest.length >= headerSize + rest.readUInt32LE(2)) {
      const frame = rest.subarray(0, headerSize + rest.readUInt32LE(2));
      rest = rest.subarray(frame.length);
      receive(frame);
    }
  });
}

/** A file's name differs from run to run, and is no part of a recording. */
function parseRequest(frame: Buffer) {
  const nameAt = { [DUMP]: 13, [UNDUMP]: 11, [AUTOSTART]: 14 }[frame[10]];
  return {
    id: frame.readUInt32LE(6),
    request: frame.subarray(10, nameAt).toString('hex'),
    path: nameAt && frame[10] !== AUTOSTART ? frame.subarray(nameAt + 1).toString() : undefined,
  };
}

/** A proxy in front of a real VICE. */
export async function record(vicePort: number) {
  const stops: Stop[] = [];
  const { port } = await serve((client) => {
    const vice = connect({ port: vicePort, host: '127.0.0.1', noDelay: true }).on('error', () => client.destroy());
    client.pipe(vice).pipe(client);
    const asked: ReturnType<typeof parseRequest>[] = [];
    let events: Buffer[] = [];
    let listed: Buffer[] = [];
    onFrames(client, 11, (frame) => asked.push(parseRequest(frame)));
    onFrames(vice, 12, (frame) => {
      if (frame.readUInt32LE(8) !== EVENT_ID) {
        listed.push(Buffer.from(frame).fill(0, 8, 12));
        if (commandOf(asked[0]) === 0x14 && frame[6] === CHECKPOINT) return;
        const { request, path } = asked.shift()!;
        stops
          .at(-1)!
          .exchanges.push({ request, frames: listed.map(encoded), file: path && readFileSync(path, 'base64') });
        listed = [];
      } else if (frame[6] === RESUMED) {
        stops.at(-1)?.exchanges.at(-1)?.frames.push(encoded(frame));
      } else if (events.push(frame) && frame[6] === STOPPED) {
        const isAsked = asked.length > 0 && !events.some((event) => event[6] === CHECKPOINT);
        stops.push({ events: events.map(encoded), isAsked, exchanges: [] });
        events = [];
      }
    });
  });
  const save = (path: string) => {
    const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
    writeFileSync(path, brotliCompressSync(JSON.stringify(withoutPolls(stops)), { params }));
  };
  return { port, save };
}

/** What the last poll saw is kept for the next stop that a request causes, which stands for all the time between. */
function withoutPolls(stops: Stop[]) {
  let seen: Exchange[] = [];
  return stops.flatMap((stop, index) => {
    const isPoll = stop.isAsked && !stop.exchanges.some(isChange) && index < stops.length - 1;
    const own = new Set(stop.exchanges.map(({ request }) => request));
    const earlier = seen.filter(({ request }) => !own.has(request));
    seen = isPoll ? [...earlier, ...stop.exchanges.filter(isLooking)] : [];
    return isPoll ? [] : [{ ...stop, exchanges: [...(stop.isAsked ? earlier : []), ...stop.exchanges] }];
  });
}

/** Plays VICE's part. Every request that changes the machine must be the recorded one, in its turn. */
export async function replay(path: string, seed: number) {
  const stops: Stop[] = JSON.parse(brotliDecompressSync(readFileSync(path)).toString());
  const faults: string[] = [];
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  /** The stop, and how many of its exchanges are over. */
  let [current, done] = [0, 0];
  let isStopped = false;
  const nextChange = () => stops[current].exchanges.findIndex((exchange, index) => index >= done && isChange(exchange));

  function answer(request: string): Exchange | undefined {
    const { exchanges } = stops[current];
    const change = nextChange();
    const isSame = (exchange: Exchange) => exchange.request === request;
    if (isLooking({ request })) {
      const untilChange = change < 0 ? exchanges : exchanges.slice(0, change);
      return untilChange.findLast(isSame) ?? exchanges.find(isSame);
    }
    if (commandOf({ request }) === RESUME && (change < 0 || stops[current].isAsked)) {
      return exchanges.find(isSame) ?? stops.flatMap((stop) => stop.exchanges).find(isSame);
    }
    if (change < 0 || !isSame(exchanges[change])) return undefined;
    done = change + 1;
    return exchanges[change];
  }

  const { port, sockets } = await serve((client) => {
    let sending = Promise.resolve();
    const send = (frames: Uint8Array[]) => {
      const bytes = Buffer.concat(frames);
      sending = sending.then(async () => {
        for (let start = 0; start < bytes.length;) {
          const size = Math.ceil(2 ** (random() * (bytes.length < 200 ? 7 : 19)));
          client.write(bytes.subarray(start, (start += size)));
          await new Promise(setImmediate);
        }
      });
    };
    const stop = () => {
      isStopped = true;
      send(stops[current].events.map(decoded));
    };
    onFrames(client, 11, (frame) => {
      const { id, request, path } = parseRequest(frame);
      if (!isStopped && current < stops.length) stop();
      const exchange = current < stops.length ? answer(request) : undefined;
      const isOtherFile = path && frame[10] === UNDUMP && readFileSync(path, 'base64') !== exchange?.file;
      if (!exchange || isOtherFile) {
        faults.push(`the recording has no request ${request.slice(0, 60)} at stop ${current}`);
        return void client.destroy();
      }
      if (path && frame[10] === DUMP) writeFileSync(path, decoded(exchange.file!));
      const frames = exchange.frames.map(decoded);
      for (const reply of frames) if (reply.readUInt32LE(8) !== EVENT_ID) reply.writeUInt32LE(id, 8);
      send(frames);
      if (![RESUME, RESET, AUTOSTART].includes(frame[10])) return;
      isStopped = false;
      if (nextChange() >= 0) return;
      [current, done] = [current + 1, 0];
      if (stops[current]?.isAsked === false) stop();
    });
  });
  return { port, sockets, faults, stopsLeft: () => stops.length - current };
}
