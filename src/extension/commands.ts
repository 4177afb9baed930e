import * as vscode from 'vscode';
import { messageOf } from '../source/errors';

export type Commands = Record<string, (argument: never) => Promise<unknown>>;

/** Registers each as `breadbin.NAME`. What one throws is shown as a plain message. */
export function registerCommands(context: vscode.ExtensionContext, commands: Commands): void {
  for (const [name, command] of Object.entries(commands)) {
    const guarded = (argument: never): Promise<unknown> =>
      command(argument).catch((error: unknown) => void vscode.window.showErrorMessage(plainText(messageOf(error))));
    context.subscriptions.push(vscode.commands.registerCommand(`breadbin.${name}`, guarded));
  }
}

/** A notification makes a link of `[text](target)`, and a link can run a command. */
export function plainText(text: string): string {
  return text.replace(/\]\(/g, '] (');
}
