import type { Command } from 'commander';

export function addDapCommand(program: Command): void {
  program
    .command('dap')
    .description('serve the Debug Adapter Protocol on stdio, for editors other than VS Code')
    .action(async () => {
      const { Adapter } = await import('../adapter/adapter');
      const adapter = new Adapter();
      for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => adapter.shutdown());
      process.stdin.on('end', () => adapter.shutdown());
      adapter.start(process.stdin, process.stdout);
    });
}
