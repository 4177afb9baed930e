import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { messageOf } from '../source/errors';
import type { EditorDiagnostic, Language } from './language';
import { pathOf, rangeOf, type Workspace } from './workspace';

/** Long enough to take a burst of edits as one. */
const DELAY_MS = 10;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Keeps the client's diagnostics up to date. An edit in one file may change those of any other. */
export class Publisher {
  /** By URI: what the client has, and for which version of the document. */
  private published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly languages: ReadonlyMap<string, Language>,
  ) {}

  schedule(): void {
    this.timer ??= setTimeout(() => void this.publish(), DELAY_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private async publish(): Promise<void> {
    this.timer = undefined;
    const documents = this.workspace.documents();
    const byUri = new Map<string, Map<string, Diagnostic>>();
    for (const uri of [...this.published.keys(), ...documents.map((document) => document.uri)])
      byUri.set(uri, new Map());
    for (const found of new Set(documents.flatMap((document) => this.diagnosticsOf(document)))) {
      const uri = this.workspace.uriOf(found.file);
      const diagnostics = byUri.get(uri) ?? new Map<string, Diagnostic>();
      byUri.set(uri, diagnostics.set(`${found.line}:${found.column} ${found.message}`, this.convert(found)));
    }
    const sent = [];
    for (const [uri, unique] of byUri) {
      const version = documents.find((document) => document.uri === uri)?.version;
      const parameters = { uri, version, diagnostics: [...unique.values()] };
      const text = JSON.stringify(parameters);
      if (this.published.get(uri) !== text) sent.push(this.connection.sendDiagnostics(parameters));
      if (unique.size === 0 && version === undefined) this.published.delete(uri);
      else this.published.set(uri, text);
    }
    await Promise.allSettled(sent);
  }

  private diagnosticsOf(document: TextDocument): EditorDiagnostic[] {
    try {
      return this.languages.get(document.languageId)?.diagnostics(document) ?? [];
    } catch (error) {
      const message = `Breadbin could not check this file: ${messageOf(error)}`;
      return [{ file: pathOf(document.uri), line: 1, column: 1, severity: 'warning', message }];
    }
  }

  private convert(found: EditorDiagnostic): Diagnostic {
    const { severity, message, code, related } = found;
    const relatedInformation = related?.map((note) => ({
      location: this.workspace.locationOf(note),
      message: note.message,
    }));
    return {
      range: rangeOf(found),
      severity: SEVERITIES[severity],
      message,
      code,
      source: 'breadbin',
      relatedInformation,
    };
  }
}
