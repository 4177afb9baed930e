// The commands whose parameters are single bytes: P and the memory commands.
import type { DosCommand } from '../../../c64/dos-command-parser';
import { DOS_COMMANDS, MAX_COMMAND_LENGTH, MAX_MEMORY_WRITE } from '../../../c64/dos-commands';
import type { Finding } from '../finding';
import { rewrite, useSemicolons } from './fixes';
import { allSent, dosWarning } from './report';
import type { DosUse } from './uses';

const SHORTEST: Record<string, number> = { P: 4, 'M-R': 5, 'M-E': 5, 'M-W': 6 };

export function byteFindings(use: DosUse, { name, word, numbers, data }: DosCommand): Finding[] {
  if (!name) return [];
  const { sent } = use;
  const { origins, text } = sent;
  const at = (start: number): { start: number; end: number } => ({ start, end: start + 1 });
  const example = `write ${DOS_COMMANDS[name].example}`;
  const parametersEnd = Math.min(numbers.at(-1)?.end ?? 0, sent.certainLength);
  const firstOf = (kind: string): number => origins.slice(0, parametersEnd).findIndex((origin) => origin.kind === kind);

  if (text[word.end] === ':' && origins[word.end].kind === 'quoted') {
    const message = `${name} takes no colon: the drive reads it as the first parameter`;
    return [dosWarning(use, at(word.end), 'colon', message, () => rewrite(use, at(word.end), 'Remove the colon', ''))];
  }
  if (firstOf('decimal') >= 0)
    return [dosWarning(use, at(firstOf('decimal')), 'bytes', `${name} takes bytes, not digits: ${example}`)];
  if (firstOf('padding') >= 0) {
    const message = `a comma sends spaces, which ${name} reads as parameters`;
    return [dosWarning(use, at(firstOf('padding')), 'commas', message, () => useSemicolons(use))];
  }
  const count = data && numbers[1] && sent.isKnown(numbers[1]) ? numbers[1].value : undefined;
  if (data && count !== undefined && count > MAX_MEMORY_WRITE) {
    const outcome = data.start + count > MAX_COMMAND_LENGTH ? 'do not fit in a command' : 'fit a 1541, but only just';
    return [
      dosWarning(
        use,
        numbers[1],
        'memory-write',
        `M-W is meant for up to ${MAX_MEMORY_WRITE} bytes; ${count} ${outcome}`,
      ),
    ];
  }
  if (!sent.isComplete) return [];
  if (sent.length < SHORTEST[name])
    return [dosWarning(use, allSent(use), 'parameter-count', `${name} lacks a parameter: ${example}`)];
  if (data && count !== undefined && sent.length - data.start !== count)
    return [
      dosWarning(
        use,
        numbers[1],
        'parameter-count',
        `the count is ${count}, but the data's length is ${sent.length - data.start}`,
      ),
    ];
  if (name === 'P' && origins[SHORTEST.P]?.kind === 'return')
    return [
      dosWarning(
        use,
        allSent(use),
        'parameter-count',
        `with no offset, the drive takes the final RETURN for an offset of 13: ${example}`,
      ),
    ];
  return [];
}
