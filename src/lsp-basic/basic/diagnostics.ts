import { closest } from 'fastest-levenshtein';
import { compileBasic } from '../../basic/compile';
import { MAX_DIAGNOSTICS } from '../../basic/limits';
import { nearestControlCode } from '../../c64/control-codes';
import type { Diagnostic } from '../../source/diagnostic';
import type { Analysis } from './analysis';
import { hiddenKeywords } from './checks/hidden-keywords';
import { rangeFindings } from './checks/ranges';
import { missingReferences } from './checks/references';
import { sharedNames } from './checks/shared-names';
import { syntaxFindings, typedLengthFinding } from './checks/syntax';
import { commandFindings } from './dos/command-checks';
import { fileNameFindings } from './dos/name-checks';
import { dosUses } from './dos/uses';
import { type Finding, finding, type Fix } from './finding';
import { isForeign } from './foreign';
import { groupBy } from './group-by';
import { textAt } from './line';
import { reachedStatements } from './reach';

const OTHER_DIALECT =
  "This looks like another BASIC than the C64's, so Breadbin does not check it. A #lowercase or #uppercase line has it checked.";

const known = new WeakMap<Analysis, Finding[]>();

/** What the build reports, and what would go wrong when the program runs. */
export function findingsOf(analysis: Analysis): Finding[] {
  const findings = known.get(analysis) ?? check(analysis);
  known.set(analysis, findings);
  return findings;
}

function check(analysis: Analysis): Finding[] {
  if (isForeign(analysis))
    return [finding('information', { file: analysis.root, line: 1, column: 1 }, 'other-dialect', OTHER_DIALECT)];
  // The parser's own message says more than that a BLOAD is left as text.
  const built = compileBasic(analysis.root, analysis.options).diagnostics.filter(({ code }) => code !== 'bad-bload');
  const refused = new Set(
    built.filter(({ severity }) => severity === 'error').map(({ file, line }) => `${line} ${file}`),
  );
  const found = [
    ...statementFindings(analysis),
    ...sharedNames(analysis),
    ...dosUses(analysis).flatMap((use) =>
      use.kind === 'command' ? commandFindings(use, analysis) : fileNameFindings(use),
    ),
    ...analysis.lines.flatMap((line) => typedLengthFinding(line) ?? []),
  ].filter(({ file, line }) => !refused.has(`${line} ${file}`));
  return [
    ...built.map((diagnostic) => ({ ...diagnostic, fix: () => spellingFix(analysis, diagnostic) })),
    ...[...groupBy(found, ({ severity }) => severity).values()].flatMap((same) => same.slice(0, MAX_DIAGNOSTICS)),
  ];
}

/** A fault is an error only where the program can come to it. */
function statementFindings(analysis: Analysis): Finding[] {
  const reached = reachedStatements(analysis);
  const hidden = hiddenKeywords(analysis);
  const referenceFindings = missingReferences(analysis);
  return analysis.statements.flatMap((placed) => {
    const words = hidden.get(placed.statement) ?? [];
    const isExplained = words.some(({ severity }) => severity === 'error');
    return [
      ...words,
      ...(isExplained ? [] : syntaxFindings(placed)),
      ...referenceFindings(placed),
      ...rangeFindings(placed, analysis.constants),
    ].map((each): Finding =>
      each.severity === 'error' && !reached.has(placed.statement) ? { ...each, severity: 'warning' } : each,
    );
  });
}

function spellingFix(analysis: Analysis, location: Diagnostic): Fix | undefined {
  const line = analysis.linesIn(location.file).find((each) => each.line === location.line);
  const text = line ? textAt(line, location) : '';
  const labels = Array.from(analysis.program.labels.values(), ({ name }) => name);
  let newText: string | undefined;
  if (location.code === 'unknown-label' && labels.length) newText = closest(text, labels);
  if (location.code === 'unknown-control-code' && location.message.endsWith('?')) {
    const [, countBefore = '', , countAfter = ''] = /^\{(\s*\d+\s*)?(.*?)([*:]\s*\d+\s*)?\}$/.exec(text) ?? [];
    newText = `{${countBefore}${nearestControlCode(text.slice(1, -1))}${countAfter}}`;
  }
  return newText === undefined ? undefined : { title: `Change to ${newText}`, edits: [{ location, newText }] };
}
