import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import {
  ConfigurationRequest,
  createProtocolConnection,
  type Diagnostic,
  type ProtocolConnection,
  PublishDiagnosticsNotification,
  type PublishDiagnosticsParams,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { packageRoot } from '../src/host/package-root';

/** An editor's side of `breadbin lsp --stdio`, for tests and the bench. Files are named relative to its folder. */
export class LanguageClient {
  readonly connection: ProtocolConnection;
  readonly server: ChildProcess;
  private readonly published = new Map<string, PublishDiagnosticsParams>();
  private readonly openVersions = new Map<string, number>();
  private readonly folderSettings = new Map<string, object>();
  private lastVersion = 0;
  private readonly waiting = new Set<() => void>();

  private constructor(
    readonly folder: string,
    private settings: object,
    environment: Record<string, string>,
  ) {
    const server = spawn(process.execPath, [join(packageRoot(), 'dist/cli.js'), 'lsp', '--stdio'], {
      env: { ...process.env, ACME: '', ...environment },
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    this.server = server;
    this.connection = createProtocolConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    this.connection.onRequest(ConfigurationRequest.type, ({ items }) =>
      items.map(({ scopeUri = '' }) => this.folderSettings.get(scopeUri) ?? this.settings),
    );
    this.connection.onNotification(PublishDiagnosticsNotification.type, (parameters) => {
      this.published.set(parameters.uri, parameters);
      for (const wake of this.waiting) wake();
    });
    this.connection.listen();
  }

  static async start(
    folder: string,
    settings: object = {},
    environment: Record<string, string> = {},
  ): Promise<LanguageClient> {
    const client = new LanguageClient(folder, settings, environment);
    await client.connection.sendRequest('initialize', {
      processId: null,
      rootUri: null,
      workspaceFolders: [{ uri: client.uri(''), name: 'project' }],
      capabilities: { workspace: { configuration: true, workspaceFolders: true } },
      initializationOptions: settings,
    });
    await client.connection.sendNotification('initialized', {});
    return client;
  }

  uri(name: string): string {
    return name.startsWith('untitled:') ? name : URI.file(join(this.folder, name)).toString();
  }

  /** Gives the file's diagnostics. */
  async open(name: string, text: string, languageId = 'acme'): Promise<Diagnostic[]> {
    const version = this.nextVersion(name);
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: this.uri(name), languageId, version, text },
    });
    return this.diagnostics(name);
  }

  /** Replaces the range, or else the whole text. Gives the file's diagnostics. */
  async edit(name: string, text: string, range?: Range): Promise<Diagnostic[]> {
    const textDocument = { uri: this.uri(name), version: this.nextVersion(name) };
    await this.connection.sendNotification('textDocument/didChange', {
      textDocument,
      contentChanges: [{ text, range }],
    });
    return this.diagnostics(name);
  }

  async close(name: string): Promise<void> {
    this.openVersions.delete(name);
    await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri(name) } });
  }

  async configure(settings: object): Promise<void> {
    this.settings = settings;
    await this.connection.sendNotification('workspace/didChangeConfiguration', { settings: null });
  }

  /** Makes a folder one of the workspace's, with settings of its own. */
  async addFolder(name: string, settings: object): Promise<void> {
    const uri = this.uri(name);
    this.folderSettings.set(uri, settings);
    await this.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: [{ uri, name }], removed: [] },
    });
  }

  /** Waits for diagnostics of the file's latest version that pass the test. */
  diagnostics(name: string, test: (diagnostics: Diagnostic[]) => boolean = () => true): Promise<Diagnostic[]> {
    return new Promise((resolve) => {
      const check = (): void => {
        const latest = this.published.get(this.uri(name));
        if (!latest || latest.version !== this.openVersions.get(name) || !test(latest.diagnostics)) return;
        this.waiting.delete(check);
        resolve(latest.diagnostics);
      };
      this.waiting.add(check);
      check();
    });
  }

  /** `method` is what follows `textDocument/`. */
  request<Answer>(method: string, name: string, parameters: object = {}): Promise<Answer> {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uri(name) },
      ...parameters,
    });
  }

  /** Gives the server's exit code. */
  async stop(): Promise<number> {
    const exited = once(this.server, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    const [code] = await exited;
    this.connection.dispose();
    return code;
  }

  private nextVersion(name: string): number {
    this.openVersions.set(name, ++this.lastVersion);
    return this.lastVersion;
  }
}
