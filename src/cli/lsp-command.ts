import { type Command, Option } from 'commander';

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('serve the language server for ACME and BASIC to an editor')
    .option('--stdio', 'on standard input and output (the only way, so it may be left out)')
    // Clients add this; the library reads it, and ends the server when that process is gone.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      const { createConnection } = await import('vscode-languageserver/node');
      const { startLanguageServer } = await import('../lsp-basic/server');
      startLanguageServer(createConnection(process.stdin, process.stdout));
    });
}
