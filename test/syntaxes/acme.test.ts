import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MNEMONIC_SYNTAX } from '../../src/assembler/cpus/cpus';
import snippets from '../../syntaxes/acme.snippets.json';
import { assembleText } from '../assembler/support';
import { folderWith } from '../support/folders';
import { checkScopes, insertedText } from './support';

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
  expect(assembleText(insertedText(body), { origin: 0x1000 }).diagnostics).toEqual([]);
});
