import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Dap, debug, debugTo } from '../support/dap';
import { folderWith } from '../support/folders';
import { breadbin, ROM_SETS } from '../support/run';

const asm = (...lines: string[]) => ({ 'a.asm': ['* = $c000', ...lines].join('\n') });

/** X at each stop on a line, until the line `done`. */
async function valuesOfX(files: Record<string, string>, line: string) {
  const dap = await debug(files);
  await dap.breakAt([line, 'done']);
  const values = [];
  for (let here = await dap.start(); here !== 'rts'; here = await dap.go('continue'))
    values.push(await dap.number('x'));
  return values;
}

describe('a line that is assembled again and again', () => {
  const MACRO = ['!macro twice {', 'inx ; first', 'inx', '}', '!macro once {', 'inx ; only', '}', 'ldx #0'];

  it.each([
    ['the one line of a loop', ['!for i, 1, 3 {', 'inx ; here', '}'], 'here', [0, 1, 2]],
    ['a macro call in a loop', ['!for i, 1, 3 {', '+twice', '}'], '+twice', [0, 2, 4]],
    ['a line of a macro that a loop calls', ['!for i, 1, 3 {', '+once', '}'], 'only', [0, 1, 2]],
    ['a line of a macro that one line calls twice', ['+once : +once'], 'only', [0, 1]],
    ['a call, but not each of its instructions', ['+twice'], '+twice', [0]],
  ])('stops each time at %s', async (_, body, line, values) => {
    expect(await valuesOfX(asm(...MACRO, ...body, 'done rts'), line)).toEqual(values);
  });
});

describe('code that is copied elsewhere', () => {
  const COPIED = asm(
    'ldx #3',
    '- lda source,x',
    'sta $0340,x',
    'dex',
    'bpl -',
    'lda #$ca ; DEX',
    'sta changed',
    'jmp $0340',
    'source !pseudopc $0340 {',
    'nop',
    'changed inx ; becomes DEX',
    'iny',
    'rts',
    '}',
  );

  it('keeps the line of an instruction whose opcode the program changes', async () => {
    const dap = await debug(COPIED);
    await dap.breakAt(['becomes', 'iny']);
    expect(await dap.start()).toBe('inx');
  });

  it('does not lend its labels to the code that copies it', async () => {
    const dap = await debugTo('ldx #3', COPIED);
    expect(await dap.stack()).toEqual(['$c000: ldx #3']);
  });
});

describe.each(ROM_SETS)('with the $name ROMs', ({ roms }) => {
  it('shows no frames of the SYS statement once they are banked out', async () => {
    const source = asm('start sei', 'lda #$35', 'sta 1', 'jsr inner', 'jmp *', 'inner rts');
    const dap = await debugTo('inner rts', source, { roms });
    expect(await dap.stack()).toEqual(['inner: rts', 'start: jsr inner']);
    await dap.go('stepOut');
    const { routines } = await dap.ask('breadbin.profile', { path: 'a.cpuprofile', seconds: 0.00002 });
    expect(routines.map(({ name }: any) => name).sort()).toEqual(['inner', 'start']);
  });

  it('ends a step in an interrupt handler that never returns', async () => {
    const source = asm(
      'sei',
      'lda #<stuck',
      'sta $0314',
      'lda #>stuck',
      'sta $0315',
      '- dex',
      'bne -',
      'inc delay',
      'bne -',
      'cli',
      'nop',
      'rts',
      'stuck jmp stuck',
      'delay !byte 0',
    );
    const dap = await debugTo('cli', source, { roms });
    expect(await dap.times(2, 'next')).toEqual(['nop', 'jmp stuck']);
    expect(await dap.go('stepBack')).toBe('nop');
  });
});

it('ends a step over a macro at a JAM in it, and says why nothing moves', async () => {
  const dap = await debugTo('+halt', asm('!cpu 6510', '!macro halt {', 'nop', 'jam', 'nop', '}', '+halt', 'rts'));
  expect([await dap.go('next'), await dap.go('stepOut')]).toEqual(['jam', 'jam']);
  expect(dap.lastStop.description).toMatch(/halted on a JAM/);
});

it('refuses to run a source that gives no code', async () => {
  const dap = new Dap(folderWith({ 'a.asm': 'border = $d020' }));
  await dap.initialize();
  await expect(dap.launch('a.asm')).rejects.toThrow(/a\.asm:1:1: error: this source gives no code to run/);
  expect(breadbin(['run', join(dap.folder, 'a.asm')])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no code to run'),
  });
});
