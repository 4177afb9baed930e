import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type CodeAction, Range } from 'vscode-languageserver';
import { jumble, program } from '../../assembler/programs';
import { assembleText } from '../../assembler/support';
import { applyEdits, sharedEditor } from '../editor';

const editor = sharedEditor('main.asm', 'acme', {}, { inlayHints: true });
const WHOLE = Range.create(0, 0, 9999, 0);

async function fixesFor(text: string): Promise<CodeAction[]> {
  return editor.client.request('codeAction', 'main.asm', {
    range: WHOLE,
    context: { diagnostics: await editor.type(text) },
  });
}

async function formatted(text: string, options = { tabSize: 4, insertSpaces: true }): Promise<string> {
  return applyEdits(text, await editor.ask('formatting', text, { options }));
}

describe('quick fixes', () => {
  it.each([
    ['*=0 | start jmp strt', '*=0 | start jmp start'],
    ['*=0 | !macro pause {} | +pauze', '*=0 | !macro pause {} | +pause'],
    ['*=0 | .byte 1', '*=0 | !byte 1'],
    ['; title | *=0 | lax 1', '; title | !cpu 6510 | *=0 | lax 1'],
    ['a = 1 | start | nop', 'a = 1 | * = $c000 | start | nop'],
    ['*=0 | bne $200', '*=0 | beq * + 5 : jmp $200'],
    ['*=0 | asl a', '*=0 | asl'],
    ['*=0 | lda late | late = 2', '*=0 | lda+1 late | late = 2'],
    ['*=0 | !text “hi”, ‘a’', '*=0 | !text "hi", \'a\''],
    ["*=0 | !text 'hi'", '*=0 | !text "hi"'],
    ['*=0 | !text "a\\b"', '*=0 | !text "a\\\\b"'],
    ['!for i, 3 {}', '!for i, 1, 3 {}'],
  ])('%s becomes %s', async (before, after) => {
    const text = before.replaceAll(' | ', '\n');
    const [fix] = await fixesFor(text);
    const fixed = applyEdits(text, fix.edit!.changes![editor.client.uri('main.asm')]);
    expect(fixed).toBe(after.replaceAll(' | ', '\n'));
    expect(await editor.type(fixed)).toEqual([]);
  });
});

describe('formatting', () => {
  it('lays out labels, code, blocks and comments', async () => {
    const before = [
      '  * = $1000',
      '  start:   lda   #1  ',
      'rts           ; done',
      '   ; as it is',
      '!if 1 {',
      '!tx "a  ;b"',
      'a_long_label_here nop',
      '  } else { nop }',
      ' lda  ,',
      '!eof',
      '  rest  ',
    ];
    const after = [
      '* = $1000',
      'start:  lda #1',
      '        rts   ; done',
      '   ; as it is',
      '!if 1 {',
      '            !tx "a  ;b"',
      'a_long_label_here nop',
      '} else { nop }',
      ' lda  ,',
      '!eof',
      '  rest  ',
    ];
    expect((await formatted(before.join('\n'))).split('\n')).toEqual(after);
  });

  it("keeps to the file's own column, with tabs if the editor uses them", async () => {
    expect(await formatted('\t\t\tnop\n\t\t\tnop\n- inx', { tabSize: 4, insertSpaces: false })).toBe(
      '\t\t\tnop\n\t\t\tnop\n-\t\t\tinx',
    );
  });

  it('never changes the bytes, nor anything but blanks', async () => {
    await fc.assert(
      fc.asyncProperty(fc.oneof(program, jumble), async (body) => {
        const text = `* = $1000\n${body}`;
        const result = await formatted(text);
        expect(result.replace(/[ \t]/g, '')).toBe(text.replace(/[ \t]/g, ''));
        const [before, after] = [text, result].map((each) => assembleText(each, { workLimit: 20_000 }));
        expect(after.bytes).toEqual(before.bytes);
      }),
    );
  });
});

it('answers every request at any place in any text', async () => {
  const methods =
    'hover completion signatureHelp definition references documentSymbol foldingRange semanticTokens/full inlayHint';
  await fc.assert(
    fc.asyncProperty(jumble, fc.nat(4), fc.nat(30), async (text, line, character) => {
      expect(JSON.stringify(await editor.type(text))).not.toContain('could not check');
      const parameters = { position: { line, character }, range: WHOLE, context: { includeDeclaration: true } };
      await Promise.all([
        ...methods.split(' ').map((method) => editor.client.request(method, 'main.asm', parameters)),
        fixesFor(text),
      ]);
    }),
  );
});
