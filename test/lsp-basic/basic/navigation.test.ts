import { expect, it } from 'vitest';
import type { Location } from 'vscode-languageserver';
import { startOn, summaries } from '../editor';
import { basicEditor } from './support';

const editor = basicEditor();
const places = (locations: Location[]) =>
  locations.map(({ range: { start } }) => `${start.line + 1}:${start.character + 1}`);

const PROGRAM = `10 dim a(9):def fn sq(x)=x*x
20 for i=1 to 3
30 gosub 100:next
40 end
90 rem *** draw it ***
100 a(i)=fn sq(i)
110 if i=2 then return
120 return
130 data 1
140 data 2`;

it.each([
  ['10 goto ‸20\n20 end', ['2:1']],
  ['a=1\nhere:\n goto he‸re', ['2:1']],
  ['10 name=1:input na:na$="":print na‸me', ['1:4', '1:17']],
  ['10 def fn f(x)=x:f=fn ‸f(1)', ['1:11']],
])('finds the definition at %s', async (text, found) =>
  expect(places(await editor.ask('definition', text))).toEqual(found),
);

it('finds every jump to a line, and keeps arrays apart from variables', async () => {
  const context = { includeDeclaration: false };
  expect(places(await editor.ask('references', '‸10 on a goto 10,20:print 10\n20 if a then 10', { context }))).toEqual([
    '1:14',
    '2:14',
  ]);
  expect(places(await editor.ask('references', '10 ‸a=1:print a(1),a$,a', { context }))).toEqual(['1:22']);
});

it('outlines and folds subroutines, loops and data', async () => {
  const symbols = await editor.ask<any[]>('documentSymbol', PROGRAM);
  expect(symbols.map(({ name, range }) => `${name} ${range.start.line}-${range.end.line}`)).toEqual([
    'a(9) 0-0',
    'FN sq 0-0',
    '100 draw it 5-7',
  ]);
  const folds = await editor.ask<any[]>('foldingRange', PROGRAM);
  expect(folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`).sort()).toEqual(['1-2', '5-7', '8-9']);
});

it('marks labels and abbreviations', async () => {
  const { data } = await editor.ask('semanticTokens/full', 'top:\npO a,1:goto top');
  expect(data).toEqual([...[0, 0, 3, 0, 1], ...[1, 0, 2, 4, 0], ...[0, 3, 1, 1, 0], ...[0, 9, 3, 0, 0]]);
});

it('reads an included file as a part of its program', async () => {
  const part = 'Draw:\n  print lives:goto Start';
  const client = await startOn({
    'game.bas': 'Start:\nlives=3:gosub Draw\n#include "lib/draw.bas"',
    'lib/draw.bas': part,
  });
  expect(await client.open('lib/draw.bas', part, 'c64basic')).toEqual([]);
  const textDocument = { uri: client.uri('lib/draw.bas') };
  expect(await client.connection.sendRequest('breadbin/mainFile', { textDocument })).toBe(client.uri('game.bas'));
  const renamed = await client.request<any>('rename', 'lib/draw.bas', {
    position: { line: 1, character: 9 },
    newName: 'men',
  });
  expect(Object.keys(renamed.changes).sort()).toEqual([client.uri('game.bas'), client.uri('lib/draw.bas')]);
  const symbols = await client.connection.sendRequest<any[]>('workspace/symbol', { query: 'sta' });
  expect(symbols.map(({ name, location }) => [name, location.uri])).toEqual([['Start', client.uri('game.bas')]]);
  await client.edit('lib/draw.bas', 'Paint:\n  return');
  expect(summaries(await client.diagnostics('game.bas', (found) => found.length > 0))).toEqual([
    '2:15 there is no label Draw',
  ]);
});

it('finds the program of an included file whose name has an apostrophe', async () => {
  const client = await startOn({ 'game.bas': '10 print\n#include "ann\'s.bas"', "ann's.bas": '20 end' });
  await client.open("ann's.bas", '20 end', 'c64basic');
  const textDocument = { uri: client.uri("ann's.bas") };
  expect(await client.connection.sendRequest('breadbin/mainFile', { textDocument })).toBe(client.uri('game.bas'));
});
