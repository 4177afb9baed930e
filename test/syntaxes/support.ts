import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect } from 'vitest';
import { ROOT } from '../support/folders';

export function checkScopes(path: string): void {
  const tool = join(ROOT, 'node_modules/vscode-tmgrammar-test/dist/unit.js');
  const { status, stdout } = spawnSync(process.execPath, [tool, path], { cwd: ROOT, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('run successfuly');
}

/** A snippet's text with its placeholders as they come. */
export function insertedText(body: string[]): string {
  const defaults = new Map<string, string>();
  return body
    .join('\n')
    .replace(/(?<!\\)\$(?:\{(\d):([^}]*)\}|(\d))/g, (_match, stop, value, mirror) =>
      stop ? defaults.set(stop, value).get(stop)! : (defaults.get(mirror) ?? ''),
    )
    .replaceAll('\\$', '$');
}
