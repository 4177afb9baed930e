import { locate } from '../../../basic/source/tokenize-line';
import { expressionsOf, lineTargetsOf, walk } from '../../../basic/syntax/walk';
import type { Analysis } from '../analysis';
import { type Finding, finding, type Fix } from '../finding';
import type { Placed } from '../line';

/** Jumps to lines, and calls of functions, that the program does not have. */
export function missingReferences(analysis: Analysis): (placed: Placed) => Finding[] {
  const numbers = [...analysis.byNumber.keys()];
  const appends = analysis.statements.some(
    ({ statement }) => statement.kind === 'bload' && statement.form === 'append',
  );
  const mayBeAppended = (number: number): boolean => appends && number > (numbers.at(-1) ?? 0);
  const functions = new Set(
    analysis.mentions.filter(({ kind, defines }) => kind === 'function' && defines).map(({ key }) => key),
  );

  function missingLines({ line, statement }: Placed): Finding[] {
    const isChoice = statement.kind === 'jump' && statement.selector !== undefined;
    return (statement.kind === 'list' ? [] : lineTargetsOf(statement)).flatMap((target) => {
      const { number } = target;
      const isLeftOut = target.start === target.end;
      if (analysis.byNumber.has(number) || mayBeAppended(number) || (isLeftOut && isChoice)) return [];
      if (isLeftOut) return finding('error', locate(line, statement), 'missing-line', 'expected a line number');
      const location = locate(line, target);
      return finding(
        isChoice ? 'warning' : 'error',
        location,
        'missing-line',
        `there is no line ${number}`,
        (): Fix => {
          const next = numbers.find((each) => each > number) ?? numbers.at(-1);
          return { title: `Go to line ${next}`, edits: [{ location, newText: String(next) }] };
        },
      );
    });
  }

  function missingFunctions({ line, statement }: Placed): Finding[] {
    return [...walk(expressionsOf(statement))].flatMap((expression) => {
      const name = expression.kind === 'fn' ? expression.function : undefined;
      if (!name || appends || functions.has(name.key)) return [];
      return finding('error', locate(line, name), 'missing-function', `no DEF defines FN ${name.name}`);
    });
  }

  return (placed) => (placed.statement.syntaxError ? [] : [...missingLines(placed), ...missingFunctions(placed)]);
}
