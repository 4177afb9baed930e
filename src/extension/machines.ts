import * as vscode from 'vscode';
import { MachineWorker } from './machine-worker';

export const DEBUG_TYPE = 'c64';

/** Makes a machine for each debug session, and knows which one the views and commands are about. */
export class Machines implements vscode.DebugAdapterDescriptorFactory {
  private readonly running = new Set<MachineWorker>();
  private readonly changed = new vscode.EventEmitter<MachineWorker | undefined>();
  private readonly script: string;
  current?: MachineWorker;
  readonly onDidChangeCurrent = this.changed.event;

  constructor(context: vscode.ExtensionContext) {
    this.script = context.asAbsolutePath('dist/worker.js');
    context.subscriptions.push(
      vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, this),
      vscode.debug.onDidChangeActiveDebugSession((session) => {
        const machine = [...this.running].find((candidate) => candidate.session.id === session?.id);
        if (machine) this.select(machine);
      }),
      { dispose: () => this.running.forEach((machine) => machine.dispose()) },
    );
  }

  createDebugAdapterDescriptor(session: vscode.DebugSession): vscode.DebugAdapterDescriptor {
    const machine = new MachineWorker(this.script, session);
    this.running.add(machine);
    machine.onDidEnd(() => {
      this.running.delete(machine);
      if (this.current === machine) this.select([...this.running].at(-1));
    });
    this.select(machine);
    return new vscode.DebugAdapterInlineImplementation(machine);
  }

  private select(machine: MachineWorker | undefined): void {
    if (machine === this.current) return;
    this.current = machine;
    this.changed.fire(machine);
  }
}
