import { MAX_LINE_NUMBER } from '../../basic/limits';
import { TOKEN } from '../../c64/basic-keywords';
import { UserError } from '../../source/errors';
import type { RenumberOptions } from '../custom-requests';
import type { Analysis } from './analysis';
import { afterEdits, type Edit } from './edits';
import { isForeign } from './foreign';
import { holds, type Line } from './line';
import type { Mention } from './mentions';
import type { View } from './view';

const LOSES_LINES = ['limit', 'line-number-range', 'missing-file', 'not-text'];

/** New line numbers, and the references to match. It refuses what would change how the program runs. */
export function renumber({ analysis, path }: View, { first, step, range }: RenumberOptions): Edit[] {
  if (!Number.isInteger(first) || !Number.isInteger(step) || first < 0 || step < 1)
    throw new UserError('The first number must be 0 or more, and the step 1 or more.');
  if (isForeign(analysis)) throw new UserError('This is not C64 BASIC, so some of its jumps could be missed.');
  const unread = analysis.program.report.diagnostics.find(({ code = '' }) => LOSES_LINES.includes(code));
  if (unread) throw new UserError(`Some lines could not be read, so their jumps would be missed: ${unread.message}.`);
  const lastRow = range && range.end.line - Number(range.end.character === 0 && range.end.line > range.start.line);
  const isChosen = ({ file, line }: Line): boolean =>
    !range || (file === path && line > range.start.line && line - 1 <= (lastRow ?? 0));
  const chosen = analysis.lines.filter((line) => line.numberLocation && isChosen(line));
  const numbers = [...new Set(chosen.map(({ number }) => number))].sort((a, b) => a - b);
  if (!numbers.length) throw new UserError('There are no numbered lines here.');
  const last = first + step * (numbers.length - 1);
  if (last > MAX_LINE_NUMBER)
    throw new UserError(`The last line would be ${last}, and the limit is ${MAX_LINE_NUMBER}.`);

  const planned = new Map(numbers.map((number, index) => [number, first + step * index]));
  const numberEdits = analysis.lines.flatMap(({ number, numberLocation: location }) =>
    location && planned.has(number) ? { location, newText: String(planned.get(number)) } : [],
  );
  const moves = movesAfter(analysis, numberEdits);
  const taken = new Set(moves.values());
  const referenceEdits = analysis.mentions.flatMap((mention) => {
    if (mention.kind !== 'line' || mention.defines) return [];
    const number = Number(mention.name);
    const isLeftOut = mention.span?.start === mention.span?.end;
    const moved = moves.get(number) ?? listBound(mention, moves);
    if (moved === undefined && taken.has(number) && !isLeftOut)
      throw new UserError(
        `Line ${mention.line?.number} names line ${number}, which does not exist yet but would. Mend that first.`,
      );
    return moved === undefined || moved === number ? [] : { location: mention.location, newText: String(moved) };
  });
  return [...numberEdits, ...referenceEdits];
}

/** The new number for each old one, in order. A line without a written number moves with the one before it. */
function movesAfter(analysis: Analysis, numberEdits: Edit[]): Map<number, number> {
  const { lines } = afterEdits(analysis, numberEdits);
  const pairs = analysis.lines
    .map(({ number }, index) => [number, lines.at(index)?.number ?? NaN] as const)
    .sort(([a], [b]) => a - b);
  const keepsOrder = pairs.every(
    ([old, moved], index) =>
      index === 0 || Math.sign(old - pairs[index - 1][0]) === Math.sign(moved - pairs[index - 1][1]),
  );
  if (!keepsOrder || lines.length !== analysis.lines.length)
    throw new UserError('These numbers would run into other lines. Choose another first number or step.');
  return new Map(pairs);
}

/** The ends of a range in LIST need not be lines. */
function listBound({ line, span, name }: Mention, moves: Map<number, number>): number | undefined {
  const statement = span && line?.parsed.statements.find((each) => holds(each, span.start));
  const dash =
    statement?.kind === 'list' ? (line?.bytes.slice(statement.start, statement.end).indexOf(TOKEN['-']) ?? -1) : -1;
  if (!statement || !span || dash < 0) return undefined;
  const pairs = [...moves];
  const isUpper = span.start > statement.start + dash;
  return (isUpper ? pairs.findLast(([old]) => old < Number(name)) : pairs.find(([old]) => old > Number(name)))?.[1];
}
