import { UserError } from '../source/errors';
import { MAX_LINE_BYTES } from './limits';
import { crunch } from './source/crunch';
import { readKeys } from './source/keys';
import type { LetterCase } from './source/letter-case';
import { parseWholeExpression } from './syntax/parse';

export type CompiledExpression = ReturnType<typeof parseWholeExpression> & { bytes: Uint8Array };

/** Far more than the longest text that could still fit in a line. */
const MAX_TEXT_LENGTH = 10_000;

/** Tokenizes and parses an expression typed outside any program. What cannot be typed is a UserError. */
export function compileExpression(text: string, letterCase: LetterCase): CompiledExpression {
  const { keys, faults } = readKeys(text.slice(0, MAX_TEXT_LENGTH), 0, letterCase);
  const { bytes, dropped } = crunch(keys);
  const stray = keys.find((key) => key.isSubstitute || key.code === 0) ?? dropped.at(0);
  if (faults.length) throw new UserError(faults[0].message);
  if (stray) throw new UserError(`${text.slice(stray.start, stray.end)} cannot stand there in a BASIC expression`);
  if (bytes.length > MAX_LINE_BYTES || text.length > MAX_TEXT_LENGTH) {
    throw new UserError(`a BASIC expression can take ${MAX_LINE_BYTES} bytes`);
  }
  return { ...parseWholeExpression(bytes), bytes: Uint8Array.from(bytes) };
}
