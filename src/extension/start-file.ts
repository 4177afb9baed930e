import { resolve } from 'node:path';
import * as vscode from 'vscode';
import { samePath } from '../source/files';
import { activeFile } from './active-file';
import { CURRENT_FILE } from './debug-configuration';
import { DEBUG_TYPE } from './machines';

/** Starts a file with the configuration in launch.json that names it, or else as F5 would with none. */
export async function startFile(given: vscode.Uri | undefined, noDebug: boolean, more: object = {}): Promise<void> {
  const file = given ?? activeFile();
  const folder = file && vscode.workspace.getWorkspaceFolder(file);
  const isThisFile = (path: unknown): boolean =>
    typeof path === 'string' &&
    !!file &&
    !!folder &&
    samePath(resolve(folder.uri.fsPath, path.replace('${workspaceFolder}', '.')), file.fsPath);
  const named = vscode.workspace
    .getConfiguration('launch', folder)
    .get<vscode.DebugConfiguration[]>('configurations')
    ?.find(
      ({ type, request, program, load }) =>
        type === DEBUG_TYPE && request === 'launch' && [program, load].flat().some(isThisFile),
    );
  const isActive = !file || file.toString() === activeFile()?.toString();
  const configuration = named ?? { ...CURRENT_FILE, ...(!isActive && { program: file.fsPath }) };
  await vscode.debug.startDebugging(folder, { ...configuration, ...more }, { noDebug });
}
