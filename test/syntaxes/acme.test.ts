import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MNEMONIC_SYNTAX } from '../../src/assembler/cpus/cpus';
import snippets from '../../syntaxes/acme.snippets.json';
import { assembleText } from '../assembler/support';
import { folderWith, ROOT } from '../support/folders';

function checkScopes(path: string): void {
  const tool = join(ROOT, 'node_modules/vscode-tmgrammar-test/dist/unit.js');
  const { status, stdout } = spawnSync(process.execPath, [tool, path], { cwd: ROOT, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  expect(stdout).toContain('run successfuly');
}

describe('the ACME grammar', () => {
  it('gives each construct its scope', () => checkScopes('test/syntaxes/acme.scopes.asm'));

  it('knows every mnemonic that the assembler does', () => {
    const lines = [...MNEMONIC_SYNTAX.values()].map(
      ({ mnemonic, isUniversal }) =>
        `  ${mnemonic}\n; ${'^'.repeat(mnemonic.length)} keyword.other.mnemonic${isUniversal ? '' : '.extended'}.acme\n`,
    );
    const path = join(folderWith(), 'mnemonics.asm');
    writeFileSync(path, `; SYNTAX TEST "source.acme"\n${lines.join('')}`);
    checkScopes(path);
  });
});

it.each(Object.entries(snippets))('the snippet "%s" assembles as it is inserted', (_, { body }) => {
  const defaults = new Map<string, string>();
  const text = body
    .join('\n')
    .replace(/(?<!\\)\$(?:\{(\d):([^}]*)\}|(\d))/g, (_match, stop, value, mirror) =>
      stop ? defaults.set(stop, value).get(stop)! : (defaults.get(mirror) ?? ''),
    )
    .replaceAll('\\$', '$');
  expect(assembleText(text, { origin: 0x1000 }).diagnostics).toEqual([]);
});
