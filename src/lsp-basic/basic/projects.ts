import type { Position } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Includers } from '../includers';
import { pathOf, type Workspace } from '../workspace';
import { Analysis } from './analysis';
import type { Line } from './line';

export const LANGUAGE_ID = 'c64basic';
export const SOURCE_NAMES = /\.bas$/i;
const INCLUDES = {
  languageId: LANGUAGE_ID,
  fileNames: SOURCE_NAMES,
  include: /#include[ \t]*["“<']((?<=')[^'\n]{1,1024}|[^"”>\n]{1,1024})/gi,
};
const MAX_ROOTS_TRIED = 8;

/** An open file as a part of its program. */
export interface View {
  workspace: Workspace;
  analysis: Analysis;
  document: TextDocument;
  path: string;
}

/** A place in a view. `line` is undefined on a blank line, a comment, a directive or a label alone. */
export interface Cursor extends View {
  position: Position;
  text: string;
  line?: Line;
}

export function textOfLine(document: TextDocument, line: number): string {
  return document
    .getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } })
    .replace(/\r?\n?$/, '');
}

export function cursorAt(view: View, position: Position): Cursor {
  const line = view.analysis.linesIn(view.path).find((each) => each.line === position.line + 1);
  return { ...view, position, line, text: textOfLine(view.document, position.line) };
}

/** Finds the program that each open file belongs to, and keeps its analysis until one of its files changes. */
export class Projects {
  private readonly analyses = new Map<string, Analysis>();
  private readonly documentVersions = new Map<string, number>();
  private readonly roots = new Map<string, string>();
  private includers: Includers;
  private version = -1;
  private surroundingsVersion = -1;

  constructor(readonly workspace: Workspace) {
    this.includers = new Includers(workspace, INCLUDES);
  }

  view(document: TextDocument): View {
    this.catchUp();
    const path = pathOf(document.uri);
    const root = this.roots.get(path) ?? this.rootOf(path);
    this.roots.set(path, root);
    return { workspace: this.workspace, analysis: this.analysisOf(root), document, path };
  }

  analysisOf(root: string): Analysis {
    this.catchUp();
    const { files, settings } = this.workspace;
    const includes = settings.includes.map((folder) => this.workspace.resolveSetting(folder, root));
    const analysis = this.analyses.get(root) ?? new Analysis(root, { files, includes });
    this.analyses.set(root, analysis);
    return analysis;
  }

  /** Climbs from the file to whatever really includes it, for as long as something does. */
  private rootOf(path: string, inside: string[] = []): string {
    const outer = this.includers
      .of(path)
      .filter((candidate) => !inside.includes(candidate))
      .slice(0, MAX_ROOTS_TRIED)
      .find((candidate) => [path, ...inside].every((file) => this.analysisOf(candidate).has(file)));
    return outer === undefined ? path : this.rootOf(outer, [path, ...inside]);
  }

  private catchUp(): void {
    const { workspace, analyses } = this;
    if (this.version === workspace.version) return;
    this.version = workspace.version;
    this.roots.clear();
    if (this.surroundingsVersion !== workspace.surroundingsVersion) {
      this.surroundingsVersion = workspace.surroundingsVersion;
      this.includers = new Includers(workspace, INCLUDES);
      analyses.clear();
    }
    for (const { uri, version } of workspace.documents()) {
      const path = pathOf(uri);
      if (this.documentVersions.get(path) !== version)
        for (const [root, analysis] of analyses) if (analysis.has(path)) analyses.delete(root);
      this.documentVersions.set(path, version);
    }
  }
}
