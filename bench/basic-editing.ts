import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Range } from 'vscode-languageserver';
import { LanguageClient } from '../scripts/language-client';
import { median, milliseconds, printTable, type Section } from './section';

/** The larger one nearly fills BASIC's memory. */
const SIZES = [90, 900];
const ROUNDS = 20;

function sourceOf(size: number): string {
  const lines = Array.from(
    { length: size },
    (_, n) => `${n + 1} for i=0 to 9:poke 1024+i,a(i):next:if a then ${n + 1}`,
  );
  return `0 a=1\n${lines.join('\n')}\n`;
}

export const basicEditingSection: Section = {
  name: 'basic-editing',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'breadbin-bench-'));
    const rows = [['lines of BASIC', 'diagnostics after an edit', 'first hover after them']];
    for (const size of SIZES) {
      const client = await LanguageClient.start(folder);
      await client.open('main.bas', sourceOf(size), 'c64basic');
      const times: [number[], number[]] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        // Each edit makes or mends an error.
        const edit = async (): Promise<void> => {
          const found = await client.edit('main.bas', round % 2 ? '1' : '"', Range.create(0, 4, 0, 5));
          if (found.length !== 1 - (round % 2)) throw new Error(`unexpected diagnostics: ${JSON.stringify(found)}`);
        };
        times[0].push(await milliseconds(edit));
        times[1].push(
          await milliseconds(() => client.request('hover', 'main.bas', { position: { line: size, character: 25 } })),
        );
      }
      rows.push([`${size}`, ...times.map((each) => `${median(each).toFixed(0)} ms`)]);
      await client.stop();
    }
    rmSync(folder, { recursive: true });
    printTable(rows);
  },
};
