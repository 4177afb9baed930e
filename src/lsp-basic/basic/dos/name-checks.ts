import { MAX_NAME_LENGTH } from '../../../c64/dos-geometry';
import { LOAD_CHANNEL, parseDosFileName, SAVE_CHANNEL } from '../../../c64/dos-name-parser';
import type { DosName } from '../../../c64/dos-syntax';
import type { Finding } from '../finding';
import { allSent, dosWarning, refusal } from './report';
import type { DosUse } from './uses';

/** Stands in for a secondary address that the program works out. */
export const ANY_DATA_CHANNEL = 2;

export function longName(use: DosUse, name: DosName | undefined): Finding[] {
  if (!name || name.text.length <= MAX_NAME_LENGTH || !use.sent.isKnown(name)) return [];
  return [
    dosWarning(
      use,
      name,
      'long-name',
      `a 1541 keeps ${MAX_NAME_LENGTH} characters of a name, and this has ${name.text.length}`,
    ),
  ];
}

/** What a 1541 would refuse or pass over in the name given to OPEN, LOAD or SAVE. */
export function fileNameFindings(use: DosUse): Finding[] {
  const { sent, channel } = use;
  if (use.statement.syntaxError || channel === undefined) return [];
  const request = parseDosFileName(sent.text, channel);
  if (request.fault) return sent.isKnown(allSent(use)) ? [refusal(use, request.fault)] : [];
  if (request.kind !== 'file') return [];
  const options = request.options.flatMap((option) => {
    if (sent.origins[option.start]?.kind !== 'quoted' || option.start === option.end) return [];
    const { letter } = option;
    if (!letter)
      return dosWarning(
        use,
        option,
        'option',
        'the drive passes over this: a name takes a type (S, P, U, L) and a mode (R, W, A, M), unshifted',
      );
    const isOverruled =
      channel === LOAD_CHANNEL ? 'WA'.includes(letter) : channel === SAVE_CHANNEL && 'RA'.includes(letter);
    const message = `secondary address ${channel} always ${channel === LOAD_CHANNEL ? 'reads' : 'writes'}: use 2 to 14 for ,${letter}`;
    return isOverruled ? dosWarning(use, option, 'option', message) : [];
  });
  return [...longName(use, request.name), ...options];
}
