import { basename, dirname } from 'pathe';
import { FileError } from '../source/errors';
import { LANGUAGE_ID, SOURCE_NAMES, type SourceLanguage } from '../source/languages';
import { decodeText } from '../source/text';
import { findFiles } from './find-files';
import { pathOf, type Workspace } from './workspace';

/** How a language's files include each other. */
export interface IncludeSyntax {
  language: SourceLanguage;
  /** Global, with the included file's name as its first group. */
  include: RegExp;
}

const nameKey = (path: string): string => basename(path).normalize().toLowerCase();

function includedNames(text: string, { include }: IncludeSyntax): string[] {
  return [...new Set(Array.from(text.matchAll(include), ([, name]) => nameKey(name)))];
}

/** A quick guess, by file name alone, at which files include which. */
export class Includers {
  private readonly savedIncludes = new Map<string, string[]>();
  private readonly neighbours = new Map<string, string[]>();

  /** It lasts until the workspace's surroundings change. */
  constructor(
    private readonly workspace: Workspace,
    private readonly syntax: IncludeSyntax,
  ) {}

  /** The files that may include this one, directly or not: the nearest first, and of those the outermost. */
  of(path: string): string[] {
    const open = new Map(
      this.workspace.documents(LANGUAGE_ID[this.syntax.language]).map((document) => [pathOf(document.uri), document]),
    );
    const includersByName = new Map<string, string[]>();
    for (const candidate of new Set([...open.keys(), ...this.near(path)])) {
      const document = open.get(candidate);
      for (const name of document ? includedNames(document.getText(), this.syntax) : this.includesOfSaved(candidate)) {
        includersByName.set(name, [...(includersByName.get(name) ?? []), candidate]);
      }
    }
    const found = new Set([path]);
    for (const inner of found) for (const outer of includersByName.get(nameKey(inner)) ?? []) found.add(outer);
    found.delete(path);
    const rank = (file: string): number =>
      Number(includersByName.has(nameKey(file))) * 2 - sharedLength(file, path) * 4 - Number(open.has(file));
    return [...found].sort((a, b) => rank(a) - rank(b));
  }

  /** The sources in the file's workspace folder, or else in its own folder and the two above. */
  private near(path: string): string[] {
    const { workspace } = this;
    const folder = workspace.folderOf(path);
    const names = SOURCE_NAMES[this.syntax.language];
    const home = dirname(path);
    const key = folder ?? home;
    const files =
      this.neighbours.get(key) ??
      (folder
        ? findFiles(workspace.files, [folder], names)
        : findFiles(workspace.files, [home, dirname(home), dirname(dirname(home))], names, 0));
    this.neighbours.set(key, files);
    return files;
  }

  private includesOfSaved(path: string): string[] {
    let names = this.savedIncludes.get(path);
    try {
      names ??= includedNames(decodeText(this.workspace.files.read(path) ?? new Uint8Array()).text, this.syntax);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
    }
    this.savedIncludes.set(path, (names ??= []));
    return names;
  }
}

function sharedLength(file: string, other: string): number {
  const [folders, otherFolders] = [file, other].map((path) => dirname(path).split('/'));
  const firstDifference = folders.findIndex((folder, index) => folder !== otherFolders[index]);
  return firstDifference < 0 ? folders.length : firstDifference;
}
