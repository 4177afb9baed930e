import { expect, it } from 'vitest';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve, startX64sc, X64SC } from '../vice/x64sc';
import { useVsCode } from './vscode';

// Both reach loopback, but neither is spelled as loopback, so each needs allowing.
const [USERS_HOST, WORKSPACES_HOST] = ['127.0.1', '127.1'];

const code = useVsCode(
  {
    '.vscode/settings.json': JSON.stringify({ 'breadbin.allowedViceHosts': [WORKSPACES_HOST] }),
    'keys.bas': '10 get k$:if k$="" goto 10\n20 poke 53280,val(k$):goto 10\n',
  },
  { 'breadbin.allowedViceHosts': [USERS_HOST] },
);

async function attach(name: string, attributes: object) {
  const configurations = [{ type: 'c64', request: 'attach', name, ...attributes }];
  mkdirSync(join(code.folder, '.vscode'), { recursive: true });
  writeFileSync(join(code.folder, '.vscode/launch.json'), JSON.stringify({ version: '0.2.0', configurations }));
  // The list is made as it opens, and VS Code takes a moment to notice the file.
  const listed = async () => {
    await code.press('Escape');
    await (await code.showQuickPick()).fill('debug ', { timeout: 2000 });
    await code.page
      .locator('.quick-input-list .monaco-list-row', { hasText: 'Add Config' })
      .first()
      .waitFor({ timeout: 5000 });
    return (await code.texts('.quick-input-list .monaco-list-row')).join();
  };
  await expect.poll(listed, { interval: 1000 }).toContain(name);
  await code.pick('debug ', name);
}

it.runIf(X64SC)('attaches to VICE, and shows its stack, registers, screen and sprites', async () => {
  const { port } = await startX64sc();
  await code.toggleBreakpoint('sprites.asm', 'sta SPRITE_X,y');
  await attach('Sprites in VICE', { port, program: 'sprites.asm' });
  await code.untilStoppedAt('sprites.asm', 'sta SPRITE_X,y');
  expect((await code.callStack()).slice(0, 2)).toEqual([
    expect.stringMatching(/^place_sprite/),
    expect.stringMatching(/^next_frame \[IRQ\]/),
  ]);
  await expect.poll(() => code.variables()).toEqual(expect.arrayContaining(['X = $07 (7)', 'Y = $0e (14)']));
  await code.command('Remove All Breakpoints');
  await code.press('F5');
  await expect
    .poll(() => code.colorsAt(32, 35, 320, 200))
    .toEqual(expect.arrayContaining(['red', 'yellow', 'cyan', 'purple']));
  await code.toggleBreakpoint('sprites.asm', 'sta SPRITE_Y,y');
  await code.untilStoppedAt('sprites.asm', 'sta SPRITE_Y,y');
  await code.page.locator('.part.panel .action-item', { hasText: /^Sprites$/ }).click();
  await expect.poll(async () => (await code.webview('.sprite')).locator('.sprite').count()).toBe(8);
  await code.screenshot('VICE');
});

it.runIf(X64SC)("reaches a host that the user's settings allow, and takes keys in the screen view", async () => {
  const { port } = await startX64sc();
  await attach('Keys in VICE', { host: USERS_HOST, port, program: 'keys.bas' });
  await expect.poll(() => code.colorsAt(4, 100, 8, 8)).toEqual(['light blue']);
  await (await code.screen()).locator('.tube').click();
  await code.press('7');
  await expect.poll(() => code.colorsAt(4, 100, 8, 8)).toEqual(['yellow']);
});

it('refuses a host that only the workspace allows', async () => {
  const { port, sockets } = await serve((socket) => socket.end());
  await attach('Elsewhere', { host: WORKSPACES_HOST, port });
  await expect
    .poll(async () => (await code.texts('.monaco-dialog-box, .notification-list-item')).join())
    .toContain('is not this computer');
  expect(sockets).toEqual([]);
  await code.press('Escape');
});
