import * as vscode from 'vscode';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { CUSTOM_REQUEST, type LetterCaseDecision } from '../lsp-basic/custom-requests';
import { LANGUAGE_ID } from '../source/languages';
import { registerCommands } from './commands';
import type { LanguageServer } from './language-server';

const NUMBERS = /^\s*(\d+)\s*(?:[,\s]\s*0*([1-9]\d*)\s*)?$/;
const STATUS_DELAY_MS = 300;
const REASONS = { keywords: 'as its keywords are', option: 'by an option', directive: 'by a directive' };

function activeBasicEditor(): vscode.TextEditor | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor?.document.languageId === LANGUAGE_ID.basic ? editor : undefined;
}

export function registerBasicCommands(context: vscode.ExtensionContext, server: LanguageServer): void {
  const decisionFor = ({ document }: vscode.TextEditor): Promise<LetterCaseDecision | null> =>
    server.request(CUSTOM_REQUEST.LETTER_CASE, document.uri);

  async function renumber({ document, selection }: vscode.TextEditor): Promise<void> {
    const answer = await vscode.window.showInputBox({
      title: selection.isSingleLine ? 'Renumber the program' : 'Renumber the selected lines',
      prompt: 'The first line number, and the step',
      value: '10, 10',
      validateInput: (text) => (NUMBERS.test(text) ? undefined : 'Give two numbers, as in 100, 10.'),
    });
    const [, first, step = '10'] = NUMBERS.exec(answer ?? '') ?? [];
    if (first === undefined) return;
    const [start, end] = [selection.start, selection.end].map(({ line, character }) => ({ line, character }));
    const options = {
      first: Number(first),
      step: Number(step),
      range: selection.isSingleLine ? undefined : { start, end },
    };
    const edit = await server.request<WorkspaceEdit>(CUSTOM_REQUEST.RENUMBER, document.uri, options);
    if (edit) await server.applyEdit(edit);
  }

  async function switchLetterCase(editor: vscode.TextEditor): Promise<void> {
    const decision = await decisionFor(editor);
    if (decision) await server.applyEdit({ changes: { [editor.document.uri.toString()]: [decision.overrule] } });
  }

  const inEditor = (action: (editor: vscode.TextEditor) => Promise<void>) => async (): Promise<void> => {
    const editor = activeBasicEditor();
    if (editor) await action(editor);
  };
  registerCommands(context, { renumber: inEditor(renumber), switchLetterCase: inEditor(switchLetterCase) });

  const status = vscode.languages.createLanguageStatusItem('breadbin.letterCase', { language: LANGUAGE_ID.basic });
  status.name = 'BASIC letter case';
  let timer: NodeJS.Timeout | undefined;

  async function showDecision(): Promise<void> {
    const editor = activeBasicEditor();
    const decision = editor && (await decisionFor(editor).catch(() => null));
    if (editor !== activeBasicEditor()) return;
    status.text = decision ? `Read as ${decision.letterCase} case` : 'Not read as C64 BASIC';
    status.detail = decision ? REASONS[decision.decidedBy] : undefined;
    const title = `Read as ${decision?.letterCase === 'lower' ? 'upper' : 'lower'} case`;
    status.command = decision ? { title, command: 'breadbin.switchLetterCase' } : undefined;
  }

  function refresh(): void {
    clearTimeout(timer);
    if (activeBasicEditor()) timer = setTimeout(() => void showDecision(), STATUS_DELAY_MS);
  }

  refresh();
  context.subscriptions.push(
    status,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidOpenTextDocument(refresh),
    vscode.workspace.onDidChangeTextDocument(({ document }) => document.languageId === LANGUAGE_ID.basic && refresh()),
  );
}
