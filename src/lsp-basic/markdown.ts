import { type MarkupContent, MarkupKind } from 'vscode-languageserver';

/** Text from a user's file, made safe to put in Markdown: it cannot become a link, an image or HTML. */
export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\n\s*/g, '  \n');
}

/** A fence longer than any run of backticks in the text, so that nothing in it can end the block. */
export function codeBlock(text: string, languageId: string): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 2);
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${languageId}\n${text}\n${fence}`;
}

export function paragraphs(...parts: (string | undefined | false)[]): MarkupContent {
  return { kind: MarkupKind.Markdown, value: parts.filter(Boolean).join('\n\n') };
}
