import { basename } from 'node:path';
import * as vscode from 'vscode';
import { CUSTOM_EVENT, type DiagnosticsEvent } from '../adapter/custom-messages';
import { type Diagnostic, type SourceLocation, summarizeErrors } from '../source/diagnostic';
import { plainText } from './commands';
import type { Machines } from './machines';

/** VS Code opens the Debug Console when a launch fails, and Problems should end up in front. */
const AFTER_DEBUG_CONSOLE_MS = 1000;

function rangeOf({ line, column, endColumn = column + 1 }: SourceLocation): vscode.Range {
  return new vscode.Range(line - 1, column - 1, line - 1, endColumn - 1);
}

function convert(diagnostic: Diagnostic): vscode.Diagnostic {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const converted = new vscode.Diagnostic(
    rangeOf(diagnostic),
    diagnostic.message,
    diagnostic.severity === 'error' ? Error : Warning,
  );
  converted.source = 'build';
  converted.relatedInformation = diagnostic.related?.map(
    (note) =>
      new vscode.DiagnosticRelatedInformation(
        new vscode.Location(vscode.Uri.file(note.file), rangeOf(note)),
        note.message,
      ),
  );
  return converted;
}

/** Puts a launch's errors and warnings in Problems, until the next launch or until their file is edited. */
export function showBuildProblems(context: vscode.ExtensionContext, machines: Machines): void {
  const collection = vscode.languages.createDiagnosticCollection('breadbin build');

  const show = ({ diagnostics }: DiagnosticsEvent): void => {
    collection.clear();
    for (const file of new Set(diagnostics.map((diagnostic) => diagnostic.file))) {
      const uri = vscode.Uri.file(file);
      // The language server has reported most of them already.
      const known = vscode.languages.getDiagnostics(uri);
      const isNew = ({ range, message }: vscode.Diagnostic): boolean =>
        !known.some((other) => other.message === message && other.range.start.line === range.start.line);
      collection.set(
        uri,
        diagnostics
          .filter((diagnostic) => diagnostic.file === file)
          .map(convert)
          .filter(isNew),
      );
    }
    const summary = summarizeErrors(diagnostics, basename);
    if (!summary) return;
    void vscode.window.showErrorMessage(plainText(summary));
    setTimeout(() => vscode.commands.executeCommand('workbench.panel.markers.view.focus'), AFTER_DEBUG_CONSOLE_MS);
  };

  // A session whose launch fails never reports its custom events, so they are taken from the worker.
  const listening = new WeakSet<object>();
  context.subscriptions.push(
    collection,
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length) collection.delete(document.uri);
    }),
    machines.onDidChangeCurrent((machine) => {
      if (!machine || listening.has(machine)) return;
      listening.add(machine);
      machine.listen<{ event?: string; body: DiagnosticsEvent }>('dap')(({ event, body }) => {
        if (event === CUSTOM_EVENT.DIAGNOSTICS) show(body);
      });
    }),
  );
}
