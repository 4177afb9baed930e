import type { SourceLocation } from '../../source/diagnostic';
import { MAX_LINE_NUMBER } from '../limits';
import { type Label, jumpedToNames, readLabel } from './labels';
import type { SourceItem } from './read-files';
import { type Report, placeIn, wholeLine } from './report';

export interface NumberedLine extends SourceItem {
  number: number;
  /** Where the number is written. A line without one is numbered after the line before it. */
  numberLocation?: SourceLocation;
  /** The index in `text` after the number or label. */
  bodyStart: number;
  /** From `#link`. */
  link?: number;
}

/** Gives every line its number, and every label its line. Labels are keyed in upper case. */
export function numberLines(
  items: readonly SourceItem[],
  isVerbatim: boolean,
  report: Report,
): { lines: NumberedLine[]; labels: Map<string, Label> } {
  const lines: NumberedLine[] = [];
  const labels = new Map<string, Label>();
  const jumpedTo = jumpedToNames(items.map(({ text }) => text));
  const highest = isVerbatim ? 0xffff : MAX_LINE_NUMBER;
  let waiting: { label: Label; item: SourceItem }[] = [];
  let step = 1;
  let multiple: number | undefined;
  let link: number | undefined;

  function add(
    item: SourceItem,
    bodyStart: number,
    written?: { number: number; numberLocation: SourceLocation },
  ): void {
    const last = lines.at(-1)?.number ?? 0;
    const number = written?.number ?? (multiple ? (Math.floor(last / multiple) + 1) * multiple : last + step);
    if (number > highest) {
      const message = written
        ? `a line number is at most ${highest}`
        : `this line would be numbered ${number}, past ${highest}`;
      report.error(written?.numberLocation ?? wholeLine(item), 'line-number-range', message);
      return;
    }
    lines.push({ ...item, ...written, number, bodyStart, link });
    for (const { label } of waiting) label.lineNumber = number;
    [waiting, multiple, link] = [[], undefined, undefined];
  }

  function define(item: SourceItem, name: string, start: number): void {
    const label = { name, location: placeIn(item, start, start + name.length), lineNumber: 0 };
    const first = labels.get(name.toUpperCase());
    if (first) {
      const related = [{ ...first.location, message: 'it is first defined here' }];
      report.error(label.location, 'repeated-label', `the label ${name} is defined twice`, related);
    } else labels.set(name.toUpperCase(), label);
    waiting.push({ label, item });
  }

  for (const item of items) {
    const { directive, text } = item;
    if (directive?.name === 'linestep') step = directive.value;
    if (directive?.name === 'lineskip') multiple = directive.value;
    if (directive?.name === 'link') link = directive.value;
    if (directive) continue;
    // BASIC skips spaces inside a number too.
    const digits = /^\s*\d[\d\s]*/.exec(text)?.[0].trimEnd();
    if (digits) {
      const numberLocation = placeIn(item, digits.search(/\d/), digits.length);
      const number = Number(digits.replace(/\s/g, ''));
      if (/\d\s/.test(digits))
        report.warning(numberLocation, 'split-line-number', `a C64 reads this as line ${number}`);
      add(item, digits.length, { number, numberLocation });
      continue;
    }
    const label = readLabel(text, jumpedTo);
    if (label) define(item, label.name, label.start);
    if (!label || text.slice(label.next).trim()) add(item, label?.next ?? 0);
  }
  // A label at the very end needs a line to stand for.
  const last = waiting.at(-1)?.item;
  if (last) add({ ...last, text: ':'.padStart(last.text.trimEnd().length) }, 0);
  return { lines, labels };
}
