import { once } from 'node:events';
import { symlinkSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Dap, debug } from '../support/dap';
import { canLink, folderWith } from '../support/folders';

const SOURCES = {
  'main.asm': '* = $1000\n  jsr sub\n  rts\n!source "lib/sub.asm"',
  'lib/sub.asm': 'sub inx\n  iny\n  rts',
  'main.bas': '10 gosub 100:end\n#include "lib/sub.bas"',
  'lib/sub.bas': '100 a=1\n110 return',
};

const isWindows = process.platform === 'win32';

/** Outside Windows, `C:/...` is a relative path, so a folder named `C:` in the adapter's own stands for the drive. */
const top = folderWith(
  Object.fromEntries(
    Object.entries(SOURCES).map(([name, text]) => [`${isWindows ? '' : 'C:/'}Zoë/My Games/${name}`, text]),
  ),
);
const GAMES = `${isWindows ? top : 'C:'}\\Zoë\\My Games`;
const withSmallDrive = (path: string) => path[0].toLowerCase() + path.slice(1);

async function onDrive() {
  const dap = new Dap(top, { cwd: top });
  await dap.initialize();
  return dap;
}

describe.each(['asm', 'bas'])('a breakpoint in an included .%s file on a Windows drive', (extension) => {
  const file = `${GAMES}\\lib\\sub.${extension}`;
  it.each([
    ['as it is spelled', file],
    ['with the small drive letter that VS Code gives', withSmallDrive(file)],
    ['in another case, with a combining accent', file.toUpperCase().normalize('NFD')],
    ['as a URI', `file:///${withSmallDrive(file).split('\\').map(encodeURIComponent).join('/')}`],
  ])('binds and stops when the client names it %s', async (_, path) => {
    const dap = await onDrive();
    await dap.ask('launch', { program: withSmallDrive(`${GAMES}\\main.${extension}`), warp: true });
    const { breakpoints } = await dap.ask('setBreakpoints', { source: { path }, breakpoints: [{ line: 2 }] });
    expect(breakpoints).toMatchObject([{ verified: true, line: 2 }]);
    await Promise.all([once(dap, 'stopped'), dap.ask('configurationDone')]);
    expect((await dap.frames())[0]).toMatchObject({ line: 2, source: { name: `sub.${extension}` } });
  });
});

it('does not bind a breakpoint in a file of the same path on another drive', async () => {
  const dap = await onDrive();
  await dap.ask('launch', { program: `${GAMES}\\main.asm` });
  const source = { path: `Q${GAMES.slice(1)}\\main.asm` };
  expect((await dap.ask('setBreakpoints', { source, breakpoints: [{ line: 2 }] })).breakpoints).toMatchObject([
    { verified: false, message: 'this file is not part of main.asm' },
  ]);
});

it('removes a breakpoint that was set before the launch, under another spelling than the program has', async () => {
  const dap = await onDrive();
  const source = { path: `${GAMES}\\MAIN.ASM` };
  await dap.ask('setBreakpoints', { source, breakpoints: [{ line: 2 }] });
  await dap.ask('launch', { program: `${GAMES}\\main.asm`, warp: true });
  await dap.ask('setBreakpoints', { source, breakpoints: [{ line: 3 }] });
  await Promise.all([once(dap, 'stopped'), dap.ask('configurationDone')]);
  expect((await dap.frames())[0].line).toBe(3);
});

it('names a disk on a drive that does not exist', async () => {
  const dap = await onDrive();
  await expect(dap.ask('launch', { program: `${GAMES}\\main.bas`, disk: 'Q:\\work.d64' })).rejects.toThrow(
    'Q:/work.d64:1:1: error: there is no such disk image or folder',
  );
});

it.skipIf(!canLink())('binds a breakpoint that is set through a link, and shows the file by that name', async () => {
  const dap = await debug(SOURCES);
  symlinkSync(join(dap.folder, 'lib'), join(dap.folder, 'linked'));
  await dap.breakAt(['iny'], 'linked/sub.asm');
  await dap.start();
  expect((await dap.frames())[0]).toMatchObject({ line: 2, source: { path: join(dap.folder, 'linked/sub.asm') } });
});

it('does not take one missing file for another', async () => {
  const dap = await debug(SOURCES);
  unlinkSync(join(dap.folder, 'lib/sub.asm'));
  expect(await dap.breakAt([2], 'other.asm')).toMatchObject([{ verified: false }]);
});
