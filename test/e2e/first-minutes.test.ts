import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it, onTestFinished } from 'vitest';
import { openContainer } from '../../src/media/container';
import { encodeD64 } from '../../src/media/d64/disk';
import { createDisk } from '../../src/media/d64/image';
import { useVsCode } from './vscode';

const code = useVsCode(
  {
    'saver.bas': '10 save "me",8\n20 for i=1 to 300:next:save "@0:me",8:goto 20\n',
    'work.d64': encodeD64(createDisk('WORK')),
  },
  { 'files.simpleDialog.enable': true },
);

async function newProject(kind: string) {
  await code.command('C64: New C64 Project');
  await code.pick(kind);
  await code.page.locator('.quick-input-widget .monaco-button', { hasText: 'Create Project' }).click();
}

it('has a walkthrough', async () => {
  await code.command('Welcome: Open Walkthrough');
  await code.pick('Get Started with Breadbin');
  await expect
    .poll(() => code.texts('.getting-started-step h3'))
    .toEqual(expect.arrayContaining(['Make a project', 'Press F5']));
  await code.webview('text=nothing to set up');
  await code.screenshot('walkthrough');
});

it('makes a project that steps from BASIC into assembly, and overwrites nothing', async () => {
  await newProject('BASIC and assembly');
  await code.page.locator('.tab.active', { hasText: 'main.bas' }).waitFor();
  await code.toggleBreakpoint('routines.asm', 'ldx #250');
  await code.command('C64: Debug Program');
  await code.untilStoppedAt('routines.asm', 'ldx #250');
  expect(await code.callStack()).toEqual([
    expect.stringMatching(/^fill /),
    'Line 40 main.bas 4',
    'FOR code in line 30 main.bas 3',
  ]);
  await expect.poll(() => code.texts('.statusbar-item')).toContain('C64 PAL: stopped');
  await code.screenshot('new project');

  await newProject('Assembly');
  await expect
    .poll(() => code.texts('.notification-list-item-message'))
    .toContainEqual(expect.stringContaining('has a .vscode/launch.json already'));
  expect(readdirSync(code.folder)).not.toContain('main.asm');
});

it("ends the run with a message, and leaves the disk whole, when the machine's thread crashes", async () => {
  const installed = readdirSync(inject('extensionsDir')).find((name) => name.includes('breadbin'))!;
  const script = join(inject('extensionsDir'), installed, 'dist/worker.js');
  const original = readFileSync(script);
  onTestFinished(() => writeFileSync(script, original));
  const trigger = join(code.folder, 'crash');
  writeFileSync(
    script,
    `${original}\nsetInterval(() => { if (require('fs').existsSync(${JSON.stringify(trigger)})) throw new Error('out of cheese'); }, 50);`,
  );
  const configuration = { type: 'c64', request: 'launch', name: 'Saver', program: 'saver.bas', disk: 'work.d64' };
  writeFileSync(join(code.folder, '.vscode/launch.json'), JSON.stringify({ configurations: [configuration] }));
  const files = () =>
    openContainer(readFileSync(join(code.folder, 'work.d64')), 'work.d64').files.map((file) => file.read().name);

  await code.open('saver.bas');
  await code.page.locator('.start-debug-action-item', { hasText: 'Saver' }).waitFor();
  await code.command('C64: Debug Program');
  await expect.poll(files).toEqual(['ME']);
  writeFileSync(trigger, '');
  await expect
    .poll(() => code.texts('.notification-list-item-message'))
    .toContainEqual(expect.stringContaining('a fault in Breadbin: out of cheese'));
  await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  expect(files()).toEqual(['ME']);
});
