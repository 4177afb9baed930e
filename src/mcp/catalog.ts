import type { Tool as Listing } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { EFFECTS, type Tool } from './tool';
import { ANALYSIS_TOOLS } from './tools/analysis';
import { BREAKPOINT_TOOLS } from './tools/breakpoints';
import { DISK_TOOLS } from './tools/disk';
import { EXECUTION_TOOLS } from './tools/execution';
import { HISTORY_TOOLS } from './tools/history';
import { INPUT_TOOLS } from './tools/input';
import { MEMORY_TOOLS } from './tools/memory';
import { PICTURE_TOOLS } from './tools/picture';
import { PROGRAM_TOOLS } from './tools/programs';
import { SCREEN_TOOLS } from './tools/screen';
import { SESSION_TOOLS } from './tools/session';
import { SNAPSHOT_TOOLS } from './tools/snapshots';
import { VARIABLE_TOOLS } from './tools/variables';
import { VIC_TOOLS } from './tools/vic';

export const TOOLS: readonly Tool[] = [
  ...SESSION_TOOLS,
  ...PROGRAM_TOOLS,
  ...SNAPSHOT_TOOLS,
  ...EXECUTION_TOOLS,
  ...HISTORY_TOOLS,
  ...BREAKPOINT_TOOLS,
  ...MEMORY_TOOLS,
  ...VARIABLE_TOOLS,
  ...SCREEN_TOOLS,
  ...PICTURE_TOOLS,
  ...VIC_TOOLS,
  ...INPUT_TOOLS,
  ...DISK_TOOLS,
  ...ANALYSIS_TOOLS,
];

/** A tool as `tools/list` gives it. */
export function listingOf({ name, title, description, schema, inputSchema, effect }: Tool): Listing {
  const { $schema, ...jsonSchema }: { $schema?: string } = inputSchema ?? z.toJSONSchema(schema, { io: 'input' });
  return {
    name,
    title,
    description,
    inputSchema: { properties: {}, ...jsonSchema, type: 'object' },
    annotations: { title, ...EFFECTS[effect], openWorldHint: false },
  };
}
