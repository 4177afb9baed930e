import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../src/host/package-root';
import type { Suite, SuiteOptions } from './suite';

/** The tests of a suite that do not pass, one name a line. Every other test must. */
export class KnownFailures {
  readonly path: string;
  private readonly names: Set<string>;

  constructor(suite: Suite, options: SuiteOptions) {
    const romSet = suite.usesRoms ? (options.roms ? '.original-roms' : '.built-in-firmware') : '';
    this.path = join(packageRoot(), 'scripts/conformance/known-failures', `${suite.name}${romSet}.txt`);
    this.names = new Set(existsSync(this.path) ? readFileSync(this.path, 'utf8').split('\n').filter(Boolean) : []);
  }

  has(name: string): boolean {
    return this.names.has(name);
  }

  record(name: string, failed: boolean): void {
    if (failed) this.names.add(name);
    else this.names.delete(name);
  }

  save(): void {
    const lines = [...this.names].sort().map((name) => `${name}\n`);
    writeFileSync(this.path, lines.join(''));
  }
}
