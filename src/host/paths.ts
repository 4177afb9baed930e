import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { win32 } from 'node:path';
import { basename, dirname, isAbsolute, join, normalize, relative, resolve } from 'pathe';
import { FileError } from '../source/errors';
import { MAX_PATH_LENGTH } from '../source/files';

/** pathe's own `resolve` would drop the server from `\\server\share`, and the drive from `\folder`. */
export function resolveOnWindows(...paths: string[]): string {
  return normalize(win32.resolve(...paths));
}

/** The absolute path, with forward slashes. A later path starts where the earlier ones lead. */
export const resolvePath = process.platform === 'win32' ? resolveOnWindows : resolve;

/** The path with its links resolved, though its last parts may not exist yet. */
export function realPath(path: string): string {
  if (path.length > MAX_PATH_LENGTH)
    throw FileError.about(path, `a path may have at most ${MAX_PATH_LENGTH} characters`);
  if (existsSync(path)) return normalize(realpathSync(path));
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split('/')[0] !== '..';
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}
