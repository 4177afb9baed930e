import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';

const TYPES = [
  'function',
  'variable',
  'parameter',
  'macro',
  'keyword',
  'number',
  'string',
  'comment',
  'operator',
] as const;
const MODIFIERS = ['declaration', 'readonly', 'defaultLibrary'] as const;

export const TOKEN_LEGEND = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

export interface SemanticToken {
  line: number;
  character: number;
  length: number;
  type: (typeof TYPES)[number];
  modifiers?: (typeof MODIFIERS)[number][];
}

/** The tokens may come in any order. */
export function encodeTokens(tokens: SemanticToken[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const token of tokens.toSorted((a, b) => a.line - b.line || a.character - b.character)) {
    const bits = (token.modifiers ?? []).reduce((all, modifier) => all | (1 << MODIFIERS.indexOf(modifier)), 0);
    builder.push(token.line, token.character, token.length, TYPES.indexOf(token.type), bits);
  }
  return { data: builder.build().data };
}
