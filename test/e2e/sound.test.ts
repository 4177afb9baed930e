import { expect, it } from 'vitest';
import { useVsCode } from './vscode';

const code = useVsCode({
  'tone.bas':
    '10 s=54272:poke s+24,15:poke s+1,29:poke s+6,240:poke s+4,33\n20 b=1-b:poke 53280,b:for i=1 to 200:next:goto 20\n',
});

const mute = async () => (await code.screen()).locator('.mute');
/** The worklet lights the button while what it plays is not silence. */
const isAudible = async () => (await mute()).evaluate((button) => button.classList.contains('audible'));

/** How many pieces of sound the page gets while it gets three pictures. */
async function soundPieces() {
  return (await mute()).evaluate(
    () =>
      new Promise<number>((resolve) => {
        const counts: Record<string, number> = { sound: 0, picture: 0 };
        window.addEventListener('message', ({ data }) => {
          counts[data.kind]++;
          if (counts.picture === 3) resolve(counts.sound);
        });
      }),
  );
}

it('plays the SID through a worklet, but not in warp, while paused, or once muted', async () => {
  await code.open('tone.bas');
  await code.press('F5');
  const screen = await code.screen();
  await screen.locator('.tube').click();
  await expect.poll(isAudible).toBe(true);
  expect(await soundPieces()).toBeGreaterThan(0);
  await code.screenshot('sound');

  for (const [off, on] of [
    ['Warp', 'Warp'],
    ['Pause', 'Continue'],
  ]) {
    await screen.getByRole('button', { name: off }).click();
    await expect.poll(isAudible).toBe(false);
    await screen.getByRole('button', { name: on }).click();
    await expect.poll(isAudible).toBe(true);
  }

  await (await mute()).click();
  await expect.poll(isAudible).toBe(false);
  expect(await soundPieces()).toBe(0);

  await code.page.locator('.tab', { hasText: 'C64 Screen' }).click({ button: 'middle' });
  await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
  await code.command('Show Screen');
  await expect.poll(async () => (await mute()).getAttribute('aria-pressed')).toBe('true');
  await (await mute()).click();
  await expect.poll(isAudible).toBe(true);
});
