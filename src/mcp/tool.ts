import type { ToolAnnotations } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import type { Debugger } from '../debugger/debugger';
import type { AgentSettings } from './calls';
import type { Connection } from './connection';
import { clipped, type Reply } from './results';
import type { Roots } from './roots';
import { ToolError } from './tool-error';

/** What a tool works with during one call. */
export interface Scene {
  debuggee: Debugger;
  connection: Connection;
  roots: Roots;
  settings: AgentSettings;
  isConfirmed: boolean;
  signal: AbortSignal;
}

export const EFFECTS = {
  reads: { readOnlyHint: true, destructiveHint: false, idempotentHint: true },
  /** Runs the machine or changes it, and loses nothing that the recorded history cannot give back. */
  changes: { readOnlyHint: false, destructiveHint: false },
  /** Overwrites or discards something. */
  destroys: { readOnlyHint: false, destructiveHint: true },
} satisfies Record<string, ToolAnnotations>;

interface Definition<Input extends z.ZodRawShape> {
  name: string;
  title: string;
  description: string;
  input: Input;
  effect: keyof typeof EFFECTS;
  /** What to try after a failure that brings no suggestion of its own. */
  recovery?: string;
  /** It is answered at once, even while another call is running the machine. */
  interrupts?: boolean;
  /** It can do without a machine that works. */
  needsNoMachine?: boolean;
  run(args: z.output<z.ZodObject<Input>>, scene: Scene): Reply | Promise<Reply>;
}

export interface Tool extends Omit<Definition<z.ZodRawShape>, 'input' | 'run'> {
  schema: z.ZodType;
  /** The same as JSON Schema, for a tool that was written in that. */
  inputSchema?: object;
  run(args: unknown, scene: Scene): Reply | Promise<Reply>;
}

export function tool<Input extends z.ZodRawShape>({ input, run, ...facts }: Definition<Input>): Tool {
  const schema = z.strictObject(input);
  return { ...facts, schema, run: (args, scene) => run(parseArguments(schema, args, facts.name), scene) };
}

export function parseArguments<Schema extends z.ZodType>(
  schema: Schema,
  given: unknown,
  name: string,
): z.output<Schema> {
  const parsed = schema.safeParse(given);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues
    .slice(0, 5)
    .map(({ path, message }) => clipped(path.length ? `"${path.join('.')}": ${message}` : message));
  const names = schema instanceof z.ZodObject ? Object.keys(schema.shape).join(', ') : 'what its schema lists';
  throw new ToolError('INVALID_ARGUMENTS', faults.join('; '), `${name} takes ${names || 'no arguments'}.`);
}

export const FILENAME = z.string().min(1).max(1024);

export const OVERWRITE = z
  .boolean()
  .default(false)
  .describe('Confirms the overwriting, where the client cannot ask the user itself.');
