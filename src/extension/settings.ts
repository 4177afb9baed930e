import * as vscode from 'vscode';

/** The settings that say how a source is read, alike for the editor, a launch and a build task. */
export interface SourceSettings {
  includes?: string[];
  defines?: Record<string, string | number>;
  dialect?: string;
}

export function sourceSettings(folder: vscode.WorkspaceFolder | undefined): SourceSettings {
  const settings = vscode.workspace.getConfiguration('breadbin', folder);
  const expand = (path: string): string => path.replaceAll('${workspaceFolder}', () => folder?.uri.fsPath ?? '.');
  const paths = (value: unknown): string[] =>
    [value].flat().flatMap((path) => (typeof path === 'string' && path ? expand(path) : []));
  return {
    includes: paths(settings.get('includes')),
    defines: settings.get('defines') || undefined,
    dialect: settings.get('dialect') || undefined,
  };
}
