import { FileError } from '../../source/errors';
import type { AssembleOptions } from '../assembly';
import type { Dialect } from '../dialect';
import { Fault } from '../fault';
import { findInclude, missingFileMessage } from '../include-paths';
import { LIMITS } from '../limits';
import { SourceCache, type SourceFile } from '../syntax/source-file';
import type { FileName } from '../syntax/tree';

/** Finds, reads and parses the files of one assembly, each once. */
export class Loader {
  private readonly paths = new Map<string, string | undefined>();
  private readonly contents = new Map<string, Uint8Array>();
  private readonly cache: SourceCache;
  /** The size of all the source files read so far. */
  sourceSize = 0;
  private readonly parsed = new Map<string, SourceFile>();

  constructor(
    readonly mainFile: string,
    private readonly options: AssembleOptions,
    private readonly dialect: Dialect,
  ) {
    this.cache = options.cache ?? new SourceCache();
  }

  get pathsRead(): string[] {
    return [...this.contents.keys()];
  }

  find(name: FileName, includer: SourceFile): string {
    const key = `${includer.path}\0${name.inLibrary}\0${name.text}`;
    if (!this.paths.has(key)) this.paths.set(key, findInclude(name, this.mainFile, includer.path, this.options));
    const path = this.paths.get(key);
    if (path !== undefined) return path;
    throw new Fault(missingFileMessage(name, this.options), name, name.inLibrary ? 'missing-library' : 'missing-file');
  }

  bytes(path: string): Uint8Array {
    try {
      const bytes = this.contents.get(path) ?? this.options.files.read(path);
      if (!bytes) throw new Fault(`there is no file ${path}`);
      this.contents.set(path, bytes);
      return bytes;
    } catch (error) {
      throw error instanceof FileError ? new Fault(`${path}: ${error.diagnostics[0].message}`) : error;
    }
  }

  source(path: string): SourceFile {
    const known = this.parsed.get(path);
    if (known) return known;
    const bytes = this.bytes(path);
    if (bytes.length > LIMITS.sourceSize) {
      throw new Fault(`${path} has ${bytes.length} bytes, over the limit of ${LIMITS.sourceSize} for a source file`);
    }
    const file = this.cache.parse(path, bytes, this.dialect);
    if (file.text.slice(0, 1000).split('\0').length > 4) throw new Fault(`${path} is not a text file`);
    this.parsed.set(path, file);
    this.sourceSize += bytes.length;
    return file;
  }
}
