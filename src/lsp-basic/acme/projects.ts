import type { Position, Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../../assembler/fault';
import { SourceCache, type SourceFile } from '../../assembler/syntax/source-file';
import { Includers } from '../includers';
import { pathOf, type Workspace } from '../workspace';
import { Analysis } from './analysis';

export const SOURCE_NAMES = /\.(asm|a|acme|s|src|inc|6502|a65)$/i;
const INCLUDES = {
  languageId: 'acme',
  fileNames: SOURCE_NAMES,
  include: /!s(?:ource|rc)[ \t]*["<]([^">\n]{1,1024})/gi,
};

/** A fraction of a second, so that a half-typed loop does not hold up the editor. */
const WORK_LIMIT = 3_000_000;
const MAX_ROOTS_TRIED = 8;

/** An open file as a part of its program. */
export interface View {
  workspace: Workspace;
  analysis: Analysis;
  file: SourceFile;
}

export function offsetOf(file: SourceFile, { line, character }: Position): number {
  return line < file.lineStarts.length
    ? Math.min(file.lineStarts[line] + character, file.lineEnd(line))
    : file.text.length;
}

export function positionOf(file: SourceFile, offset: number): Position {
  const line = file.lineIndexAt(offset);
  return { line, character: offset - file.lineStarts[line] };
}

export function rangeOfSpan(file: SourceFile, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

/** Finds the program that each open file belongs to, and keeps its analysis until one of its files changes. */
export class Projects {
  private readonly cache = new SourceCache();
  private readonly analyses = new Map<string, Analysis>();
  private readonly views = new Map<string, View>();
  private readonly documentVersions = new Map<string, number>();
  private includers: Includers;
  private version = -1;
  private surroundingsVersion = -1;

  constructor(readonly workspace: Workspace) {
    this.includers = new Includers(workspace, INCLUDES);
  }

  view(document: TextDocument): View {
    this.catchUp();
    const path = pathOf(document.uri);
    let view = this.views.get(path);
    if (!view) {
      const analysis = this.analysisOf(this.rootOf(path));
      view = { workspace: this.workspace, analysis, file: analysis.source(path) };
      this.views.set(path, view);
    }
    return view;
  }

  /** The file on its own, without a search for its program. */
  source(path: string): SourceFile {
    return this.newAnalysis(path).source(path);
  }

  /** Climbs from the file to whatever really includes it, for as long as something does. */
  private rootOf(path: string): string {
    const chain = [path];
    for (;;) {
      const inner = chain[chain.length - 1];
      const candidates = this.includers.of(inner).filter((candidate) => !chain.includes(candidate));
      const outer = candidates.slice(0, MAX_ROOTS_TRIED).find((candidate) => {
        const { files } = this.analysisOf(candidate).index;
        return files.has(inner) && files.has(path);
      });
      if (outer === undefined) return inner;
      chain.push(outer);
    }
  }

  private analysisOf(root: string): Analysis {
    const analysis = this.analyses.get(root) ?? this.newAnalysis(root);
    this.analyses.set(root, analysis);
    return analysis;
  }

  private newAnalysis(root: string): Analysis {
    const { workspace, cache } = this;
    const { includes, defines, dialect, acmeLibrary } = workspace.settings;
    return new Analysis(root, {
      files: workspace.files,
      includes: includes.map((folder) => workspace.resolveSetting(folder, root)),
      library: acmeLibrary && workspace.resolveSetting(acmeLibrary, root),
      defines,
      dialect,
      cache,
      workLimit: WORK_LIMIT,
    });
  }

  private catchUp(): void {
    const { workspace, analyses } = this;
    if (this.version === workspace.version) return;
    this.version = workspace.version;
    this.views.clear();
    if (this.surroundingsVersion !== workspace.surroundingsVersion) {
      this.surroundingsVersion = workspace.surroundingsVersion;
      this.includers = new Includers(workspace, INCLUDES);
      this.documentVersions.clear();
      analyses.clear();
    }
    for (const { uri, version } of workspace.documents()) {
      const path = pathOf(uri);
      if (this.documentVersions.get(path) === version) continue;
      this.documentVersions.set(path, version);
      for (const [root, analysis] of analyses)
        if (root === path || analysis.pathsRead.includes(path)) analyses.delete(root);
    }
  }
}
