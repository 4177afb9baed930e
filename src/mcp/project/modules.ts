import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { dirname } from 'pathe';
import { resolvePath } from '../../host/paths';
import type { ToolSources } from '../calls';

export const MODULE_EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts'];

/**
 * Gives a `require` for one version of a tools folder. Node's own would keep the first version of each file for ever,
 * and could mix two versions. Packages and Node's modules come from Node.
 */
export function moduleLoader({ modules }: ToolSources): (path: string) => unknown {
  const loaded = new Map<string, { exports: unknown }>();
  const load = (path: string): unknown => {
    const known = loaded.get(path);
    if (known) return known.exports;
    const module = { exports: {} };
    loaded.set(path, module);
    const require = (name: string): unknown => {
      const base = resolvePath(dirname(path), name);
      const endings = ['', ...MODULE_EXTENSIONS.flatMap((extension) => [extension, `/index${extension}`])];
      const own =
        name.startsWith('.') && endings.map((ending) => base + ending).find((file) => Object.hasOwn(modules, file));
      return own ? load(own) : createRequire(path)(name);
    };
    const scope = { module, exports: module.exports, require, __filename: path, __dirname: dirname(path) };
    compileFunction(modules[path], Object.keys(scope), { filename: path })(...Object.values(scope));
    return module.exports;
  };
  return load;
}

/** `file:line: message`, by the innermost place in the tools folder that an error passed through. */
export function describeFailure(error: unknown, { folder }: ToolSources, file: string): string {
  const message = error instanceof Error ? error.message : String(error);
  const row = error instanceof Error ? error.stack?.split('\n').find((line) => line.includes(`${folder}/`)) : undefined;
  const place = row && /^.*?:\d+(?=:\d+\)?$|$)/.exec(row.slice(row.indexOf(`${folder}/`)))?.[0];
  return `${place ?? file}: ${message}`;
}
