import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LSPErrorCodes, Range } from 'vscode-languageserver';
import { compileBasic } from '../../../src/basic/compile';
import { BASIC_KEYWORDS } from '../../../src/c64/basic-keywords';
import { memoryFiles } from '../../../src/source/files';
import { applyEdits, cursorIn } from '../editor';
import { basicEditor, NAME } from './support';

const editor = basicEditor();
const RUNS = { numRuns: Number(process.env.FUZZ_RUNS ?? 120), seed: Number(process.env.FUZZ_SEED ?? 1541) };

const LINES = [
  '10 open 15,8,15,"i0":open 2,8,2,"#":print#15,"b-r:ch,dr,t,s"',
  '20 print#15,"m-w"chr$(0)chr$(5)chr$(2)"ab";:print#15,"u1:"2,0,18,s',
  '30 open 3,8,3,"@0:"+f$+",l,"+chr$(20):print#15,"r0:a=b"',
  '40 for i=1 to 9 step 2:pO53280,i:?"{3 down}{red}";mid$(a$,i):next',
  '50 def fn sq(x)=x*x:score=fn sq(2):on a gosub 10,,Top:list 5-45',
  '60 bload disk(1),"a",10:bget file(2),record(r),a$:bsave "b",8,0,1,2',
  'Top:',
  '  if player>plane then Top:rem ü😀',
  '#include "main.bas"',
];
const PIECES = [...BASIC_KEYWORDS.map(({ name }) => name.toLowerCase()), ...'"(){}:;,$%# \n10aZ'];

const halfTyped = fc
  .tuple(
    fc.constantFrom(...LINES),
    fc.nat(70),
    fc.nat(6),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }),
    fc.boolean(),
  )
  .map(([line, cut, gap, pieces, keepsRest]) => {
    const characters = [...line];
    return `${characters.slice(0, cut).join('')}${pieces.join('')}‸${keepsRest ? characters.slice(cut + gap).join('') : ''}`;
  });
const sources = fc
  .tuple(fc.subarray(LINES), halfTyped, fc.subarray(LINES, { maxLength: 2 }))
  .map((parts) => parts.flat().join('\n'));

const bytesOf = (text: string) => compileBasic('/main.bas', { files: memoryFiles({ '/main.bas': text }) }).bytes;

async function askEverything(marked: string) {
  const text = marked.replace('‸', '');
  const position = cursorIn(marked);
  const diagnostics = await editor.type(text);
  expect(diagnostics.filter(({ message }) => /could not check|undefined|NaN/.test(String(message)))).toEqual([]);
  const parameters = {
    position,
    range: Range.create(position, position),
    context: { diagnostics, includeDeclaration: true },
    newName: 'zq',
  };
  const methods =
    'hover completion signatureHelp definition references rename documentSymbol foldingRange semanticTokens/full codeAction documentColor';
  const answers = await Promise.all(
    methods.split(' ').map((method) =>
      editor.client.request(method, NAME, parameters).catch((error) => {
        if (error.code !== LSPErrorCodes.RequestFailed) throw error;
      }),
    ),
  );
  expect(JSON.stringify(answers)).not.toMatch(/"(line|character)":(null|-)/);
  const edits = await editor.client.request<any[]>('formatting', NAME, { options: { tabSize: 2, insertSpaces: true } });
  expect(bytesOf(applyEdits(text, edits))).toEqual(bytesOf(text));
}

it(
  'answers every request on half-typed lines, and formatting keeps their bytes',
  { timeout: 120_000 + RUNS.numRuns * 200 },
  () => fc.assert(fc.asyncProperty(sources, askEverything), RUNS),
);

it.each([
  ['a sum without end', `10 a=${'1+'.repeat(20_000)}1:poke a,‸a`],
  ['open parentheses', `10 print ${'('.repeat(20_000)}‸`],
  [
    'strings that double',
    Array.from(
      { length: 26 },
      (_, n) => `${n} ${String.fromCharCode(97 + n)}$=${n ? `${String.fromCharCode(96 + n)}$+`.repeat(2) : ''}"x"`,
    ).join('\n') + '\n99 print#15,‸z$',
  ],
  ['variables set from each other', '10 a=b:b=a:poke ‸a,b'],
])('copes with %s', (_, text) => askEverything(text), 60_000);
