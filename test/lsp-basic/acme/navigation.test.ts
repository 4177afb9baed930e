import { describe, expect, it } from 'vitest';
import type { DocumentSymbol, FoldingRange, Location } from 'vscode-languageserver';
import { applyEdits, sharedEditor } from '../editor';

const SHARED = 'border = $d020\n!macro flash { inc border }';
const editor = sharedEditor('main.asm', 'acme', { 'shared.a': SHARED, 'far/away.asm': 'far_border_color = 1' });
const lines = (text: string) => text.replaceAll(' | ', '\n');
const places = (locations: Location[]) =>
  locations.map(({ uri, range }) => `${uri.split('/').at(-1)}:${range.start.line + 1}`).join(' ');

describe('definition', () => {
  it.each([
    ['!src "shared.a" | sta bor‸der', 'shared.a:1'],
    ['!src "shared.a" | +fl‸ash', 'shared.a:2'],
    ['!src "sha‸red.a"', 'shared.a:1'],
    ['.a | !zone { | .a | } | jmp .‸a', 'main.asm:1'],
    ['one | @a | two | jmp @‸a | @a', 'main.asm:5'],
    ['- | - | bne ‸- | -', 'main.asm:2'],
    ['+ | bne ‸+ | ++ | + | +', 'main.asm:4'],
    ['!macro m {} | !macro m .a {} | +‸m 1', 'main.asm:2'],
    ['!if 1 { | a = 1 | } else { | a = 2 | } | !by ‸a', 'main.asm:2 main.asm:4'],
    ['!macro m ~.a { .a = 1 } | +m ~made | !by ma‸de', 'main.asm:2'],
  ])('%s', async (text, expected) => {
    expect(places(await editor.ask('definition', lines(text)))).toBe(expected);
  });
});

it('finds references in other files, in branches not taken and in macros never called', async () => {
  const text = lines('!src "shared.a" | !if 0 { lda bor‸der } | ; border');
  expect(places(await editor.ask('references', text, { context: { includeDeclaration: false } }))).toBe(
    'shared.a:2 main.asm:2',
  );
});

describe('rename', () => {
  it('changes every file', async () => {
    const text = lines('!src "shared.a" | * = 0 | sta bor‸der ; border');
    const { changes } = await editor.ask('rename', text, { newName: 'frame' });
    expect(applyEdits(text, changes[editor.client.uri('main.asm')])).toContain('sta frame ; border');
    expect(applyEdits(SHARED, changes[editor.client.uri('shared.a')])).toBe(SHARED.replaceAll('border', 'frame'));
  });

  it('keeps a local name local, and leaves its namesakes', async () => {
    const text = lines('* = 0 | .a jmp .‸a | !zone | .a');
    const { changes } = await editor.ask('rename', text, { newName: 'loop' });
    expect(applyEdits(text, changes[editor.client.uri('main.asm')])).toBe(
      lines('* = 0 | .loop jmp .loop | !zone | .a'),
    );
  });

  it.each([
    ['‸a = 1 | b = 1', 'b', 'already in use'],
    ['‸a = 1', 'LDA', 'is an instruction'],
    ['‸a = 1', '1x', 'cannot be a name'],
    ['* = 0 | !cpu 6510 | ‸a nop', 'lax', 'would change what is assembled'],
    ['* = 0 | ‸a = 1 | !zone | !by a', '.a', 'would change what is assembled'],
    ['‸- nop', 'a', 'anonymous'],
  ])('refuses %s as %s', async (text, newName, reason) => {
    await expect(editor.ask('rename', lines(text), { newName })).rejects.toThrow(reason);
  });
});

const STRUCTURED = lines(
  '; one | ; two | size = 2 | !macro m .a { | nop | } | start | .loop dex | - bne - | !zone sound { | play rts | }',
);

it('outlines a file', async () => {
  const show = (symbols: DocumentSymbol[]): string =>
    symbols.map(({ name, children }) => (children?.length ? `${name}(${show(children)})` : name)).join(' ');
  expect(show(await editor.ask('documentSymbol', STRUCTURED))).toBe('size m start(.loop) sound(play)');
});

it('folds comments, blocks and routines', async () => {
  const ranges = await editor.ask<FoldingRange[]>('foldingRange', STRUCTURED);
  expect(ranges.map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual(['0-1', '3-4', '6-8', '9-10']);
});

it('finds symbols in files that are not open', async () => {
  await editor.type('');
  const found = await editor.client.connection.sendRequest<{ name: string }[]>('workspace/symbol', { query: 'BRdr' });
  expect(found.map(({ name }) => name)).toEqual(['border', 'far_border_color']);
});
