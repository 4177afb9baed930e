import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';
import { folderWith } from './folders';
import { CLI } from './run';

type Files = Record<string, string | Uint8Array>;

/** A real DAP client on `breadbin dap`, with shorthands that let a test read like a transcript. */
export class Dap extends ProtocolClient {
  readonly process;
  readonly events: { event: string; body: any }[] = [];
  capabilities: any;
  lastStop: any;
  private main = '';

  constructor(
    readonly folder: string,
    { flags = [], env = {}, cwd }: { flags?: string[]; env?: object; cwd?: string } = {},
  ) {
    super();
    this.process = spawn(process.execPath, [CLI, 'dap', ...flags], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, ...env },
      cwd,
    });
    this.connect(this.process.stdout, this.process.stdin);
    onTestFinished(() => void this.process.kill());
  }

  override emit(event: string, message: any) {
    if (message?.type === 'event') this.events.push(message);
    return super.emit(event, message);
  }

  get output() {
    return this.events.flatMap(({ event, body }) => (event === 'output' ? [body.output] : [])).join('');
  }

  async ask(command: string, args: object = {}): Promise<any> {
    return (await this.send(command, args)).body;
  }

  async initialize(more: object = {}) {
    this.capabilities = await this.ask('initialize', { adapterID: 'c64', pathFormat: 'path', ...more });
  }

  async launch(program: string, args: object = {}) {
    this.main = program;
    await this.ask('launch', { program: join(this.folder, program), cwd: this.folder, warp: true, ...args });
  }

  async attach(port: number, program?: string, args: object = {}) {
    this.main = program ?? '';
    await this.ask('attach', { port, program, cwd: this.folder, ...args });
  }

  /** The number of the first line of a file that holds this text. */
  lineOf(text: string, file = this.main) {
    const index = readFileSync(resolve(this.folder, file), 'utf8')
      .split('\n')
      .findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`${file} has no line with "${text}"`);
    return index + 1;
  }

  /** Each is a line's number, a text in the line, or `{ at, ...more }`. */
  async breakAt(wanted: (string | number | ({ at: string | number } & Record<string, unknown>))[], file = this.main) {
    const breakpoints = wanted.map((one) => {
      const { at, ...more } = typeof one === 'object' ? one : { at: one };
      return { line: typeof at === 'number' ? at : this.lineOf(at, file), ...more };
    });
    return (await this.ask('setBreakpoints', { source: { path: resolve(this.folder, file) }, breakpoints }))
      .breakpoints;
  }

  /** Sends a request, waits for the stop that follows, and says where that is. */
  async go(command: string, args: object = {}) {
    const [[stopped]] = await Promise.all([once(this, 'stopped'), this.ask(command, { threadId: 1, ...args })]);
    this.lastStop = stopped.body;
    return this.here();
  }

  start() {
    return this.go('configurationDone');
  }

  async times(count: number, command: string, args: object = {}) {
    const places = [];
    while (places.length < count) places.push(await this.go(command, args));
    return places;
  }

  async frames(): Promise<any[]> {
    return (await this.ask('stackTrace', { threadId: 1 })).stackFrames;
  }

  /** The text of the current statement. */
  async here() {
    return this.textAt((await this.frames())[0]);
  }

  async stack() {
    return Promise.all((await this.frames()).map(async (frame) => `${frame.name}: ${await this.textAt(frame)}`));
  }

  async textAt({ source, line, column, endColumn }: any): Promise<string> {
    const isFile = !source.sourceReference && existsSync(source.path);
    const content = isFile
      ? readFileSync(source.path, 'utf8')
      : (await this.ask('source', { source, sourceReference: source.sourceReference })).content;
    const text = content.split('\n')[line - 1].slice(column - 1, endColumn && endColumn - 1);
    return (basename(source.name).endsWith('.disassembly') ? text.replace(/;.*/, '') : text)
      .trim()
      .replace(/\s+/g, ' ');
  }

  async value(expression: string, frameId = 1): Promise<string> {
    return (await this.ask('evaluate', { expression, frameId, context: 'watch' })).result;
  }

  /** The decimal part of a value such as `$05 (5)`. */
  async number(expression: string) {
    const value = await this.value(expression);
    return Number(/\((\d+)\)$/.exec(value)?.[1] ?? value);
  }

  async console(expression: string): Promise<string> {
    return (await this.ask('evaluate', { expression, frameId: 1, context: 'repl' })).result;
  }

  async scope(name: string, frameId = 1) {
    const scope = (await this.ask('scopes', { frameId })).scopes.find((candidate: any) => candidate.name === name);
    if (!scope) throw new Error(`there is no scope ${name}`);
    return scope;
  }

  async children({ variablesReference }: any, page: object = {}): Promise<any[]> {
    return (await this.ask('variables', { variablesReference, ...page })).variables;
  }

  /** The values in a scope, or below one of its variables, by name. */
  async variables(scope: string, ...path: string[]): Promise<Record<string, string>> {
    let variables = await this.children(await this.scope(scope));
    for (const name of path) variables = await this.children(variables.find((variable) => variable.name === name));
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }

  async screen(): Promise<string> {
    return (await this.ask('breadbin.screen')).rows.join('\n').trimEnd();
  }

  /** Polls a running machine. */
  async untilScreenShows(text: string) {
    for (const deadline = Date.now() + 60_000; !(await this.screen()).includes(text);) {
      if (Date.now() > deadline) throw new Error(`the screen never showed "${text}":\n${await this.screen()}`);
    }
  }
}

/** Launches the first of these files. The program starts at `start()`. */
export async function debug(files: Files, args: object = {}) {
  const dap = new Dap(folderWith(files));
  await dap.initialize();
  await dap.launch(Object.keys(files)[0], args);
  return dap;
}

/** Launches it, and runs to the first line that holds a text. The breakpoint is then cleared. */
export async function debugTo(text: string, files: Files, args: object = {}) {
  const dap = await debug(files, args);
  await dap.breakAt([text]);
  await dap.start();
  await dap.breakAt([]);
  return dap;
}
