import { dirname, resolve } from 'node:path';
import * as vscode from 'vscode';
import { EMPTY_MACHINE } from '../adapter/custom-messages';
import { samePath } from '../source/files';
import { DEBUG_TYPE } from './machines';
import { sourceSettings } from './source-settings';

const LANGUAGES: Record<string, string | undefined> = { acme: 'acme', c64basic: 'basic' };
const RUNNABLE = /\.(asm|a|acme|bas|prg|p00|t64|d64|crt)$/i;
/** The settings that stand in for the launch attributes of the same names. */
const DEFAULTS = ['roms', 'model', 'sid'] as const;

const CURRENT_FILE: vscode.DebugConfiguration = {
  type: DEBUG_TYPE,
  request: 'launch',
  name: 'C64: current file',
  program: '${file}',
};

/** Gives the file that includes this one, or the file itself. */
export type FindMainFile = (file: vscode.Uri) => Promise<vscode.Uri>;

/** Makes F5 work with no launch.json, and fills in from the settings what a configuration leaves out. */
export class DebugConfigurations implements vscode.DebugConfigurationProvider {
  private lastProgram?: vscode.Uri;

  constructor(private readonly findMainFile: FindMainFile) {}

  provideDebugConfigurations(): vscode.DebugConfiguration[] {
    return [CURRENT_FILE];
  }

  async resolveDebugConfiguration(
    _folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): Promise<vscode.DebugConfiguration | undefined> {
    if (given.request === 'attach' || EMPTY_MACHINE in given) return given;
    // VS Code has no `${file}` while the screen has the focus, and an included file is not a program.
    if (given.program && given.program !== CURRENT_FILE.program) return given;
    const file = activeFile() ?? this.lastProgram;
    if (!file) {
      void vscode.window.showErrorMessage('Open an ACME or BASIC file, or a C64 program or disk, and press F5 again.');
      return undefined;
    }
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === file.toString());
    if (document?.isUntitled) {
      void vscode.window.showErrorMessage('Save the file first, as .asm or .bas, and press F5 again.');
      return undefined;
    }
    return { ...CURRENT_FILE, ...given, program: (await this.findMainFile(file)).fsPath };
  }

  resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    given: vscode.DebugConfiguration,
  ): vscode.DebugConfiguration {
    const program = typeof given.program === 'string' ? given.program : undefined;
    const defaults = settingsAsAttributes(folder);
    const document = vscode.workspace.textDocuments.find(
      ({ fileName }) => program !== undefined && samePath(fileName, program),
    );
    const language = document && !/\.bas$/i.test(document.fileName) ? LANGUAGES[document.languageId] : undefined;
    if (document) this.lastProgram = document.uri;
    return {
      ...defaults,
      ...sourceSettings(folder),
      language,
      cwd: folder?.uri.fsPath ?? (program && dirname(program)),
      ...given,
    };
  }
}

export function settingsAsAttributes(folder: vscode.WorkspaceFolder | undefined): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration('breadbin', folder);
  return Object.fromEntries(DEFAULTS.map((name) => [name, settings.get(name) || undefined]));
}

/** The C64 file that the user is looking at: in the active tab, or else in any visible editor. */
export function activeFile(): vscode.Uri | undefined {
  const isSource = ({ document }: vscode.TextEditor): boolean =>
    ['file', 'untitled'].includes(document.uri.scheme) &&
    (Object.hasOwn(LANGUAGES, document.languageId) || RUNNABLE.test(document.fileName));
  const { activeTextEditor, visibleTextEditors, tabGroups } = vscode.window;
  if (activeTextEditor && isSource(activeTextEditor)) return activeTextEditor.document.uri;
  const { uri } = (tabGroups.activeTabGroup.activeTab?.input ?? {}) as { uri?: vscode.Uri };
  return uri?.scheme === 'file' && RUNNABLE.test(uri.path) ? uri : visibleTextEditors.find(isSource)?.document.uri;
}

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
