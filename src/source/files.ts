import { basename, dirname, extname, join, normalize } from 'pathe';
import { FileError } from './errors';

/** How the portable core reads files. Paths are absolute, with forward slashes, as the `pathe` package makes them. */
export interface Files {
  /** The file's bytes, or undefined if there is no such file. Throws a `FileError` if it cannot be read. */
  read(path: string): Uint8Array | undefined;
  /** The names in a folder, or undefined if there is no such folder. */
  list(folder: string): string[] | undefined;
}

export function readRequired(files: Files, path: string): Uint8Array {
  const bytes = files.read(path);
  if (!bytes) throw FileError.about(path, files.list(path) ? 'this is a folder, not a file' : 'there is no such file');
  return bytes;
}

/** The real spelling of a path that may have backslashes or the wrong letter case, as paths written on Windows do. */
export function findPath(files: Files, path: string): string | undefined {
  const wanted = normalize(path);
  const parent = dirname(wanted);
  if (parent === wanted || parent === '.') return wanted;
  const name = basename(wanted);
  const folder = files.list(parent) ? parent : findPath(files, parent);
  if (folder === undefined) return undefined;
  const names = files.list(folder) ?? [];
  const found = names.includes(name) ? name : names.find((candidate) => fold(candidate) === fold(name));
  return found === undefined ? undefined : join(folder, found);
}

/** `game.asm` and `.prg` give `game.prg`. */
export function withExtension(path: string, extension: string): string {
  return path.slice(0, path.length - extname(path).length) + extension;
}

/** Files held in memory, by absolute path. */
export function memoryFiles(contents: Record<string, string | Uint8Array>): Files {
  const entries = new Map(Object.entries(contents));
  return {
    read(path) {
      const content = entries.get(normalize(path));
      return typeof content === 'string' ? new TextEncoder().encode(content) : content;
    },
    list(folder) {
      const prefix = normalize(folder).replace(/\/?$/, '/');
      const inside = [...entries.keys()].filter((path) => path.startsWith(prefix));
      return inside.length ? [...new Set(inside.map((path) => path.slice(prefix.length).split('/')[0]))] : undefined;
    },
  };
}

/** Whether two paths may name one file: slashes, letter case and the composition of accents do not count. */
export function samePath(a: string, b: string): boolean {
  return a === b || fold(normalize(a)) === fold(normalize(b));
}

function fold(text: string): string {
  return text.normalize().toLowerCase();
}
