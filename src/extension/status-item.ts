import * as vscode from 'vscode';
import type { MachineStatus } from '../views/feed/speed-feed';
import type { Machines } from './machines';

function textOf({ machine, isRunning, speed }: MachineStatus): string {
  if (!isRunning) return `$(vm) C64 ${machine}: stopped`;
  const pace = speed === undefined ? 'running' : speed < 2 ? `${Math.round(speed * 100)}%` : `${Math.round(speed)}×`;
  return `$(vm-running) C64 ${machine}: ${pace}`;
}

/** While a machine exists, shows what it is doing. A click brings its screen to the front. */
export function showStatusItem(context: vscode.ExtensionContext, machines: Machines): void {
  const item = vscode.window.createStatusBarItem('machine', vscode.StatusBarAlignment.Left);
  Object.assign(item, {
    name: 'C64',
    command: 'breadbin.showScreen',
    tooltip: "The speed against a real C64's. Click to show the screen.",
  });
  let listening: vscode.Disposable | undefined;
  const follow = (machine: Machines['current']): void => {
    listening?.dispose();
    listening = machine?.listen<MachineStatus>('status')((status) => (item.text = textOf(status)));
    item.text = '$(loading~spin) C64: starting';
    if (machine) item.show();
    else item.hide();
  };
  context.subscriptions.push(item, machines.onDidChangeCurrent(follow));
}
