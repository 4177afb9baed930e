import { assemble, type AssembleOptions, type Assembly, type LineEntry } from '../../assembler/assemble';
import { DEFAULT_DIALECT, dialectNamed } from '../../assembler/dialect';
import { Fault } from '../../assembler/fault';
import { Loader } from '../../assembler/passes/loader';
import { SourceFile } from '../../assembler/syntax/source-file';
import type { FileName } from '../../assembler/syntax/tree';
import type { SourceLocation } from '../../source/diagnostic';
import type { ProgramAnalysis } from '../projects';
import { NameIndex } from './name-index';

/** One program, as the editor's text now has it. Each part is worked out when it is first asked for. */
export class Analysis implements ProgramAnalysis {
  private readonly loader: Loader;
  private readonly emptyFile: SourceFile;
  private knownAssembly?: Assembly;
  private knownIndex?: NameIndex;
  private entriesByFile?: Map<string, Map<number, LineEntry[]>>;

  constructor(
    readonly root: string,
    readonly options: AssembleOptions,
  ) {
    const dialect = dialectNamed(options.dialect) ?? DEFAULT_DIALECT;
    this.loader = new Loader(root, options, dialect);
    this.emptyFile = new SourceFile(root, '', dialect);
  }

  get assembly(): Assembly {
    return (this.knownAssembly ??= assemble(this.root, this.options));
  }

  get index(): NameIndex {
    return (this.knownIndex ??= new NameIndex(this.source(this.root), (name, includer) => {
      const path = this.find(name, includer);
      return path === undefined ? undefined : orUndefined(() => this.loader.source(path));
    }));
  }

  has(path: string): boolean {
    return this.index.files.has(path);
  }

  /** Only what has been worked out so far counts. */
  restsOn(path: string): boolean {
    return [...this.loader.pathsRead, ...(this.knownAssembly?.sources ?? [])].includes(path);
  }

  /** A file that cannot be read as source counts as empty; the diagnostics say why. */
  source(path: string): SourceFile {
    return orUndefined(() => this.loader.source(path)) ?? this.emptyFile;
  }

  find(name: FileName, includer: SourceFile): string | undefined {
    return orUndefined(() => this.loader.find(name, includer));
  }

  /** By line number: the bytes that a line gave, and those that the macros it calls gave. */
  entriesIn(path: string): ReadonlyMap<number, LineEntry[]> {
    if (!this.entriesByFile) {
      const byFile = (this.entriesByFile = new Map<string, Map<number, LineEntry[]>>());
      const add = ({ file, line }: SourceLocation, entry: LineEntry): void => {
        const byLine = byFile.get(file) ?? new Map<number, LineEntry[]>();
        const entries = byLine.get(line);
        if (!entries) byFile.set(file, byLine.set(line, [entry]));
        else if (entries[entries.length - 1] !== entry) entries.push(entry);
      };
      for (const entry of this.assembly.lines) {
        add(entry.location, entry);
        for (const caller of entry.callers) add(caller, entry);
      }
    }
    return this.entriesByFile.get(path) ?? new Map();
  }
}

function orUndefined<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (fault) {
    if (fault instanceof Fault) return undefined;
    throw fault;
  }
}
