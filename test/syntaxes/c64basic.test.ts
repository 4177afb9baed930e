import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BASIC_KEYWORDS } from '../../src/c64/basic-keywords';
import snippets from '../../syntaxes/c64basic.snippets.json';
import { basicEditor } from '../lsp-basic/basic/support';
import { folderWith } from '../support/folders';
import { checkScopes, insertedText } from './support';

describe('the BASIC grammar', () => {
  it('gives each construct its scope', () => checkScopes('test/syntaxes/c64basic.scopes.bas'));

  it('knows every keyword that the tokenizer does', () => {
    const lines = BASIC_KEYWORDS.map(
      ({ name }) =>
        `1 ${name}\n; ${'^'.repeat(name.replace('(', '').length)} source.c64basic - variable.other.c64basic\n`,
    );
    checkScopes(
      join(folderWith({ 'keywords.bas': `; SYNTAX TEST "source.c64basic"\n${lines.join('')}` }), 'keywords.bas'),
    );
  });
});

describe('the BASIC snippets', () => {
  const editor = basicEditor();
  it.each(Object.entries(snippets))('"%s" has no fault as it is inserted', async (_, { body }) => {
    expect(await editor.findings(`10 ${insertedText(body)}`)).toEqual([]);
  });
});
