import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Dap, debugTo } from '../support/dap';
import { folderWith } from '../support/folders';
import { CALLS } from './programs';

const atInner = () => debugTo('sty $d020', { 'a.asm': CALLS });

describe('variables', () => {
  it('show registers, flags and labelled data in one number format', async () => {
    const dap = await atInner();
    expect(await dap.variables('Registers')).toMatchObject({
      A: '$01 (1)',
      X: '$00 (0)',
      Y: '$02 (2)',
      PC: '$c014 (49172)',
    });
    expect(await dap.variables('Registers', 'Flags')).toMatchObject({ N: '0', Z: '0', D: '0', I: '0' });
    expect(await dap.variables('Data')).toEqual({ count: '$00 (0)', pointer: '$1234 (4660)', table: '01 02 03 04' });
  });

  it('can be set, and refuse a value that does not fit', async () => {
    const dap = await atInner();
    const { variablesReference } = await dap.scope('Registers');
    expect(await dap.ask('setVariable', { variablesReference, name: 'Y', value: 'LIMIT + 2' })).toMatchObject({
      value: '$07 (7)',
    });
    await expect(dap.ask('setVariable', { variablesReference, name: 'Y', value: '256' })).rejects.toThrow(
      '256 does not fit in a byte',
    );
    await dap.ask('setVariable', { ...(await dap.scope('Data')), name: 'pointer', value: '$abcd' });
    await dap.ask('setExpression', { expression: 'c', value: '1' });
    await dap.go('next');
    expect([await dap.number('[$d020] & 15'), await dap.number('[pointer + 1]'), await dap.value('c')]).toEqual([
      7,
      0xab,
      '1',
    ]);
  });
});

describe('expressions', () => {
  it('have the documented meanings', async () => {
    const dap = await atInner();
    const expected = {
      y: '$02 (2)',
      'CPU.Y + 1': '$03 (3)',
      count: '$c018 (49176) → $00 (0)',
      'table + 2': '$c01d (49181) → $03 (3)',
      $d021: '$d021 (53281) → $f6 (246)',
      '[table + y]': '$03 (3)',
      'word(pointer)': '$1234 (4660)',
      'table..table + 2': '01 02 03',
      '>start': '$c0 (192)',
      '%101 << 2 | 1': '$15 (21)',
      '7 % 4 * 2 - 7': '-1',
      '[$d011] & $10 == $10 && !z': '$01 (1)',
      "'A' == 65": '$01 (1)',
      '* - inner': '$02 (2)',
      chrout: '$ffd2 (65490) → $6c (108)',
      'raster < 312 && cycles > 1000': '$01 (1)',
    };
    for (const [expression, value] of Object.entries(expected))
      expect([expression, await dap.value(expression)]).toEqual([expression, value]);
  });

  it('find a local label in the zone of the chosen frame', async () => {
    const dap = await atInner();
    expect([await dap.value('.done', 1), await dap.value('.done', 2)]).toEqual([
      expect.stringMatching(/^\$c014/),
      expect.stringMatching(/^\$c011/),
    ]);
  });

  it('are refused with the place and the cause', async () => {
    const dap = await atInner();
    await expect(dap.value('cuont')).rejects.toThrow(
      'there is no label, register or flag "cuont"; the nearest name is "count"',
    );
    await expect(dap.value('[1 +')).rejects.toThrow(
      'expected a number, a name or a bracket at column 5, but found the end',
    );
    await expect(dap.value('[$10000]')).rejects.toThrow('65536 is not an address');
    await expect(dap.value('1 / x')).rejects.toThrow('division by zero');
    await expect(dap.value('constructor')).rejects.toThrow('there is no label');
  });

  it('are completed in the console', async () => {
    const dap = await atInner();
    const complete = async (text: string) =>
      (await dap.ask('completions', { text, column: text.length + 1, frameId: 1 })).targets;
    expect(await complete('[poi')).toEqual([expect.objectContaining({ label: 'pointer', start: 2, length: 3 })]);
    expect((await complete(':')).map(({ label }: any) => label)).toContain(':lastwrite');
  });

  it('appear inline beside the instructions that address them', async () => {
    const dap = await debugTo('jmp loop', { 'a.asm': CALLS });
    const { values } = await dap.ask('breadbin.inlineValues', { path: join(dap.folder, 'a.asm') });
    expect(values).toEqual([{ line: dap.lineOf('stx count'), text: 'count = $01 (1)' }]);
  });
});

