// What the server answers beyond the protocol. Each request names a `textDocument`, and gives null for one not open.
import type { Range, TextEdit } from 'vscode-languageserver';

export const CUSTOM_REQUEST = {
  /** Gives the URI of the file that includes this one, or its own. */
  MAIN_FILE: 'breadbin/mainFile',
  /** Gives a `LetterCaseDecision`. */
  LETTER_CASE: 'breadbin/letterCase',
  /** Takes `RenumberOptions` too, and gives a `WorkspaceEdit`. */
  RENUMBER: 'breadbin/renumber',
} as const;

export interface LetterCaseDecision {
  letterCase: 'lower' | 'upper';
  decidedBy: 'keywords' | 'option' | 'directive';
  /** Makes the file be read in the other case. */
  overrule: TextEdit;
}

export interface RenumberOptions {
  first: number;
  step: number;
  /** Only the lines that this touches get new numbers. */
  range?: Range;
}
