import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as bodies from '../../src/vice/protocol/bodies';
import { encodeRequest, MAX_REPLY_SIZE, ProtocolError, type Reply, ReplyParser } from '../../src/vice/protocol/framing';

function frameOf({ type, error, id, body }: Reply, size = body.length) {
  const header = Buffer.from([2, 2, 0, 0, 0, 0, type, error, 0, 0, 0, 0]);
  header.writeUInt32LE(size, 2);
  header.writeUInt32LE(id, 8);
  return Buffer.concat([header, body]);
}

function parseInPieces(stream: Uint8Array, cuts: number[]) {
  const parser = new ReplyParser();
  const ends = [...cuts.map((cut) => cut % (stream.length + 1)).sort((a, b) => a - b), stream.length];
  return ends.flatMap((end, index) => parser.push(stream.subarray(ends[index - 1] ?? 0, end)));
}

function outcome(action: () => unknown) {
  try {
    return action();
  } catch (error) {
    if (error instanceof ProtocolError) return error.message;
    throw error;
  }
}

const byte = fc.nat(255);
const cuts = fc.array(fc.nat(), { maxLength: 30 });
const replies = fc.array(
  fc.record({
    type: byte,
    error: byte,
    id: fc.nat(0x7fffffff),
    body: fc.uint8Array({ maxLength: 40 }).map((bytes) => Buffer.from(bytes)),
  }),
);

it('writes a request with its length, id and command', () => {
  expect(encodeRequest(0x01020304, 0x13, Uint8Array.of(7, 0, 0, 0)).toString('hex')).toBe(
    '020204000000040302011307000000',
  );
});

describe('the reply parser', () => {
  it('gives the same replies wherever the stream is cut', () => {
    fc.assert(
      fc.property(replies, cuts, (sent, at) => {
        expect(parseInPieces(Buffer.concat(sent.map((reply) => frameOf(reply))), at)).toEqual(sent);
      }),
    );
  });

  it('gives replies or a refusal for a damaged stream, the same wherever it is cut', () => {
    fc.assert(
      fc.property(replies, fc.array(fc.tuple(fc.nat(), byte), { minLength: 1 }), cuts, (sent, damage, at) => {
        const stream = Buffer.concat(sent.map((reply) => frameOf(reply)));
        for (const [place, value] of damage) stream[place % stream.length] = value;
        expect(outcome(() => parseInPieces(stream, at))).toEqual(outcome(() => parseInPieces(stream, [])));
      }),
    );
  });

  it('takes a reply of the largest size, and refuses a larger one at its header', () => {
    const reply = { type: 1, error: 0, id: 1, body: Buffer.alloc(MAX_REPLY_SIZE) };
    expect(new ReplyParser().push(frameOf(reply))[0].body.length).toBe(1_048_576);
    const header = frameOf({ ...reply, body: Buffer.alloc(0) }, MAX_REPLY_SIZE + 1);
    expect(() => new ReplyParser().push(header)).toThrow(
      'it announced a reply of 1048577 bytes, and the limit is 1048576',
    );
  });

  it('refuses another protocol at its first bytes', () => {
    expect(() => new ReplyParser().push(Buffer.from('('))).toThrow(/does not speak/);
    expect(() => new ReplyParser().push(Uint8Array.of(2, 1))).toThrow(/version 1 /);
  });
});

describe('the decoders', () => {
  it.each(Object.entries(bodies))('%s gives a value or a refusal for any bytes', (_, decode) => {
    // Small numbers make counts and sizes that fit, which lead deeper than random ones.
    const likelyBytes = fc.array(fc.oneof(fc.constant(0), fc.nat(3), fc.nat(24), byte), { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(likelyBytes, fc.nat(80), (bytes, size) => {
        expect(outcome(() => decode(Buffer.from(bytes), size))).toBeDefined();
      }),
    );
  });

  it('refuse a count that the body cannot hold', () => {
    expect(() => bodies.decodeHistory(Buffer.from('ffffffff', 'hex'))).toThrow(/cut short/);
    expect(() => bodies.decodeMemory(Buffer.from('0200aa', 'hex'), 2)).toThrow(/cut short/);
  });

  it('pass over fields that a later version adds to an item', () => {
    expect([...bodies.decodeRegisters(Buffer.from('0200050334120909030007' + '00', 'hex'))]).toEqual([
      [3, 0x1234],
      [0, 7],
    ]);
  });
});
