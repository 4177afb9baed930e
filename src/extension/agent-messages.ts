import type { ToolCall, ToolResult } from '../mcp/calls';

/** On the worker's `agent` channel. A message with no call cancels the one of that id. */
export interface ToWorkbench {
  id: number;
  call?: ToolCall;
}

export interface FromWorkbench {
  id: number;
  result: ToolResult;
}
