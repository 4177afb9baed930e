import { MAX_TYPED_LINE } from '../../../basic/limits';
import { placeIn } from '../../../basic/source/report';
import { locate } from '../../../basic/source/tokenize-line';
import type { Problem } from '../../../basic/syntax/tree';
import { type Finding, finding, replacing } from '../finding';
import { foreignWord } from '../foreign';
import { inCaseOf, type Line, type Placed, tokensIn } from '../line';

/** What the parser finds in a statement. */
export function syntaxFindings(placed: Placed): Finding[] {
  const { line, statement } = placed;
  const word = foreignWord(placed);
  if (word) {
    const start = line.starts[statement.start];
    const at = placeIn(line, start, start + word.length);
    const isClear = ['CLS', 'SCNCLR'].includes(word) && statement.end - statement.start <= word.length;
    const fix = isClear
      ? replacing('Clear the screen with PRINT', at, `${inCaseOf(line, 'print')} "{clr}";`)
      : undefined;
    return [finding('error', at, 'other-basic', `the C64's BASIC has no ${word}`, fix)];
  }
  const next = line.parsed.statements[line.parsed.statements.indexOf(statement) + 1];
  return line.parsed.problems
    .filter(({ start }) => start >= statement.start && start < (next?.start ?? Infinity))
    .map((problem) => describe(placed, problem));
}

function describe({ line, statement }: Placed, problem: Problem): Finding {
  const isAtEnd = problem.start >= statement.end;
  const at = locate(line, isAtEnd ? (tokensIn(line, statement).at(-1) ?? statement) : problem);
  const end = line.ends[statement.end - 1];
  const fix =
    isAtEnd && problem.message === 'expected ")"' ? replacing('Add )', placeIn(line, end, end), ')') : undefined;
  return finding('error', at, problem.code, problem.message, fix);
}

export function typedLengthFinding(line: Line): Finding | undefined {
  if (line.typedLength <= MAX_TYPED_LINE) return undefined;
  const message = `this line runs, but its ${line.typedLength} characters cannot be typed on a C64, which takes ${MAX_TYPED_LINE}`;
  // A source without line numbers is not meant for typing in.
  const at = line.numberLocation ?? locate(line, { start: 0, end: 1 });
  return finding(line.numberLocation ? 'information' : 'hint', at, 'too-long-to-type', message);
}
