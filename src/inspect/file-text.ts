import { listProgram } from '../basic/list';
import { hexByte, hexWord } from '../c64/hex';
import { decodeInstruction, formatInstruction } from '../c64/opcodes';
import { PETSCII, petsciiToUnicode } from '../c64/petscii';
import { readStoredLines } from '../basic/stored-lines';
import type { CommodoreFile } from '../media/commodore-file';

const BYTES_PER_ROW = 16;

/** A C64 file for reading: a BASIC listing, a disassembly, text, or else a dump. `extension` says which. */
export function fileAsText({ type, bytes }: CommodoreFile): { text: string; extension: 'bas' | 'asm' | 'txt' } {
  const start = bytes[0] | (bytes[1] << 8);
  const body = bytes.subarray(2);
  if (type !== 'PRG' || !body.length || start + body.length > 0x10000) {
    const isText = bytes.every((byte) => byte === PETSCII.RETURN || (byte & 0x7f) >= 0x20);
    return { text: isText ? asText(bytes) : asDump(bytes), extension: 'txt' };
  }
  const peek = (address: number): number => body[address - start] ?? 0;
  const { lines, end } = readStoredLines(peek, start, start + body.length);
  const isBasic = (start & 0xff) === 1 && lines.length > 0;
  const isMostlyBasic = isBasic && (end - start) * 2 > body.length;
  if (isMostlyBasic) return { text: listProgram(body, start).text, extension: 'bas' };
  const stub = isBasic ? listProgram(body.subarray(0, end + 2 - start), start).text.replace(/^(?=.)/gm, '; ') : '';
  return { text: stub + asDisassembly(peek, isBasic ? end + 2 : start, start + body.length), extension: 'asm' };
}

function asText(bytes: Uint8Array): string {
  const hasShifted = bytes.some((byte) => byte >= 0xc1 && byte <= 0xda);
  return Array.from(bytes, (byte) => (byte === PETSCII.RETURN ? '\n' : petsciiToUnicode(byte, hasShifted))).join('');
}

function asDump(bytes: Uint8Array): string {
  return Array.from({ length: Math.ceil(bytes.length / BYTES_PER_ROW) }, (_, row) => {
    const part = [...bytes.subarray(row * BYTES_PER_ROW, (row + 1) * BYTES_PER_ROW)];
    const digits = part.map((byte) => hexByte(byte).slice(1)).join(' ');
    const characters = part.map((byte) => petsciiToUnicode(byte, false) || '.').join('');
    return `${hexWord(row * BYTES_PER_ROW)}  ${digits.padEnd(3 * BYTES_PER_ROW - 1)}  ${characters}\n`;
  }).join('');
}

function asDisassembly(peek: (address: number) => number, start: number, end: number): string {
  const rows = [`        * = ${hexWord(start)}\n`];
  for (let address = start; address < end;) {
    const instruction = decodeInstruction(peek, address);
    const isData = instruction.opcode.undocumented || address + instruction.bytes.length > end;
    const text = isData ? `!byte ${hexByte(peek(address))}` : formatInstruction(instruction);
    rows.push(`        ${text.padEnd(24)}; ${hexWord(address)}\n`);
    address += isData ? 1 : instruction.bytes.length;
  }
  return rows.join('');
}
