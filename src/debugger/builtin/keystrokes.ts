import { repeatedControlCode } from '../../c64/control-codes';
import { PETSCII, unicodeToPetscii } from '../../c64/petscii';
import { UserError } from '../../source/errors';

const MAX_REPEAT = 1000;

/** The PETSCII codes that typing a text gives: lower case is unshifted, a newline is RETURN, `{clr}` is that key. */
export function parseKeystrokes(text: string): number[] {
  return Array.from(text.matchAll(/\r\n?|\{([^{}]*)\}|[^]/gu)).flatMap(({ 0: piece, 1: name, index }) => {
    if (/^[\r\n]/.test(piece)) return [PETSCII.RETURN];
    const code = name === undefined ? unicodeToPetscii(piece === '\t' ? ' ' : piece) : undefined;
    if (code !== undefined) return [code];
    const repeated = name === undefined ? undefined : repeatedControlCode(name);
    if (repeated && repeated.count <= MAX_REPEAT) return Array<number>(repeated.count).fill(repeated.code);
    throw new UserError(`the C64 has no key for ${JSON.stringify(piece)}, at character ${index + 1} of the keys`);
  });
}
