import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CONSOLE_COMMANDS } from '../src/adapter/console-commands';
import { CUSTOM_EVENT, CUSTOM_REQUEST } from '../src/adapter/custom-messages';
import { LAUNCH_ARGUMENTS } from '../src/adapter/launch-arguments';
import { debug } from './support/dap';
import { folderWith, ROOT } from './support/folders';
import { CLI } from './support/run';

const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');
const blocks = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g'))].map(([, text]) => text);
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`);

it.each(['README.md', ...PAGES])('%s links only to what exists', (page) => {
  const links = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(links.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});

it('the README leads to every page', () => {
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

// The examples are for a POSIX shell.
it.skipIf(process.platform === 'win32')("the command line's examples work, and fail when the program is wrong", () => {
  const page = 'docs/command-line.md';
  const files = { 'quiz.bas': blocks(page, 'basic')[0], 'check.asm': blocks(page, 'acme')[0] };
  const [good, bad] = [
    files,
    { 'quiz.bas': files['quiz.bas'].replace('=42', '=43'), 'check.asm': files['check.asm'].replace('asl', 'lsr') },
  ].map((set) => folderWith(set));
  for (const command of blocks(page, 'sh')) {
    const runIn = (cwd: string) =>
      execSync(command.replace('breadbin', `"${process.execPath}" "${CLI}"`), { cwd, stdio: 'pipe' });
    runIn(good);
    expect(() => runIn(bad)).toThrow();
  }
  expect(existsSync(join(good, 'quiz.png'))).toBe(true);
});

describe('the page on debugging', () => {
  const page = 'docs/debugging.md';

  it('names every attribute, request and console command', () => {
    const names = [
      ...Object.keys(LAUNCH_ARGUMENTS.shape),
      ...Object.values({ ...CUSTOM_REQUEST, ...CUSTOM_EVENT }),
      ...CONSOLE_COMMANDS.map(({ name }) => `:${name}`),
    ];
    expect(names.filter((name) => !read(page).includes(`\`${name}\``))).toEqual([]);
  });

  it('has a launch configuration and expressions that work', async () => {
    const { program, ...configuration } = JSON.parse(blocks(page, 'json')[0]);
    const files = { [program]: '10 sys 49152', 'music.asm': '* = $c000\n.loop rts\nscore !byte 9', 'font.bin': 'A' };
    const dap = await debug(files, configuration);
    await dap.breakAt(['rts'], 'music.asm');
    await dap.start();
    const rows = read(page).split("| The machine's language")[1].split('\n').slice(2, 10);
    const expressions = rows.flatMap((row) => [...row.split('|')[1].matchAll(/`(.+?)`/g)].map(([, text]) => text));
    expect([expressions.length, await dap.number('[$3000]')]).toEqual([30, 65]);
    for (const expression of expressions) expect(await dap.value(expression)).toMatch(/^[$\d]|\$/);
  });
});
