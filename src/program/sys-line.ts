import { LINE_HEADER_SIZE } from '../basic/stored-lines';
import { FIRST_TOKEN, TOKEN } from '../c64/basic-keywords';
import { BASIC_START } from '../c64/memory-map';
import type { Block } from './program';

/** The text of the first BASIC line in a block that covers the start of BASIC. */
function firstLine({ start, bytes }: Block): Uint8Array | undefined {
  const offset = BASIC_START - start;
  if (offset < 0 || !bytes[offset + 1]) return undefined;
  const end = bytes.indexOf(0, offset + LINE_HEADER_SIZE);
  return bytes.subarray(offset + LINE_HEADER_SIZE, end < 0 ? undefined : end);
}

/** Whether RUN would find a statement to begin with. */
export function hasBasicLine(block: Block): boolean {
  return firstLine(block)?.some((byte) => byte >= FIRST_TOKEN) ?? false;
}

/** Whether that line is plainly meant as one, and is not a font or a picture that happens to lie there. */
export function hasStartLine(block: Block): boolean {
  const linkPage = block.bytes[BASIC_START - block.start + 1];
  const firstToken = firstLine(block)?.find((byte) => byte !== 0x20);
  return hasBasicLine(block) && (linkPage === BASIC_START >> 8 || firstToken === TOKEN.SYS);
}

/** The address in a first line such as `10 SYS 2061`. */
export function sysAddress(block: Block): number | undefined {
  const line = firstLine(block)?.filter((byte) => byte !== 0x20);
  if (line?.[0] !== TOKEN.SYS) return undefined;
  const digits = /^\(?(\d{1,5})\)?(?::|$)/.exec(String.fromCharCode(...line.subarray(1, 16)))?.[1];
  return digits !== undefined && Number(digits) <= 0xffff ? Number(digits) : undefined;
}
