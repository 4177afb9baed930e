import type { ToolResult } from './calls';
import type { ErrorCode, ToolError } from './tool-error';

/** What a tool has to say. `png` becomes an image block after the JSON. */
export type Reply = Record<string, unknown> & { hint?: string; png?: Uint8Array };

export function resultOf({ png, ...reply }: Reply): ToolResult {
  const content: ToolResult['content'] = [{ type: 'text', text: JSON.stringify(reply) }];
  if (png instanceof Uint8Array) {
    content.push({ type: 'image', mimeType: 'image/png', data: Buffer.from(png).toString('base64') });
  }
  return { content };
}

export function errorResult({ code, message, suggestion, details }: ToolError, more: object = {}): ToolResult {
  return { ...resultOf({ error: true, code, message, suggestion, ...details, ...more }), isError: true };
}

export function replyIn({ content: [first] }: ToolResult): Reply & { code?: ErrorCode } {
  return first.type === 'text' ? JSON.parse(first.text) : {};
}

/** Cuts a text that comes from a user's file or program to a length that a reply can afford. */
export function clipped(text: string, length = 200): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
