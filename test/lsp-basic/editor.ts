import { afterAll, beforeAll, onTestFinished } from 'vitest';
import type { Diagnostic, Position, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LanguageClient } from '../../scripts/language-client';
import { folderWith } from '../support/folders';

/** A server of the test's own, on a folder with these files. */
export async function startOn(files: Parameters<typeof folderWith>[0], settings = {}, environment = {}) {
  const client = await LanguageClient.start(folderWith(files), settings, environment);
  onTestFinished(async () => void (await client.stop()));
  return client;
}

/** One server for a test file, with one document. In its text, `‸` marks the cursor. */
export function sharedEditor(
  name: string,
  languageId: string,
  files: Parameters<typeof folderWith>[0] = {},
  settings = {},
) {
  const editor = {
    client: undefined as unknown as LanguageClient,
    /** Gives the diagnostics. */
    type: (text: string) => editor.client.edit(name, text.replace('‸', '')),
    async ask<Answer = any>(method: string, text: string, parameters = {}): Promise<Answer> {
      await editor.type(text);
      return editor.client.request(method, name, { position: cursorIn(text), ...parameters });
    },
  };
  beforeAll(async () => {
    editor.client = await LanguageClient.start(folderWith(files), settings);
    await editor.client.open(name, '', languageId);
  });
  afterAll(async () => void (await editor.client.stop()));
  return editor;
}

export function cursorIn(text: string): Position {
  const lines = text.split('‸')[0].split('\n');
  return { line: lines.length - 1, character: lines[lines.length - 1].length };
}

export function applyEdits(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text.replace('‸', '')), edits);
}

/** `line:column message`, counting from 1. */
export function summaries(diagnostics: Diagnostic[]): string[] {
  return diagnostics.map(({ range: { start }, message }) => `${start.line + 1}:${start.character + 1} ${message}`);
}
