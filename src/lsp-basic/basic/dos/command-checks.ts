import { MAX_COMMAND_LENGTH, DOS_COMMANDS, type DosCommandHelp } from '../../../c64/dos-commands';
import { parseDosCommand } from '../../../c64/dos-command-parser';
import { DOS } from '../../../c64/dos-errors';
import { SHIFTED } from '../../../c64/petscii';
import type { Analysis } from '../analysis';
import type { Finding } from '../finding';
import { byteFindings } from './byte-checks';
import { decimalFindings, misreadParameters } from './decimal-checks';
import { rewrite, useSemicolons } from './fixes';
import { longName } from './name-checks';
import { allSent, dosWarning, refusal } from './report';
import type { DosUse } from './uses';

/** What a 1541 would refuse or misread in a command. */
export function commandFindings(use: DosUse, analysis: Analysis): Finding[] {
  const { sent } = use;
  if (use.statement.syntaxError || sent.length === 0 || !sent.isKnown({ start: 0, end: 1 })) return [];
  const command = parseDosCommand(sent.text);
  const { name, fault, word } = command;
  if (!name) return shiftedCommand(use) ?? (fault && sent.isKnown(allSent(use)) ? [refusal(use, fault)] : []);
  if (!sent.isKnown({ start: 0, end: name.length })) return [];
  const { form }: DosCommandHelp = DOS_COMMANDS[name];
  const misread =
    form === 'decimal' ? misreadParameters(use, command) : form === 'bytes' ? byteFindings(use, command) : [];
  if (misread.length) return misread;
  if (fault?.code === DOS.COMMAND_TOO_LONG && sent.origins.some(({ kind }) => kind === 'padding')) {
    const message = `each comma sends up to 10 spaces, so this can be ${sent.length} characters long, and a 1541 takes ${MAX_COMMAND_LENGTH}`;
    return [dosWarning(use, allSent(use), 'commas', message, () => useSemicolons(use))];
  }
  if (fault) return sent.isComplete && sent.isKnown(word) ? [refusal(use, fault)] : [];
  if (form === 'decimal') return decimalFindings(use, command, analysis);
  return ['N', 'R', 'C'].includes(name) ? longName(use, command.names[0]) : [];
}

/** In a lower-case source `"S0:name"` starts with a shifted letter, which the drive does not know. */
function shiftedCommand(use: DosUse): Finding[] | undefined {
  const written = /^[\xc1-\xda][\xc1-\xdaA-Z-]*/.exec(use.sent.text)?.[0];
  if (!written) return undefined;
  const span = { start: 0, end: written.length };
  const unshifted = Array.from(written, (letter) => String.fromCharCode(letter.charCodeAt(0) & ~SHIFTED)).join('');
  const message = 'the drive knows no command in shifted letters, which is what capitals are in a lower-case file';
  return [dosWarning(use, span, 'shifted', message, () => rewrite(use, span, 'Use unshifted letters', unshifted))];
}
