import { basename, dirname } from 'pathe';
import { z } from 'zod';
import type { Debugger } from '../../debugger/debugger';
import { UserError } from '../../source/errors';
import { type Address, addressOf } from '../addresses';
import type { ToolSources } from '../calls';
import { clipped, type Reply } from '../results';
import { parseArguments, type Scene, type Tool } from '../tool';
import { ToolError } from '../tool-error';
import { valueOf } from '../tools/variables';
import { describeFailure, moduleLoader } from './modules';

const MAX_REPLY_CHARACTERS = 60_000;

/** What a project tool's `run` is given besides its arguments. docs/agents.md describes it. */
interface C64 {
  address(given: Address): number;
  peek(given: Address): number;
  word(given: Address): number;
  bytes(given: Address, length: number): number[];
  evaluate(expression: string): string;
  call(name: string, args?: object): Promise<Reply>;
  debugger: Debugger;
}

const DEFINITION = z.strictObject({
  name: z.string().regex(/^[A-Za-z][\w-]{0,63}$/, 'expected a letter, then up to 63 letters, digits, _ or -'),
  title: z.string().optional(),
  description: z.string().min(1),
  inputSchema: z.looseObject({ type: z.literal('object') }).default({ type: 'object' }),
  readOnly: z.boolean().default(false),
  run: z.custom<(args: unknown, c64: C64) => unknown>((value) => typeof value === 'function', 'expected a function'),
});

let latest: { version: string; tools: Tool[] } | undefined;

/** The tools of one version of the folder. If any file is at fault, it throws a `UserError` that names it. */
export function projectTools(sources: ToolSources, builtIn: readonly Tool[]): Tool[] {
  if (latest?.version === sources.version) return latest.tools;
  const load = moduleLoader(sources);
  const tools: Tool[] = [];
  for (const file of Object.keys(sources.modules)) {
    if (dirname(file) !== sources.folder || basename(file).startsWith('_')) continue;
    try {
      const exported = load(file) as { default?: unknown } | undefined;
      for (const definition of [exported?.default ?? exported].flat()) {
        const tool = toolOf(definition, { file, sources, builtIn });
        if ([...builtIn, ...tools].some(({ name }) => name === tool.name))
          throw new Error(`there is already a tool "${tool.name}"`);
        tools.push(tool);
      }
    } catch (error) {
      throw new UserError(describeFailure(error, sources, file));
    }
  }
  latest = { version: sources.version, tools };
  return tools;
}

interface Origin {
  file: string;
  sources: ToolSources;
  builtIn: readonly Tool[];
}

function toolOf(given: unknown, { file, sources, builtIn }: Origin): Tool {
  const parsed = DEFINITION.safeParse(given);
  if (!parsed.success) {
    const faults = parsed.error.issues.map(({ path, message }) => `${path.join('.') || 'the export'}: ${message}`);
    throw new Error(
      `the default export must be a tool or a list of tools (${faults.join('; ')}). Begin a helper's name with _`,
    );
  }
  const { name, title = name, description, inputSchema, readOnly, run } = parsed.data;
  const schema = z.fromJSONSchema(inputSchema);
  return {
    ...{ name, title, description, schema, inputSchema },
    effect: readOnly ? 'reads' : 'destroys',
    async run(given, scene) {
      const args = parseArguments(schema, given, name);
      try {
        return replyOf(await unlessCancelled(scene.signal, async () => run(args, c64Of(scene, builtIn))));
      } catch (error) {
        if (error instanceof ToolError) throw error;
        const suggestion = `This is the project's own tool. Correct ${scene.roots.show(file)}; it reloads when saved.`;
        throw new ToolError('PROJECT_TOOL_FAILED', clipped(describeFailure(error, sources, file), 1000), suggestion);
      }
    },
  };
}

/** A tool that never answers must not hold up the calls behind it. */
function unlessCancelled(signal: AbortSignal, run: () => Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () =>
      reject(new ToolError('CANCELLED', 'the call was cancelled', 'Call it again.')),
    );
    run().then(resolve, reject);
  });
}

function replyOf(result: unknown): Reply {
  const text = JSON.stringify(result ?? null);
  if (text.length > MAX_REPLY_CHARACTERS)
    throw new Error(`the reply has ${text.length} characters, over the limit of ${MAX_REPLY_CHARACTERS}`);
  return text.startsWith('{') ? JSON.parse(text) : { result };
}

function c64Of(scene: Scene, builtIn: readonly Tool[]): C64 {
  const { debuggee } = scene;
  const bytes = (given: Address, length: number): number[] => {
    const start = addressOf(given, scene);
    return Array.from({ length }, (_, offset) => debuggee.view.peek((start + offset) & 0xffff));
  };
  return {
    address: (given) => addressOf(given, scene),
    peek: (given) => bytes(given, 1)[0],
    word: (given) => bytes(given, 2).reduce((low, high) => low | (high << 8)),
    bytes,
    evaluate: (expression) => valueOf(expression, scene).value,
    async call(name, args = {}) {
      const tool = builtIn.find((candidate) => candidate.name === name);
      if (!tool) throw new Error(`there is no built-in tool "${name}"`);
      const { png, ...reply } = await tool.run(args, scene);
      return reply;
    },
    debugger: debuggee,
  };
}
