import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'pathe';
import { transform } from 'sucrase';
import { Emitter } from '../../debugger/emitter';
import { resolvePath } from '../../host/paths';
import { messageOf, UserError } from '../../source/errors';
import type { ToolSources } from '../calls';
import { TOOLS } from '../catalog';
import type { Tool } from '../tool';
import { MODULE_EXTENSIONS } from './modules';
import { projectTools } from './project-tools';

/** Polling also sees a folder that is made later or replaced whole, which a watcher does not. */
const POLL_MS = 500;
const MAX_ENTRIES = 500;

interface ToolsFolderEvents {
  /** Another set of tools has taken the place of the last. */
  changed: [];
  problem: [message: string];
}

/** The user's own tools, reloaded as a whole when a file changes. While one is broken, the last good set stays. */
export class ToolsFolder extends Emitter<ToolsFolderEvents> {
  tools: Tool[] = [];
  sources?: ToolSources;
  problem?: string;
  private folder?: string;
  private seen?: string;
  private timer?: NodeJS.Timeout;

  /** Follows a folder from now on, or none. */
  follow(folder: string | undefined): void {
    clearInterval(this.timer);
    const hadTools = this.tools.length > 0;
    Object.assign(this, {
      folder: folder && resolvePath(folder),
      tools: [],
      sources: undefined,
      problem: undefined,
      seen: undefined,
    });
    if (hadTools) this.emit('changed');
    if (!folder) return;
    this.refresh();
    this.timer = setInterval(() => this.refresh(), POLL_MS).unref();
  }

  refresh(): void {
    const { folder } = this;
    if (!folder) return;
    try {
      const files = moduleFiles(folder);
      const stamps = files.map((file) => statSync(file)).map(({ ctimeMs, size, ino }) => [ctimeMs, size, ino]);
      const seen = JSON.stringify([files, stamps]);
      if (seen === this.seen) return;
      this.seen = seen;
      this.load(folder, files);
    } catch (error) {
      // A folder that could not be read is read afresh when it is back, though its files may look the same.
      if (!(error instanceof UserError)) this.seen = undefined;
      const problem =
        error instanceof UserError ? error.message : `cannot read the tools folder ${folder}: ${messageOf(error)}`;
      if (problem === this.problem) return;
      this.problem = problem;
      this.emit('problem', problem);
    }
  }

  private load(folder: string, files: string[]): void {
    const modules = Object.fromEntries(files.map((file) => [file, asCommonJs(file)]));
    const version = createHash('sha256').update(JSON.stringify(modules)).digest('hex');
    const sources = { version, folder, modules };
    const isNew = version !== this.sources?.version;
    Object.assign(this, { tools: projectTools(sources, TOOLS), sources, problem: undefined });
    if (isNew) this.emit('changed');
  }
}

function moduleFiles(top: string): string[] {
  const files: string[] = [];
  const folders = [top];
  let count = 0;
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (++count > MAX_ENTRIES)
        throw new Error(`it holds over ${MAX_ENTRIES} files; give the tools a folder of their own`);
      if (entry.name.startsWith('.') || entry.name === 'node_modules' || entry.name.endsWith('.d.ts')) continue;
      if (entry.isDirectory()) folders.push(join(folder, entry.name));
      else if (MODULE_EXTENSIONS.includes(extname(entry.name))) files.push(join(folder, entry.name));
    }
  }
  return files.sort();
}

/** Lines keep their numbers. */
function asCommonJs(file: string): string {
  const source = readFileSync(file, 'utf8');
  try {
    const transforms = file.endsWith('.ts') ? (['typescript', 'imports'] as const) : (['imports'] as const);
    return transform(source, { transforms: [...transforms], disableESTransforms: true }).code;
  } catch (error) {
    const { line = 1, column = 1 } = (error as { loc?: { line: number; column: number } }).loc ?? {};
    throw new UserError(`${file}:${line}:${column}: ${messageOf(error).replace(/ \(\d+:\d+\)$/, '')}`);
  }
}
