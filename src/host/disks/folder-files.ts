import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { normalize, relative } from 'pathe';
import type { ByteString } from '../../c64/byte-string';
import { textToName } from '../../media/file-names';
import type { LooseFiles } from '../../media/mounted-disk';
import { isInside } from '../paths';
import { HostFile } from './host-file';

interface Contents {
  files: HostFile[];
  byName: Map<ByteString, HostFile>;
  subfolders: Map<ByteString, FolderFiles>;
}

/**
 * A folder's files, read when first asked for. A name is only ever compared with those that the folder lists, never made
 * into a path, so none can lead outside. Hidden files are left out, and so are links to anything outside or hidden.
 */
export class FolderFiles implements LooseFiles {
  private contents: Contents | undefined;

  /** The paths are real ones, with no links in them. */
  constructor(
    private readonly folder: string,
    private readonly followsLinks = true,
    private readonly root = folder,
    private readonly prefix: ByteString = '',
  ) {}

  /** Without those in subfolders. */
  list(): HostFile[] {
    return this.scan().files;
  }

  find(name: ByteString): HostFile | undefined {
    const { byName, subfolders } = this.scan();
    const [first, ...rest] = name.slice(this.prefix.length).split('/');
    return byName.get(name) ?? (rest.length > 0 ? subfolders.get(first)?.find(name) : undefined);
  }

  private scan(): Contents {
    if (this.contents) return this.contents;
    const files: HostFile[] = [];
    const subfolders = new Map<ByteString, FolderFiles>();
    for (const entry of this.entries()) {
      const target = this.resolve(entry);
      if (target?.kind.isFile()) files.push(new HostFile(target.path, entry.name, this.prefix));
      else if (target?.kind.isDirectory()) {
        const name = textToName(entry.name);
        subfolders.set(name, new FolderFiles(target.path, this.followsLinks, this.root, `${this.prefix}${name}/`));
      }
    }
    // Later entries win: a name goes to the first file that has it, with or without its extension.
    const names = [
      ...files.map((file) => [file.name, file] as const),
      ...files.map((file) => [file.fullName, file] as const),
    ];
    return (this.contents = { files, byName: new Map(names.reverse()), subfolders });
  }

  private entries(): Dirent[] {
    try {
      const visible = readdirSync(this.folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'));
      const keyed = visible.map((entry) => ({ entry, key: `${entry.name.toLowerCase()}\0${entry.name}` }));
      return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ entry }) => entry);
    } catch {
      return [];
    }
  }

  private resolve(entry: Dirent): { path: string; kind: Pick<Dirent, 'isFile' | 'isDirectory'> } | undefined {
    // A backslash is part of a name on Unix, but would be taken for a separator below.
    if (entry.name.includes('\\')) return undefined;
    const path = `${this.folder.replace(/\/$/, '')}/${entry.name}`;
    if (!entry.isSymbolicLink()) return { path, kind: entry };
    if (!this.followsLinks) return undefined;
    try {
      const target = normalize(realpathSync(path));
      const isHidden = /(^|\/)\./.test(relative(this.root, target));
      return isInside(target, this.root) && !isHidden ? { path: target, kind: statSync(target) } : undefined;
    } catch {
      return undefined;
    }
  }
}
