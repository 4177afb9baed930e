// The bodies of replies. Each decoder gives a value or throws a `ProtocolError`, whatever the bytes.
import { ProtocolError } from './framing';

/** Values by register id. */
export type RegisterValues = Map<number, number>;

export interface HistoryEntry {
  /** As they were before the instruction. */
  registers: RegisterValues;
  clock: number;
  bytes: Uint8Array;
}

export interface Display {
  width: number;
  /** Where the display window begins. */
  left: number;
  top: number;
  pixels: Uint8Array;
}

export interface CheckpointInfo {
  id: number;
  stops: boolean;
}

class Reader {
  private offset = 0;

  constructor(private readonly body: Buffer) {}

  bytes(count: number): Buffer {
    if (this.offset + count > this.body.length) throw new ProtocolError('a reply from VICE is cut short');
    return this.body.subarray(this.offset, (this.offset += count));
  }

  number(size: 1 | 2 | 4): number {
    return this.bytes(size).readUIntLE(0, size);
  }

  /** Bytes that follow their count. */
  counted(): Buffer {
    return this.bytes(this.number(1));
  }

  /** Each item states its size, so that later versions can add fields. */
  list<Item>(countSize: 2 | 4, read: (item: Reader) => Item): Item[] {
    const items: Item[] = [];
    for (let left = this.number(countSize); left > 0; left--) items.push(read(new Reader(this.counted())));
    return items;
  }

  rest(): Buffer {
    return this.body.subarray(this.offset);
  }
}

function registerValues(reader: Reader): RegisterValues {
  return new Map(reader.list(2, (item) => [item.number(1), item.number(2)]));
}

export function decodeRegisters(body: Buffer): RegisterValues {
  return registerValues(new Reader(body));
}

export function decodeRegisterIds(body: Buffer): Map<string, number> {
  return new Map(
    new Reader(body).list(2, (item) => {
      const [id] = item.bytes(2);
      return [item.counted().toString('latin1'), id];
    }),
  );
}

export function decodeBankIds(body: Buffer): Map<string, number> {
  return new Map(
    new Reader(body).list(2, (item) => {
      const id = item.number(2);
      return [item.counted().toString('latin1'), id];
    }),
  );
}

/** The stated length is of no use: it is 0 for 64 KB. */
export function decodeMemory(body: Buffer, size: number): Buffer {
  return new Reader(body).bytes(2 + size).subarray(2);
}

export function decodeCheckpoint(body: Buffer): CheckpointInfo {
  const fields = new Reader(body).bytes(10);
  return { id: fields.readUInt32LE(0), stops: fields[9] !== 0 };
}

export function decodeHistory(body: Buffer): HistoryEntry[] {
  return new Reader(body).list(4, (item) => ({
    registers: registerValues(item),
    clock: Number(item.bytes(8).readBigUInt64LE()),
    bytes: item.counted(),
  }));
}

export function decodeIntegerResource(body: Buffer): number {
  const reader = new Reader(body);
  const isInteger = reader.number(1) === 1;
  const value = reader.counted();
  if (!isInteger || value.length !== 4)
    throw new ProtocolError('a setting of VICE is not the number that it should be');
  return value.readInt32LE();
}

/** VICE 3.10 sends four pixels fewer than it announces, so whatever came is taken. */
export function decodeDisplay(body: Buffer): Display {
  const reader = new Reader(body);
  const fields = new Reader(reader.bytes(reader.number(4)));
  const [width, , left, top] = Array.from({ length: 4 }, () => fields.number(2));
  reader.number(4);
  return { width, left, top, pixels: reader.rest() };
}
