export interface SuiteOptions {
  /** A folder with the original ROMs; without it, the built-in firmware. */
  roms?: string;
  /** A TSV file that names the tests to run. */
  list?: string;
  /** Where to save the screens of failed tests. */
  pictures?: string;
}

export interface Case {
  area: string;
  /** Unique in its suite. */
  name: string;
  /** Gives what went wrong, or undefined for a pass. */
  run(): string | undefined;
}

export interface Suite {
  /** Also names its file in known-failures/. */
  name: string;
  /** Then each ROM set has its own known failures. */
  usesRoms?: boolean;
  /** The cases, or undefined if the folder holds another suite. */
  open(folder: string, options: SuiteOptions): Case[] | undefined;
}
