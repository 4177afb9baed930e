import { UserError } from '../source/errors';

export type ErrorCode =
  | 'UNKNOWN_TOOL'
  | 'INVALID_ARGUMENTS'
  | 'INVALID_ADDRESS'
  | 'OUTSIDE_ROOTS'
  | 'FILE_NOT_FOUND'
  | 'BAD_FILE'
  | 'BUILD_FAILED'
  | 'BREAKPOINT_NOT_FOUND'
  | 'CONFIRMATION_NEEDED'
  | 'DECLINED'
  | 'CONNECTION_FAILED'
  | 'CONNECTION_LOST'
  | 'NOT_SUPPORTED'
  | 'NO_SESSION'
  | 'CANCELLED'
  | 'PROJECT_TOOL_FAILED'
  | 'FAILED'
  | 'INTERNAL_ERROR';

/** A tool's failure, with what the agent can do about it. */
export class ToolError extends UserError {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly suggestion: string,
    readonly details: object = {},
  ) {
    super(message);
  }
}

/** The server puts the question to the person if the client can, and calls the tool again. */
export function confirmationNeeded(question: string): ToolError {
  const suggestion = 'If the user wants that, repeat the call with "overwrite": true.';
  return new ToolError('CONFIRMATION_NEEDED', question, suggestion);
}
