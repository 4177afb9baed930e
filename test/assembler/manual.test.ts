import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { DIRECTIVES } from '../../src/assembler/syntax/directives';
import { ROOT } from '../support/folders';
import { runSource } from '../support/run';
import { assembleText } from './support';

const manual = readFileSync(join(ROOT, 'docs/assembly.md'), 'utf8');
const examples = Array.from(manual.matchAll(/```acme\n(.*?)```/gs), ([, source]) => source);

it('has examples that assemble with no warning', () => {
  expect(examples.map((source) => assembleText(source).diagnostics)).toEqual([[], []]);
});

it('opens with a program that greets', async () => {
  expect((await runSource('hello.asm', examples[0])).text).toContain('HELLO FROM ACME');
});

it('names every pseudo-op that is not obsolete', () => {
  const missing = Object.entries(DIRECTIVES).filter(
    ([name, { aliases, isObsolete }]) =>
      !isObsolete && ![name, ...aliases].some((each) => manual.includes(`\`!${each}\``)),
  );
  expect(missing).toEqual([]);
});
