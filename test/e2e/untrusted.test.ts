import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { useVsCode } from './vscode';

const code = useVsCode(
  {
    'lost.bas': '10 goto 20\n',
    'fine.bas': '10 a=1\n20 a=2\n',
    '.vscode/settings.json': JSON.stringify({ 'breadbin.mcp.tools': 'tools' }),
    'tools/mark.js': "require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = [];",
  },
  {},
  false,
);
const toolHasRun = () => existsSync(join(code.folder, 'tools/ran'));

async function copyConfiguration() {
  await code.command('C64: Copy MCP Configuration');
  await code.pick('Cline');
}

it('helps with editing in an untrusted workspace, and runs none of its code', async () => {
  await code.page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await code.open('lost.bas');
  await code.command('View: Focus Problems');
  await expect.poll(() => code.texts('.marker-message-line')).toEqual([expect.stringContaining('there is no line 20')]);

  await copyConfiguration();
  await expect
    .poll(() => code.texts('.notification-list-item-message'))
    .toContainEqual(expect.stringContaining('only in a trusted workspace'));
  expect(toolHasRun()).toBe(false);
  await code.screenshot('untrusted');
});

it('asks for trust at F5, and then debugs and serves agents', async () => {
  await code.toggleBreakpoint('fine.bas', 'a=2');
  await code.press('F5');
  await code.page.locator('.monaco-dialog-box .monaco-button', { hasText: /Trust.*Continue/ }).click();
  await code.untilStoppedAt('fine.bas', 'a=2');
  await copyConfiguration();
  await expect.poll(toolHasRun).toBe(true);
});
