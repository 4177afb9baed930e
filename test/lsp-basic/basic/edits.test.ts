import { describe, expect, it } from 'vitest';
import { Range } from 'vscode-languageserver';
import { applyEdits } from '../editor';
import { basicEditor } from './support';

const editor = basicEditor();
const renamed = async (text: string, newName: string) =>
  editor.edited(text, await editor.ask('rename', text, { newName }));
const renumbered = async (text: string, options = {}) =>
  editor.edited(text, await editor.custom('breadbin/renumber', text, { first: 100, step: 10, ...options }));

describe('renumbering', () => {
  it.each([
    [
      '1 goto2:go to 3\n2 if a then 1\n3 on a gosub 1, 2:run 3',
      '100 goto110:go to 120\n110 if a then 100\n120 on a gosub 100, 110:run 120',
    ],
    [
      '1 print "goto 1";1:rem goto 1\n2 data 1:if a goto 1',
      '100 print "goto 1";1:rem goto 1\n110 data 1:if a goto 100',
    ],
    ['0 on a goto 5,,0\n5 goto', '100 on a goto 110,100,100\n110 goto100'],
    ['2 list 1-7\n5 append "a",5:bload "b",5\n9 end', '100 list 100-110\n110 append "a",110:bload "b",5\n120 end'],
    ['5 goto 2\n2 end\n2 goto 5', '110 goto 100\n100 end\n100 goto 110'],
    ['1 goto 2\nprint\nlast:\n7 goto last', '100 goto 101\nprint\nlast:\n110 goto last'],
    ['0 go list', '100 go list'],
    ['1 goto 7', '100 goto 7'],
  ])('keeps the references of %s', async (text, result) => expect(await renumbered(text)).toBe(result));

  it('can keep to some lines', async () => {
    expect(await renumbered('1 goto 3\n2 a=1\n3 a=2\n900 goto 2', { range: Range.create(1, 0, 3, 0) })).toBe(
      '1 goto 110\n100 a=1\n110 a=2\n900 goto 100',
    );
  });

  it.each([
    ['1 a=1\n2 a=2\n105 end', { range: Range.create(0, 0, 1, 3) }, 'would run into other lines'],
    ['1 a=1\na=2\n5 end', { step: 1 }, 'would run into other lines'],
    ['1 goto 110\n2 end', {}, 'names line 110, which does not exist yet'],
    ['1 a=1\n2 a=2', { first: 63999 }, 'the limit is 63999'],
    ['1 end\n64000 goto 1', {}, 'Some lines could not be read'],
    ['1 a=1', { step: 0 }, 'the step 1 or more'],
  ])('refuses %s with %o', (text, options, message) => expect(renumbered(text, options)).rejects.toThrow(message));

  it('is a code action on a line number', async () => {
    const actionsAt = (character: number) =>
      editor.ask<any[]>('codeAction', '1 goto 2\n2 end', {
        range: Range.create(0, character, 0, character),
        context: { diagnostics: [] },
      });
    expect(editor.edited('1 goto 2\n2 end', (await actionsAt(0))[0].edit)).toBe('10 goto 20\n20 end');
    expect(await actionsAt(4)).toEqual([]);
  });
});

describe('renaming', () => {
  it.each([
    ['10 ‸name$="a":print na$,na', 'Guest', '10 guest$="a":print guest$,na'],
    ['top‸:\ngoto TOP', 'PrintAll', 'PrintAll:\ngoto PrintAll'],
    ['10 goto 2‸0\n20 end', '25', '10 goto 25\n25 end'],
    ['10 DEF FN‸A(X)=X:A=FNA(1)', 'sq', '10 DEF FNSQ(X)=X:A=FNSQ(1)'],
  ])('%s', async (text, name, result) => expect(await renamed(text, name)).toBe(result));

  it.each([
    ['10 ‸a=1', 'score', 'holds the keyword OR'],
    ['10 ‸a=1:player=2', 'plane', 'the same as PLAYER'],
    ['10 ‸a=1', 'time', 'the same as TI'],
    ['10 ‸a=1', 'b$', 'would change the type'],
    ['10 ‸x=1:ifxorythenend', 'f', 'would read line 10 differently'],
    ['10 print ‸ti', 'a', "BASIC's own"],
    ['‸10 a=1\n20 end', '30', 'would run into other lines'],
  ])('refuses %s as %s', (text, name, message) => expect(renamed(text, name)).rejects.toThrow(message));
});

it('formats only what the program does not store', async () => {
  const text = '10pO1,2:?"a":PRINT a  \n20   fori=1to2:next:rem pO\n30 ?#1\n; note \n  goto 10';
  const edits = await editor.ask('formatting', text, { options: { tabSize: 2, insertSpaces: true } });
  expect(applyEdits(text, edits)).toBe(
    '10 poke1,2:print"a":print a\n20   fori=1to2:next:rem pO\n30 ?#1\n; note\n  goto 10',
  );
});
