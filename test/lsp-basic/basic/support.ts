import { expect } from 'vitest';
import { type CodeAction, type Diagnostic, DiagnosticSeverity, type WorkspaceEdit } from 'vscode-languageserver';
import { applyEdits, sharedEditor } from '../editor';

const SEVERITIES = Object.fromEntries(
  Object.entries(DiagnosticSeverity).map(([name, value]) => [value, name.toLowerCase()]),
);

export const NAME = 'main.bas';

/** One server with one BASIC document. In its text, `‸` marks the cursor. */
export function basicEditor(files: Record<string, string> = {}) {
  const editor = sharedEditor(NAME, 'c64basic', files);
  const edited = (text: string, edit: WorkspaceEdit | undefined) =>
    applyEdits(text, edit?.changes?.[editor.client.uri(NAME)] ?? []);
  const marked = (text: string, { range: { start, end } }: Diagnostic) =>
    text.split('\n')[start.line].slice(start.character, end.character);
  return Object.assign(editor, {
    edited,
    /** Each diagnostic as `severity [marked text] message`. */
    findings: async (text: string) =>
      (await editor.type(text)).map((each) => `${SEVERITIES[each.severity!]} [${marked(text, each)}] ${each.message}`),
    /** The text after the first diagnostic's quick fix. */
    async fixed(text: string) {
      const [diagnostic] = await editor.type(text);
      const context = { diagnostics: [diagnostic], only: ['quickfix'] };
      const actions = await editor.client.request<CodeAction[]>('codeAction', NAME, {
        range: diagnostic.range,
        context,
      });
      expect(actions).toHaveLength(1);
      return edited(text, actions[0].edit);
    },
    /** Without Markdown's escapes. */
    hover: async (text: string): Promise<string | undefined> =>
      (await editor.ask('hover', text))?.contents.value.replace(/\\(.)/g, '$1'),
    /** The text after taking the completion with this label. */
    async completed(text: string, label: string) {
      const item = (await editor.ask<any[]>('completion', text)).find((each) => each.label === label);
      return item && applyEdits(text, [item.textEdit]);
    },
    /** The active signature, with its active parameter in angle brackets. */
    async signature(text: string) {
      const help = await editor.ask('signatureHelp', text);
      if (!help) return undefined;
      const { label, parameters } = help.signatures[help.activeSignature];
      const [start, end] = parameters[help.activeParameter].label;
      return `${label.slice(0, start)}<${label.slice(start, end)}>${label.slice(end)}`;
    },
    async custom(method: string, text: string, parameters = {}): Promise<any> {
      await editor.type(text);
      return editor.client.connection.sendRequest(method, {
        textDocument: { uri: editor.client.uri(NAME) },
        ...parameters,
      });
    },
  });
}
