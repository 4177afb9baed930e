import type { Analysis } from '../analysis';
import { type Finding, finding } from '../finding';
import { groupBy } from '../group-by';
import { holds, inCaseOf } from '../line';
import type { Mention } from '../mentions';
import { freeName } from '../names';

/** What a faulty statement seems to name is often a piece of something else. */
function isSound({ line, span }: Mention): boolean {
  return (
    !line?.parsed.problems.length ||
    !line.parsed.statements.some((each) => each.syntaxError && holds(each, span?.start ?? -1))
  );
}

/** Names that differ only after their second character, and so are one variable. */
export function sharedNames(analysis: Analysis): Finding[] {
  return [...analysis.mentionsByKey.values()].flatMap((mentions) => {
    if (mentions.every(({ name }) => name === mentions[0].name)) return [];
    const [[first] = [], ...others] = groupBy(mentions.filter(isSound), ({ name }) => name).values();
    return others.map((same): Finding => {
      const [{ name, kind, location }] = same;
      const [shorter, longer] = [first.name, name].map((each) => each.replace(/[$%]/, '')).sort();
      const message = `${name} and ${first.name} are one ${kind}: only the first two characters of a name count`;
      const fix: Finding['fix'] = () => {
        const newName = freeName(analysis, name);
        const edits = same.flatMap(({ line, location: at }) =>
          line && newName ? { location: at, newText: inCaseOf(line, newName) } : [],
        );
        return edits.length ? { title: `Rename to ${edits[0].newText}`, edits } : undefined;
      };
      // Shortening a name is an old habit, and mostly meant.
      const severity = longer.startsWith(shorter) ? 'information' : 'warning';
      return {
        ...finding(severity, location, 'shared-name', message, fix),
        related: [{ ...first.location, message: first.name }],
      };
    });
  });
}
