import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { z } from 'zod';
import manifest from '../../package.json';
import { LAUNCH_ARGUMENTS } from '../../src/adapter/launch-arguments';
import { ROOT } from '../support/folders';
import { run } from '../support/run';

const { contributes } = manifest;

it('declares the launch attributes that the adapter takes, with the same choices', () => {
  const shapeOf = (properties: Record<string, any>) =>
    Object.fromEntries(Object.entries(properties).map(([name, { enum: choices }]) => [name, choices]));
  const declared = contributes.debuggers[0].configurationAttributes.launch.properties;
  expect(shapeOf(declared)).toStrictEqual(shapeOf(z.toJSONSchema(LAUNCH_ARGUMENTS).properties!));
});

it('describes every attribute and setting', () => {
  const attributes = Object.values(contributes.debuggers[0].configurationAttributes).flatMap(({ properties }) =>
    Object.entries(properties),
  );
  const all: [string, any][] = [...attributes, ...Object.entries(contributes.configuration.properties)];
  expect(all.filter(([, entry]) => !entry.description && !entry.markdownDescription)).toEqual([]);
});

it('offers only commands that it declares and that the code registers', () => {
  const declared = contributes.commands.map(({ command }) => command);
  const offered = JSON.stringify([contributes.menus, contributes.walkthroughs]).match(
    /(?<="command":"|command:)breadbin\.\w+/g,
  )!;
  const folder = join(ROOT, 'src/extension');
  const code = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .join();
  expect(offered.filter((command) => !declared.includes(command))).toEqual([]);
  expect(declared.filter((command) => !new RegExp(`'${command}'|\\b${command.split('.')[1]}[:(]`).test(code))).toEqual(
    [],
  );
});

it('names only files that exist', () => {
  const paths = JSON.stringify([manifest.icon, manifest.main, manifest.bin, contributes]).match(
    /(?<=")(\.\/)?(media|syntaxes|dist)\/[^"]+/g,
  )!;
  expect(paths.filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

it.each([
  ['basic/main.bas', { keys: 'ada\n' }, 'HELLO, ADA'],
  ['assembly/main.asm', { cycles: 300_000 }, 'HELLO, WORLD'],
  ['both/main.bas', { load: [join(ROOT, 'media/templates/both/routines.asm')] }, '26 SCREENS'],
])('has a project template %s that runs', (file, options, text) => {
  const { text: screen, program } = run(join(ROOT, 'media/templates', file), options);
  expect([screen, program.warnings]).toEqual([expect.stringContaining(text), []]);
});
