// The commands whose parameters are numbers in text: U1, U2 and the block commands.
import type { DosCommand } from '../../../c64/dos-command-parser';
import { DOS_COMMANDS, type DosCommandHelp } from '../../../c64/dos-commands';
import { sectorsOnTrack } from '../../../c64/dos-geometry';
import type { DosNumber } from '../../../c64/dos-syntax';
import type { Analysis } from '../analysis';
import type { Finding } from '../finding';
import { moveParametersOut, rewrite } from './fixes';
import { allSent, dosWarning } from './report';
import { type DosUse, opensOf } from './uses';

const WHOLE_BLOCK: Record<string, [command: string, difference: string] | undefined> = {
  'B-R': ['U1', 'B-R takes byte 0 as the length, and delivers only that much; U1 delivers the whole block'],
  'B-W': ['U2', 'B-W overwrites byte 0 with the buffer pointer; U2 writes the block as it is'],
};

/** Letters and semicolons where the drive expects digits. */
export function misreadParameters(use: DosUse, { numbers, word }: DosCommand): Finding[] {
  const { text } = use.sent;
  const longName = text.includes(':') ? undefined : /^[A-Z]+-[A-Z]+/.exec(text)?.[0];
  if (longName && longName.length > 3) {
    const span = { start: 0, end: longName.length };
    const message = 'a long command name needs a colon after it';
    return use.sent.isComplete
      ? [dosWarning(use, span, 'colon', message, () => rewrite(use, span, 'Add a colon', `${longName}:`))]
      : [];
  }
  const textOf = ({ start, end }: DosNumber): string => text.slice(start, end);
  const wrong = numbers.filter((number) => use.sent.isKnown(number) && /[A-Z;\xc1-\xda]/.test(textOf(number)));
  if (!wrong.length) return [];
  const span = { start: wrong[0].start, end: wrong[wrong.length - 1].end };
  const message = wrong[0].isStray
    ? 'the drive gets these letters, not the values of variables, and takes each as a 0'
    : 'inside the quotes, a semicolon does not separate numbers';
  const from = word.end + Number(text[word.end] === ':');
  return [dosWarning(use, span, 'quoted-parameters', message, () => moveParametersOut(use, from))];
}

export function decimalFindings(use: DosUse, command: DosCommand, analysis: Analysis): Finding[] {
  const { name, numbers, word } = command;
  if (!name) return [];
  const { parameters }: DosCommandHelp = DOS_COMMANDS[name];
  const [better, difference] = WHOLE_BLOCK[name] ?? [];
  const advice: Finding[] =
    better && difference
      ? [
          {
            ...dosWarning(use, word, 'whole-block', difference, () =>
              rewrite(use, word, `Use ${better}`, better + (use.sent.text[word.end] === ':' ? '' : ':')),
            ),
            severity: 'information',
          },
        ]
      : [];
  if (use.sent.isComplete && numbers.length !== parameters.length) {
    const wanted = `${parameters.length} numbers (${parameters.map((parameter) => parameter.name).join(', ')})`;
    return [
      dosWarning(use, allSent(use), 'parameter-count', `${name} takes ${wanted}, and gets ${numbers.length}`),
      ...advice,
    ];
  }
  let track: number | undefined;
  const wrong = parameters.flatMap(({ name: parameter, range: [lowest, highest] = [0, 0xff] }, index) => {
    const number = numbers.at(index);
    if (!number || number.isStray || !use.sent.isKnown(number)) return [];
    // The drive wraps at 256, which hides the mistake.
    const value = Number(use.sent.text.slice(number.start, number.end));
    const last = parameter === 'sector' && track ? sectorsOnTrack(track) - 1 : highest;
    if (value < lowest || value > last) {
      const owner = parameter === 'sector' && track ? `track ${track}` : 'a 1541';
      const allowed = lowest === last ? `only ${lowest}` : `${lowest} to ${last}`;
      return dosWarning(use, number, 'range', `${owner} has no ${parameter} ${value}: it has ${allowed}`);
    }
    if (parameter === 'track') track = value;
    return parameter === 'channel' ? unopenedChannel(use, number, name !== 'B-P', analysis) : [];
  });
  return [...wrong, ...advice];
}

function unopenedChannel(use: DosUse, number: DosNumber, needsBuffer: boolean, analysis: Analysis): Finding[] {
  const buffers = opensOf(analysis).filter(({ name, mayBeDrive }) => {
    const text = analysis.constants.value(name);
    return mayBeDrive && name && (!needsBuffer || typeof text !== 'string' || text.startsWith('#'));
  });
  if (buffers.some(({ channel }) => (channel ?? number.value) === number.value)) return [];
  const meant = buffers.find(({ file }) => file === number.value)?.channel;
  const advice = meant === undefined ? '' : `: the channel is the secondary address, ${meant}, not the file number`;
  return [dosWarning(use, number, 'channel', `no OPEN gives channel ${number.value} a buffer with "#"${advice}`)];
}
