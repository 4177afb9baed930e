import { fromByteString } from '../../src/c64/byte-string';
import { concatenate, viewOf } from '../../src/media/binary';

export const pattern = (length: number, first = 1) =>
  Uint8Array.from({ length }, (_, index) => (first + index * 7) & 0xff);

export interface TapeFile {
  name: string;
  start: number;
  data: Uint8Array;
  end?: number;
}

export function t64(
  files: TapeFile[],
  { slots = 30, stated = slots, used = files.length }: Record<string, number> = {},
) {
  const header = new Uint8Array(64 + slots * 32);
  const view = viewOf(header);
  header.set(fromByteString('C64S tape image file'));
  view.setUint16(32, 0x101, true);
  view.setUint16(34, stated, true);
  view.setUint16(36, used, true);
  header.set(fromByteString('TAPE'.padEnd(24)), 40);
  let offset = header.length;
  files.forEach(({ name, start, data, end = start + data.length }, index) => {
    const at = 64 + index * 32;
    header.set([1, 0x82], at);
    view.setUint16(at + 2, start, true);
    view.setUint16(at + 4, end, true);
    view.setUint32(at + 8, offset, true);
    header.set(fromByteString(name.padEnd(16)), at + 16);
    offset += data.length;
  });
  return concatenate([header, ...files.map((file) => file.data)]);
}

export function crt(type: number, exrom: number, game: number, chips: [bank: number, address: number, size: number][]) {
  const header = new Uint8Array(64);
  header.set(fromByteString('C64 CARTRIDGE   \0\0\0\x40\x01\0'));
  header.set([type, exrom, game], 23);
  header.set(fromByteString('SAMPLE'), 32);
  const packets = chips.map(([bank, address, size]) => {
    const packet = concatenate([fromByteString('CHIP'), new Uint8Array(12), pattern(size, bank)]);
    const view = viewOf(packet);
    view.setUint32(4, packet.length);
    [bank, address, size].forEach((value, index) => view.setUint16(10 + 2 * index, value));
    return packet;
  });
  return concatenate([header, ...packets]);
}
