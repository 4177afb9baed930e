import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  CallToolRequestSchema,
  ErrorCode,
  GetPromptRequestSchema,
  ListPromptsRequestSchema,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ListToolsRequestSchema,
  McpError,
  ReadResourceRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { version } from '../../package.json';
import { listingOf, TOOLS } from './catalog';
import { ClientCalls, type Service } from './client-calls';
import { PROMPTS } from './prompts';
import { RESOURCES } from './resources';
import { replyIn } from './results';

export const SERVER_INFO = { name: 'breadbin', title: 'Breadbin C64', version };

const RESOURCE_NOT_FOUND = -32002;

const INSTRUCTIONS = [
  'These tools drive a whole Commodore 64 with a debugger; no connect is needed.',
  'Write an ACME assembly (.asm) or BASIC V2 (.bas) file, then call loadProgram, which builds and runs it.',
  'An address may be a number, "$d020", a label or "file:line". Breakpoints may be set first, and outlive a reload.',
  'A tool that runs the machine returns when it has stopped or its time is spent, and says where and why.',
  'The run is recorded: stepBack, reverseContinue and goToLastWrite go back in time.',
  'Each reply is JSON, with a hint at a next step.',
].join(' ');

/** The server for one client. All clients of a service share its machine. */
export function createServer(service: Service): Server {
  const { toolsFolder } = service;
  const capabilities = { tools: { listChanged: true }, resources: {}, prompts: {}, logging: {} };
  const server = new Server(SERVER_INFO, { capabilities, instructions: INSTRUCTIONS });
  const calls = new ClientCalls(server, service);

  server.setRequestHandler(ListToolsRequestSchema, () => {
    toolsFolder.refresh();
    return { tools: [...TOOLS, ...toolsFolder.tools].map(listingOf) };
  });
  server.setRequestHandler(CallToolRequestSchema, ({ params }, request) =>
    calls.call(params.name, params.arguments ?? {}, request),
  );

  server.setRequestHandler(ListResourcesRequestSchema, () => ({
    resources: RESOURCES.map(({ read, ...listing }) => listing),
  }));
  server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({ resourceTemplates: [] }));
  server.setRequestHandler(ReadResourceRequestSchema, async ({ params: { uri } }, request) => {
    const resource = RESOURCES.find((candidate) => candidate.uri === uri);
    if (!resource)
      throw new McpError(
        RESOURCE_NOT_FOUND,
        `there is no such resource: choose from ${RESOURCES.map((known) => known.uri).join(', ')}`,
      );
    const text = await resource.read(async (tool) => {
      const reply = replyIn(await calls.call(tool, {}, request));
      if (reply.error) throw new McpError(ErrorCode.InternalError, `${reply.message}. ${reply.suggestion}`);
      return reply;
    });
    return { contents: [{ uri, mimeType: resource.mimeType, text }] };
  });

  server.setRequestHandler(ListPromptsRequestSchema, () => ({
    prompts: PROMPTS.map(({ text, ...listing }) => listing),
  }));
  server.setRequestHandler(GetPromptRequestSchema, ({ params: { name, arguments: args = {} } }) => {
    const prompt = PROMPTS.find((candidate) => candidate.name === name);
    if (!prompt)
      throw new McpError(
        ErrorCode.InvalidParams,
        `there is no such prompt: choose from ${PROMPTS.map((known) => known.name).join(', ')}`,
      );
    const missing = prompt.arguments?.find((argument) => argument.required && !args[argument.name]);
    if (missing)
      throw new McpError(ErrorCode.InvalidParams, `the prompt ${name} needs "${missing.name}": ${missing.description}`);
    return {
      description: prompt.description,
      messages: [{ role: 'user', content: { type: 'text', text: prompt.text(args) } }],
    };
  });

  // A client that has gone cannot be told, and need not be.
  const tell = (sending: Promise<void>): void => void sending.catch(() => undefined);
  const subscriptions: (() => void)[] = [];
  server.oninitialized = () =>
    subscriptions.push(
      toolsFolder.on('changed', () => tell(server.sendToolListChanged())),
      toolsFolder.on('problem', (data) =>
        tell(server.sendLoggingMessage({ level: 'error', logger: 'project tools', data }, server.transport?.sessionId)),
      ),
    );
  server.onclose = () => subscriptions.forEach((unsubscribe) => unsubscribe());
  return server;
}
