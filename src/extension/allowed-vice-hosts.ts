import * as vscode from 'vscode';

/** The setting has machine scope, so VS Code takes it from the user's settings and never from a workspace. */
export function allowedViceHosts(): string[] {
  const hosts = vscode.workspace.getConfiguration('breadbin').get<unknown>('allowedViceHosts');
  return Array.isArray(hosts) ? hosts.map(String) : [];
}
