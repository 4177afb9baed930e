import * as vscode from 'vscode';
import { showBuildProblems } from './build-problems';
import { registerDebugCommands } from './debug-commands';
import { DebugConfigurations } from './debug-configuration';
import { registerDiskEditor } from './disk-editor';
import { showEditorValues } from './editor-values';
import { registerInspectorViews } from './inspector-views';
import { DEBUG_TYPE, Machines } from './machines';
import { ScreenPanel } from './screen-panel';

export function activate(context: vscode.ExtensionContext): void {
  const machines = new Machines(context);
  const configurations = new DebugConfigurations(async (file) => file);
  context.subscriptions.push(vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurations));
  new ScreenPanel(context, machines);
  registerInspectorViews(context, machines);
  registerDiskEditor(context);
  showBuildProblems(context, machines);
  showEditorValues(context, machines);
  registerDebugCommands(context, machines);
}
