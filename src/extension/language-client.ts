// A bundle of its own, so that activation does not wait for the client library to load.
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

export async function startClient(cliPath: string, languageIds: readonly string[]): Promise<LanguageClient> {
  const client = new LanguageClient(
    'breadbin',
    'Breadbin language server',
    { module: cliPath, args: ['lsp'], transport: TransportKind.stdio },
    {
      documentSelector: languageIds.flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
      // The problem matcher has the same owner, so that a build's findings and the server's replace each other.
      diagnosticCollectionName: 'breadbin',
    },
  );
  await client.start();
  return client;
}
