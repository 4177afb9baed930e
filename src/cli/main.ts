import { Command } from 'commander';
import { version } from '../../package.json';
import { addBuildCommand } from './build-command';
import { addListCommand } from './list-command';
import { addDiskCommand } from './disk-command';
import { addLspCommand } from './lsp-command';
import { addDapCommand } from './dap-command';
import { addMcpCommand } from './mcp-command';
import { printError } from './report';
import { addRunCommand } from './run-command';

const program = new Command('breadbin')
  .description('Build, run and debug Commodore 64 programs, with no emulator, assembler or ROM to find.')
  .version(version)
  .showHelpAfterError('(add --help to see the options)');

addBuildCommand(program);
addRunCommand(program);
addLspCommand(program);
addListCommand(program);
addDiskCommand(program);
addDapCommand(program);
addMcpCommand(program);

// A reader that has seen enough, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? undefined : 1));

// Left to itself, commander misreads the arguments when VS Code's own runtime, Electron, runs this file.
program.parseAsync(process.argv).catch((error: unknown) => {
  printError(error);
  process.exitCode = 1;
});
