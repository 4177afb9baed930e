import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { nodeFiles } from '../host/node-files';
import { createLanguages } from './languages';
import { Publisher } from './publisher';
import { answerRequests, requestCapabilities } from './requests';
import { readSettings, SETTINGS_SECTION } from './settings';
import { pathOf, Workspace } from './workspace';

/**
 * Serves ACME and BASIC on the connection. Settings come from the client's `breadbin` section for each folder, or, for a
 * client that has none, from `initializationOptions` and `didChangeConfiguration`.
 */
export function startLanguageServer(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace(nodeFiles);
  const languages = createLanguages(workspace);
  const publisher = new Publisher(connection, workspace, languages);
  let client: NonNullable<ClientCapabilities['workspace']> = {};

  function surroundingsChanged(): void {
    workspace.surroundingsChanged();
    publisher.schedule();
  }

  async function settingsChanged(pushed?: unknown): Promise<void> {
    const { folders } = workspace;
    const items = [undefined, ...folders].map((folder) => ({
      section: SETTINGS_SECTION,
      scopeUri: folder && workspace.uriOf(folder),
    }));
    const answer = client.configuration ? await connection.workspace.getConfiguration(items).catch(ignore) : undefined;
    const [held, ...byFolder]: unknown[] = answer ?? [];
    const section = held ?? pushed;
    if (section) workspace.settings = readSettings(section);
    workspace.folderSettings = new Map(
      folders.flatMap((folder, index) => (byFolder[index] ? [[folder, readSettings(byFolder[index])]] : [])),
    );
    surroundingsChanged();
    if (client.inlayHint?.refreshSupport) await connection.languages.inlayHint.refresh().catch(ignore);
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri, initializationOptions }) => {
    client = capabilities.workspace ?? {};
    workspace.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);
    workspace.settings = readSettings(initializationOptions);
    return {
      serverInfo: { name: 'breadbin' },
      capabilities: {
        ...requestCapabilities(languages),
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });

  connection.onInitialized(() => {
    if (client.didChangeConfiguration?.dynamicRegistration) {
      connection.client.register(DidChangeConfigurationNotification.type, { section: SETTINGS_SECTION }).catch(ignore);
    }
    if (client.didChangeWatchedFiles?.dynamicRegistration) {
      // Any kind of file may be included as a binary.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
        .catch(ignore);
    }
    if (client.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const kept = workspace.folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri) === folder));
        workspace.folders = [...kept, ...added.map(({ uri }) => pathOf(uri))];
        void settingsChanged();
      });
    }
    void settingsChanged();
  });

  connection.onDidChangeConfiguration(({ settings }) => void settingsChanged(settings?.[SETTINGS_SECTION]));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !uri.includes('/.git/'))) surroundingsChanged();
  });
  connection.onShutdown(() => publisher.cancel());
  documents.onDidChangeContent(({ document }) => {
    if (!languages.has(document.languageId)) return;
    workspace.update(document);
    publisher.schedule();
  });
  documents.onDidSave(surroundingsChanged);
  documents.onDidClose(({ document }) => {
    workspace.close(document);
    publisher.schedule();
  });

  answerRequests(connection, documents, workspace, languages);
  documents.listen(connection);
  connection.listen();
}

/** A client may refuse any of these requests; the server works without them. */
function ignore(): undefined {
  return undefined;
}
