import { dirname, isAbsolute, join, normalize } from 'pathe';
import { findPath } from '../source/files';
import type { AssembleOptions } from './assembly';
import type { FileName } from './syntax/tree';

export type SearchOptions = Pick<AssembleOptions, 'files' | 'includes' | 'library'>;

/**
 * Where an included file is looked for, in order. ACME looks in its working folder, which is the main file's or one
 * just above it, and then in the `-I` folders.
 */
export function searchFolders(
  inLibrary: boolean,
  mainFile: string,
  includer: string,
  options: SearchOptions,
): string[] {
  const { includes = [], library } = options;
  const home = dirname(mainFile);
  const folders = inLibrary
    ? [...(library ? [library] : []), ...includes]
    : [home, ...includes, dirname(includer), dirname(home), dirname(dirname(home))];
  return [...new Set(folders.map((folder) => (isAbsolute(folder) ? normalize(folder) : join(home, folder))))];
}

/** The path of an included file, as it is really spelled. */
export function findInclude(
  name: Pick<FileName, 'text' | 'inLibrary'>,
  mainFile: string,
  includer: string,
  options: SearchOptions,
): string | undefined {
  const candidates = isAbsolute(name.text)
    ? [name.text]
    : searchFolders(name.inLibrary, mainFile, includer, options).map((folder) => join(folder, name.text));
  for (const candidate of candidates) {
    const path = findPath(options.files, candidate, mainFile);
    if (path !== undefined && !options.files.list(path)) return path;
  }
  return undefined;
}

export function missingFileMessage({ text, inLibrary }: FileName, { library }: SearchOptions): string {
  if (!inLibrary) return `cannot find "${text}" beside the main file, beside this one or in an include folder`;
  if (library) return `cannot find <${text}> in ACME's library (${library}) or in an include folder`;
  return (
    `<${text}> is in ACME's library, which does not come with Breadbin. Download ACME from ` +
    'https://sourceforge.net/projects/acme-crossass/ and name its ACME_Lib folder in the ACME environment variable, ' +
    'in the breadbin.includes setting, or with -I'
  );
}