describe('memory', () => {
  it('is read and written, up to its end', async () => {
    const dap = await atInner();
    const { memoryReference } = await dap.ask('evaluate', { expression: 'table' });
    await dap.ask('writeMemory', { memoryReference, offset: 1, data: Buffer.from([9, 8]).toString('base64') });
    const { data } = await dap.ask('readMemory', { memoryReference, count: 4 });
    expect([...Buffer.from(data, 'base64')]).toEqual([1, 9, 8, 4]);
    expect(await dap.ask('readMemory', { memoryReference: '0xfffe', count: 10 })).toMatchObject({
      data: 'SP8=',
      unreadableBytes: 8,
    });
    await expect(dap.ask('writeMemory', { memoryReference: '0xffff', data: 'AAAA' })).rejects.toThrow(
      '3 bytes at $ffff do not fit',
    );
  });

  it('is read without acknowledging an interrupt', async () => {
    const dap = await debugTo('lda $dc0d', { 'a.asm': '* = $1000\nsei\n- dex\nbne -\ndey\nbne -\nlda $dc0d\nnop' });
    await dap.ask('readMemory', { memoryReference: '0xd000', count: 0x1000 });
    expect(await dap.number('[$dc0d]')).toBe(0x81);
    await dap.go('next');
    expect([await dap.number('a'), await dap.number('[$dc0d]')]).toEqual([0x81, 0]);
  });

  it('is disassembled with labels, ROM names and source lines, before and after an address', async () => {
    const dap = await debugTo('rts', { 'a.asm': '* = $1000\nstart lda #$a9\nagain jsr $ffd2\nbeq again\nrts' });
    const { instructions } = await dap.ask('disassemble', {
      memoryReference: '0x1007',
      instructionOffset: -3,
      instructionCount: 4,
    });
    expect(
      instructions.map(({ address, instructionBytes, instruction, line }: any) => [
        address,
        instructionBytes,
        instruction,
        line,
      ]),
    ).toEqual([
      ['0x1000', 'a9 a9', 'start: lda #$a9', 2],
      ['0x1002', '20 d2 ff', 'again: jsr CHROUT', 3],
      ['0x1005', 'f0 fb', 'beq again', 4],
      ['0x1007', '60', 'rts', 5],
    ]);
    for (const [memoryReference, instructionOffset] of [
      ['0x0002', -50],
      ['0xfff0', 0],
    ]) {
      const reply = await dap.ask('disassemble', { memoryReference, instructionOffset, instructionCount: 100 });
      expect(reply.instructions).toHaveLength(100);
      expect(reply.instructions.some(({ presentationHint }: any) => presentationHint === 'invalid')).toBe(true);
    }
  });
});

describe('the console', () => {
  it('runs commands', async () => {
    const dap = await atInner();
    expect(await dap.console(':set [$0400] = 26')).toBe('$1a (26)');
    expect(await dap.console(':screen')).toMatch(/^Z/);
    expect(await dap.console(':help')).toContain(':restore FILE');
    await expect(dap.console(':frobnicate')).rejects.toThrow('there is no command :frobnicate');
  });
});

it('lists the loaded sources', async () => {
  const dap = await debugTo('nop', { 'a.asm': '* = $1000\nnop\n!source "b.asm"', 'b.asm': 'rts' });
  expect((await dap.ask('loadedSources')).sources.map(({ name }: any) => name)).toEqual(['a.asm', 'b.asm']);
});

it('shows the chips with meanings beside the numbers', async () => {
  const pokes = {
    $d020: 2,
    $d016: 0x1b,
    $d012: 200,
    $d01a: 1,
    $d015: 1,
    $d400: 0x45,
    $d401: 0x1d,
    $d404: 0x41,
    $d418: 0x1f,
    $dd04: 0x34,
    $dd05: 0x12,
    $01: 0x36,
  };
  const source = `* = $c000\nsei\nlda #$1b\nsta $d011\n${Object.entries(pokes)
    .map(([address, value]) => `lda #${value}\nsta ${address}\n`)
    .join('')}nop`;
  const dap = await debugTo('nop', { 'a.asm': source });
  expect(await dap.variables('VIC')).toMatchObject({
    Mode: 'multicolor text',
    Screen: '$0400 (1024)',
    Characters: '$1000 (4096) ROM',
    Border: '$02 (2) red',
    'Control 2': '$db (219) 40 columns, X scroll 3',
    'Raster interrupt line': '$c8 (200)',
    'Interrupts enabled': '$01 (1) raster',
  });
  expect(await dap.variables('Sprites')).toMatchObject({
    'Sprite 0': expect.stringMatching(/^at 0, 0: b/),
    'Sprite 1': 'disabled',
  });
  expect(await dap.variables('SID')).toMatchObject({
    'Voice 1': 'A4 pulse, gate on',
    Filter: 'low pass',
    Volume: '$0f (15)',
  });
  expect(await dap.variables('CIAs')).toEqual({ 'CIA 1': '$dc00, IRQ from timer A', 'CIA 2': '$dd00, NMI from none' });
  expect((await dap.variables('CIAs', 'CIA 2'))['Timer A']).toBe('$1234 (4660) from $1234 (4660)');
  expect(await dap.variables('Banking')).toMatchObject({
    '$a000-$bfff': 'RAM',
    '$d000-$dfff': 'I/O',
    '$e000-$ffff': 'KERNAL ROM',
  });
  expect((await dap.ask('setVariable', { ...(await dap.scope('VIC')), name: 'Border', value: '5' })).value).toBe(
    '$05 (5) green',
  );
});

it('asks the editor to fetch the stack again only after an edit that moves it', async () => {
  const dap = new Dap(folderWith({ 'a.asm': CALLS }));
  await dap.initialize({ supportsInvalidatedEvent: true });
  await dap.launch('a.asm', { stopOnEntry: true });
  await dap.start();
  for (const command of [':set a = 1', ':set pc = inner', ':help']) await dap.console(command);
  const areas = dap.events.flatMap(({ event, body }) => (event === 'invalidated' ? [body.areas] : []));
  expect(areas).toEqual([['variables'], ['stacks', 'variables']]);
});
