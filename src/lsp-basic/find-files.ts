import { join } from 'pathe';
import type { Files } from '../source/files';

/** Keeps a home folder opened as a workspace from stalling the server. */
const MAX_FOLDERS = 2000;
const MAX_FILES = 5000;

/** The files under some folders whose names match, nearest first. Hidden folders and node_modules are passed over. */
export function findFiles(files: Files, folders: readonly string[], names: RegExp, maxDepth = 12): string[] {
  const found = new Set<string>();
  const queue = folders.map((folder) => ({ folder, depth: 0 }));
  for (let index = 0; index < Math.min(queue.length, MAX_FOLDERS) && found.size < MAX_FILES; index++) {
    const { folder, depth } = queue[index];
    for (const name of files.list(folder) ?? []) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      const path = join(folder, name);
      if (names.test(name)) found.add(path);
      else if (depth < maxDepth && queue.length < MAX_FOLDERS && files.list(path))
        queue.push({ folder: path, depth: depth + 1 });
    }
  }
  return [...found];
}
