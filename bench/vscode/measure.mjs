// npm run bench:vscode. It measures the packaged extension in real VS Code, on Linux, and judges nothing.
// Vitest runs it only to share the end-to-end tests' way of starting and driving VS Code.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { it } from 'vitest';
import { useVsCode } from '../../test/e2e/vscode';

const SECONDS = 20;
const TICKS_PER_SECOND = 100;

const code = useVsCode({ 'music.asm': readFileSync('bench/workloads/music.asm') });

function extensionHost() {
  const rows = execFileSync('ps', ['-e', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .find(([, group, ...args]) => Number(group) === code.server.pid && args.includes('--type=extensionHost'))[0];
}

function cpuSeconds(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / TICKS_PER_SECOND;
}

function footprint(pid) {
  const kilobytes = /VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
  return `${readdirSync(`/proc/${pid}/task`).length} threads, ${Math.round(kilobytes / 1024)} MB`;
}

it.each(['sprites.asm', 'music.asm'])('true speed: %s', async (file) => {
  await code.open(file);
  await code.press('F5');
  const tube = (await code.screen()).locator('.tube');
  await tube.click();
  await setTimeout(8000);
  const pid = extensionHost();
  const before = cpuSeconds(pid);
  const counts = await tube.evaluate(async (_, seconds) => {
    const kinds = {};
    globalThis.addEventListener('message', ({ data }) => (kinds[data.kind] = (kinds[data.kind] ?? 0) + 1));
    await new Promise((resolve) => globalThis.setTimeout(resolve, seconds * 1000));
    return kinds;
  }, SECONDS);
  const share = (100 * (cpuSeconds(pid) - before)) / SECONDS;
  const rates = Object.entries(counts).map(([kind, count]) => `${(count / SECONDS).toFixed(1)} ${kind} messages`);
  const [status] = await code.texts('.statusbar-item:has-text("C64 PAL")');
  console.log(
    `${file}: ${status}; ${rates.join(', ')} a second; the extension host takes ${share.toFixed(1)}% of one core`,
  );
});

it('pause', async () => {
  await code.open('sprites.asm');
  await code.press('F5');
  const screen = await code.screen();
  await setTimeout(5000);
  for (const speed of ['true speed', 'warp']) {
    const times = await screen
      .locator('.toolbar button')
      .first()
      .evaluate(async (button) => {
        const found = [];
        for (let round = 0; round < 21; round++) {
          await new Promise((resolve) => globalThis.setTimeout(resolve, 500 + round));
          const start = globalThis.performance.now();
          button.click();
          await new Promise((resolve) =>
            globalThis.addEventListener('message', ({ data }) => data.state === 'stopped' && resolve()),
          );
          found.push(Math.round(globalThis.performance.now() - start));
          await new Promise((resolve) => globalThis.setTimeout(resolve, 800));
          button.click();
        }
        return found.sort((a, b) => a - b);
      });
    console.log(
      `from a click on Pause to the view showing the stop, at ${speed}: median ${times[10]} ms, slowest ${times[20]} ms`,
    );
    await screen.getByText('Warp').click();
  }
});

it('activation', async () => {
  await code.command('Developer: Show Running Extensions');
  console.log(
    await code.page
      .locator('.runtime-extensions-editor .extension', { hasText: 'Breadbin' })
      .locator('.activation-time')
      .innerText(),
  );
});

it('100 launches and stops', async () => {
  await code.toggleBreakpoint('sprites.asm', 'sta SPRITE_X,y');
  for (let launches = 1; launches <= 100; launches++) {
    await code.press('F5');
    await code.untilStoppedAt('sprites.asm', 'sta SPRITE_X,y');
    await code.press('Shift+F5');
    await code.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    if (![10, 50, 100].includes(launches)) continue;
    await setTimeout(3000);
    console.log(`after ${launches} launches the extension host has ${footprint(extensionHost())}`);
  }
});
