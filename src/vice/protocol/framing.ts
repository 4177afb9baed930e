import { UserError } from '../../source/errors';

const START = 0x02;
const API_VERSION = 0x02;
const REQUEST_HEADER_SIZE = 11;
const REPLY_HEADER_SIZE = 12;

/** The longest real reply is the display, of about 160 KB. */
export const MAX_REPLY_SIZE = 1 << 20;

/** The id of a reply that no request asked for. */
export const EVENT_ID = 0xffffffff;

export interface Reply {
  type: number;
  error: number;
  id: number;
  body: Buffer;
}

/** The other end said something that VICE's binary monitor would not. */
export class ProtocolError extends UserError {}

export function encodeRequest(id: number, command: number, body: Uint8Array): Buffer {
  const header = Buffer.from([START, API_VERSION, ...Array<number>(REQUEST_HEADER_SIZE - 3).fill(0), command]);
  header.writeUInt32LE(body.length, 2);
  header.writeUInt32LE(id, 6);
  return Buffer.concat([header, body]);
}

/** Cuts a stream into replies, however it arrives. */
export class ReplyParser {
  private pieces: Uint8Array[] = [];
  private size = 0;
  private needed = 1;

  push(piece: Uint8Array): Reply[] {
    this.pieces.push(piece);
    this.size += piece.length;
    if (this.size < this.needed) return [];
    const replies: Reply[] = [];
    let rest = Buffer.concat(this.pieces);
    while (rest.length >= (this.needed = bytesNeeded(rest))) {
      const body = rest.subarray(REPLY_HEADER_SIZE, this.needed);
      replies.push({ type: rest[6], error: rest[7], id: rest.readUInt32LE(8), body });
      rest = rest.subarray(this.needed);
    }
    [this.pieces, this.size] = [[rest], rest.length];
    return replies;
  }
}

/** The size of the reply that begins here, or while its header is incomplete, one more byte than there is. */
function bytesNeeded(bytes: Buffer): number {
  if (bytes.length > 0 && bytes[0] !== START) throw new ProtocolError('it does not speak the binary monitor protocol');
  if (bytes.length > 1 && bytes[1] !== API_VERSION)
    throw new ProtocolError(`it speaks version ${bytes[1]} of the protocol, not version ${API_VERSION}`);
  if (bytes.length < REPLY_HEADER_SIZE) return bytes.length + 1;
  const size = bytes.readUInt32LE(2);
  if (size > MAX_REPLY_SIZE)
    throw new ProtocolError(`it announced a reply of ${size} bytes, and the limit is ${MAX_REPLY_SIZE}`);
  return REPLY_HEADER_SIZE + size;
}
