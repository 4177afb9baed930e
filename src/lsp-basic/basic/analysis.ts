import { MAX_LINE_BYTES } from '../../basic/limits';
import { readProgram, type SourceProgram } from '../../basic/source/program';
import type { ReadOptions } from '../../basic/source/read-files';
import { parseLine } from '../../basic/syntax/parse';
import type { ProgramAnalysis } from '../projects';
import { Constants } from './constants';
import { groupBy } from './group-by';
import { type Line, type Placed, placeKey } from './line';
import { labelMention, type Mention, mentionsIn } from './mentions';

/** A longer line is an error already, and is not worth the time. */
const MAX_CHECKED_BYTES = 4 * MAX_LINE_BYTES;

/** One program with its includes, as the editor's text now has it. */
export class Analysis implements ProgramAnalysis {
  readonly program: SourceProgram;
  /** As they are written. */
  readonly lines: Line[];
  /** The lines that end up in memory, in its order. */
  readonly byNumber = new Map<number, Line>();
  /** The statements of those lines. */
  readonly statements: Placed[];
  readonly constants: Constants;
  readonly mentions: Mention[];
  readonly mentionsByKey: Map<string, Mention[]>;
  private readonly linesByFile: Map<string, Line[]>;

  constructor(
    readonly root: string,
    readonly options: ReadOptions,
  ) {
    this.program = readProgram(root, options);
    const { writtenLines, lines: stored, labels } = this.program;
    const parsed = new Map(writtenLines.map((line) => [line, { ...line, parsed: parseLine(line.bytes) }]));
    this.lines = [...parsed.values()];
    for (const line of stored.flatMap((each) => parsed.get(each) ?? [])) this.byNumber.set(line.number, line);
    this.statements = [...this.byNumber.values()]
      .filter(({ bytes }) => bytes.length <= MAX_CHECKED_BYTES)
      .flatMap((line) => line.parsed.statements.map((statement) => ({ line, statement })));
    this.constants = new Constants(this.lines);
    const mentions = [
      ...Array.from(labels.values(), (label) => labelMention(label)),
      ...this.lines.flatMap(mentionsIn),
    ];
    // A file may be included twice.
    this.mentions = [...new Map(mentions.map((mention) => [placeKey(mention.location), mention])).values()];
    this.mentionsByKey = groupBy(this.mentions, ({ key }) => key);
    const unique = new Map(this.lines.map((line) => [placeKey({ ...line, column: 1 }), line]));
    this.linesByFile = groupBy(unique.values(), ({ file }) => file);
  }

  linesIn(path: string): Line[] {
    return this.linesByFile.get(path) ?? [];
  }

  mentionsOf(key: string): Mention[] {
    return this.mentionsByKey.get(key) ?? [];
  }

  has(path: string): boolean {
    return this.program.files.some((file) => file.path === path);
  }

  restsOn(path: string): boolean {
    return this.has(path);
  }
}
