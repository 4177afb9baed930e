import { expect, it } from 'vitest';
import { folderWith } from '../support/folders';
import { breadbin } from '../support/run';

it('lists what build wrote', () => {
  const folder = folderWith({ 'hello.bas': '10 PRINT "{clear}HELLO":GOTO 10\n' });
  breadbin(['build', 'hello.bas'], folder);
  expect(breadbin(['list', 'hello.prg'], folder)).toEqual({
    status: 0,
    stdout: '10 print "{clr}hello":goto 10\n',
    stderr: '',
  });
});

it.each([
  [['hello.bas'], 'hello.bas:1:1: error: this is not a tokenized program'],
  [['short.prg'], 'short.prg:1:1: error: a program needs a load address'],
  [['short.prg', 'other'], 'it holds no program "other"'],
])('refuses %j', (args, message) => {
  const folder = folderWith({ 'hello.bas': '10 end', 'short.prg': Uint8Array.of(1) });
  expect(breadbin(['list', ...args], folder)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
});
