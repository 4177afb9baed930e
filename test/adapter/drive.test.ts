import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { openContainer } from '../../src/media/container';
import { encodeD64 } from '../../src/media/d64/disk';
import { createDisk } from '../../src/media/d64/image';
import { Dap, debug, debugTo } from '../support/dap';
import { folderWith } from '../support/folders';
import { breadbin, ROM_SETS } from '../support/run';

const blank = () => encodeD64(createDisk('WORK'));
const namesOn = (folder: string, image: string) =>
  openContainer(readFileSync(join(folder, image)), image).files.map(({ name }) => name);

describe.each(ROM_SETS)('the drive on the $name ROMs', ({ roms }) => {
  it('has a scope, and logs commands with their replies', async () => {
    const source = '10 open 15,8,15,"s:old":open 2,8,2,"#"\n20 print#15,"u1";2;0;18;0\n30 end';
    const dap = await debugTo('end', { 'a.bas': source, 'w.d64': blank() }, { roms, disk: 'w.d64' });
    expect(dap.output).toMatch(
      /^Drive 8: "s:old" → 01, FILES SCRATCHED,00,00\n.*\nDrive 8: "u1 2 +0 +18 +0 ?" → 00, OK,00,00\n$/i,
    );
    expect(await dap.variables('Drive')).toMatchObject({
      Status: '00, OK,00,00',
      Disk: expect.stringMatching(/^"work" 01, 664 blocks free$/i),
    });
    expect(await dap.variables('Drive', 'Channels')).toEqual({
      'Channel 2': 'buffer "#3", pointer at 0',
    });
    const buffers = Object.entries(await dap.variables('Drive', 'Buffers'));
    const [name] = buffers.find(([, value]) => value.endsWith('channel 2'))!;
    expect(Object.values(await dap.variables('Drive', 'Buffers', name))[0]).toMatch(/^12 01 41 00/);
  });

  it('stops on a DOS error at the statement that caused it', async () => {
    const dap = await debug({ 'a.bas': '10 open 15,8,15,"i"\n20 a=1:open 2,8,2,"missing,s,r":a=2' }, { roms });
    await dap.ask('setExceptionBreakpoints', { filters: ['dosError'] });
    expect([await dap.start(), dap.lastStop.description]).toEqual([
      'open 2,8,2,"missing,s,r"',
      'The drive answered 62, FILE NOT FOUND,00,00',
    ]);
  });
});

it('sends what is printed to device 4 to the console', async () => {
  const dap = await debugTo('end', { 'a.bas': '10 open 4,4:print#4,"hello";1+1:close 4\n20 end' });
  expect(dap.output).toMatch(/^HELLO 2 ?\n$/);
});

it('has further units', async () => {
  const dap = await debugTo(
    'end',
    { 'a.bas': '10 save "nine",9\n20 end', 'w.d64': blank() },
    { drives: { 9: 'w.d64' } },
  );
  expect([namesOn(dap.folder, 'w.d64'), Object.keys(await dap.variables('Drive'))]).toEqual([
    ['NINE'],
    ['Unit 8', 'Unit 9'],
  ]);
});

it('keeps a save while the past is looked at, and takes it back when the past is changed', async () => {
  const source = '10 n$="first"\n20 save n$,8\n30 end';
  const dap = await debug({ 'a.bas': source, 'w.d64': blank() }, { disk: 'w.d64' });
  await dap.breakAt(['save', 'end']);
  await dap.start();
  await dap.go('continue');
  await dap.go('reverseContinue');
  expect([namesOn(dap.folder, 'w.d64'), (await dap.variables('Drive')).Disk]).toEqual([
    ['FIRST'],
    expect.stringContaining('664 blocks'),
  ]);
  await dap.console(':set n$ = "second"');
  await dap.go('continue');
  await Promise.all([once(dap.process, 'exit'), dap.ask('disconnect')]);
  expect(namesOn(dap.folder, 'w.d64')).toEqual(['SECOND']);
});

it('restarts in the middle of a transfer with the disk as the run left it', async () => {
  const source = '10 save "me",8:print "saved"\n20 open 2,8,2,"me,p,r":get#2,a$:close 2:goto 20';
  const dap = await debug({ 'a.bas': source, 'w.d64': blank() }, { disk: 'w.d64', stopOnEntry: true });
  await dap.start();
  await dap.ask('continue');
  await dap.untilScreenShows('SAVED');
  await dap.go('restart');
  expect((await dap.variables('Drive')).Disk).toContain('663 blocks free');
});

it('launches a disk that was built with its data', async () => {
  const folder = folderWith({
    'game.bas': '10 open 2,8,2,"level":input#2,a$:close 2:print a$\n20 end',
    level: 'ONE\r',
  });
  expect(breadbin(['build', 'game.bas', 'level', '-o', 'game.d64'], folder)).toMatchObject({ status: 0, stderr: '' });
  expect(namesOn(folder, 'game.d64')).toEqual(['GAME', 'LEVEL']);
  const dap = new Dap(folder);
  await dap.initialize();
  await dap.launch('game.d64');
  await dap.ask('setFunctionBreakpoints', { breakpoints: [{ name: 'line 20' }] });
  expect([await dap.start(), await dap.value('a$')]).toEqual(['end', '"one"']);
});
