import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { debugTo } from '../support/dap';
import { folderWith, ROOT } from '../support/folders';
import { breadbin, runSource } from '../support/run';

const SOURCE = '* = $c000\nstart rts\n';

it.each([
  ['a.prg', SOURCE, /this is text, not a built program/],
  ['a.zip', zipSync({ a: Uint8Array.of(1) }), /this is a ZIP archive/],
  ['a.d64.gz', gzipSync(new Uint8Array(9)), /this is a gzip archive/],
  ['a.c64snap', readFileSync(join(ROOT, 'test/fixtures/snapshots/busy.v1.c64snap')), /this is a snapshot/],
])('does not run %s as machine code', (name, content, message) => {
  expect(() => runSource(name, content)).toThrow(message);
});

describe('an output', () => {
  it.each([
    ['run a.asm --screenshot a.asm', 'a.asm:1:1: error: the output would overwrite one of its own sources'],
    ['run a.asm --audio a.asm', 'a.asm:1:1: error: the output would overwrite one of its own sources'],
    ['build a.asm -l a.prg', 'a.prg:1:1: error: two outputs would go to this one file'],
    ['build a.asm -o a.asm/b.prg', 'cannot write this file: a part of its path is a file, not a folder'],
  ])('is refused in "%s", and nothing is lost', (command, message) => {
    const folder = folderWith({ 'a.asm': SOURCE });
    expect(breadbin(command.split(' '), folder)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readFileSync(join(folder, 'a.asm'), 'utf8')).toBe(SOURCE);
  });

  it('of the Debug Console does not replace a source', async () => {
    const dap = await debugTo('start', { 'a.asm': SOURCE });
    for (const command of ['save', 'screenshot', 'profile']) {
      await expect(dap.console(`:${command} a.asm`)).rejects.toThrow('would overwrite');
    }
    expect(readFileSync(join(dap.folder, 'a.asm'), 'utf8')).toBe(SOURCE);
  });
});
