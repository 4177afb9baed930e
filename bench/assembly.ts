import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Range } from 'vscode-languageserver';
import { LanguageClient } from '../scripts/language-client';
import { assemble } from '../src/assembler/assemble';
import { memoryFiles } from '../src/source/files';
import { cpuSeconds, median, milliseconds, printTable, type Section } from './section';

const SIZES = [2400, 24_000, 240_000];
const ROUTINE_LINES = 16;
/** More would not fit in memory, so each such group overlays the one before. */
const ROUTINES_IN_MEMORY = 1500;
const WARM_UP_ROUNDS = 4;
const ROUNDS = 9;

/** Routines with labels of each kind, forward references, expressions, macro calls and data. */
function sourceOf(lineCount: number): string {
  const count = lineCount / ROUTINE_LINES;
  const routine = (index: number): string => `${index % ROUTINES_IN_MEMORY ? '' : '* = $0800, overlay, invisible'}
!zone
; Copies row ${index} to the screen.
width${index} = ${index % 40}
routine${index}
        ldx #width${index}
.loop   lda .row,x
        beq +
        sta $0400 + 40 * ${index % 25},x   ; screen
+       dex
        bpl .loop
        +point $fb, .row
        inc $d020
        jmp routine${(index + 1) % count}
.row    !scr "row", 0
        !byte <routine${index}, >routine${index}, %0101
`;
  const macro = '!macro point .at, .to { lda #<.to : sta .at : lda #>.to : sta .at + 1 }\n';
  return macro + Array.from({ length: count }, (_, index) => routine(index)).join('');
}

async function medianOf(measure: (round: number) => number | Promise<number>): Promise<string> {
  const times = [];
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) times.push(await measure(round));
  return `${median(times.slice(WARM_UP_ROUNDS)).toFixed(1)} ms`;
}

export const assemblerSection: Section = {
  name: 'assembler',
  async run() {
    const rows = [['lines', 'from bytes to bytes (CPU time)']];
    for (const size of SIZES) {
      const files = memoryFiles({ '/main.asm': new TextEncoder().encode(sourceOf(size)) });
      const build = (): void => {
        const [diagnostic] = assemble('/main.asm', { files }).diagnostics;
        if (diagnostic) throw new Error(diagnostic.message);
      };
      rows.push([`${size}`, await medianOf(() => 1000 * cpuSeconds(build))]);
    }
    printTable(rows);
  },
};

/** Times are by the clock, from the client's message to the server's answer, through pipes. */
export const languageServerSection: Section = {
  name: 'language-server',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'breadbin-bench-'));
    const rows = [['lines of ACME', 'diagnostics after an edit', 'first hover after them']];
    for (const size of SIZES) {
      const client = await LanguageClient.start(folder);
      await client.open('main.asm', sourceOf(size));
      const line = size - ROUTINE_LINES + 6;
      // Each edit makes or mends an error.
      const edit = async (round: number): Promise<void> => {
        const diagnostics = await client.edit('main.asm', round % 2 ? 'x' : 'q', Range.create(line, 10, line, 11));
        if (diagnostics.length !== 1 - (round % 2))
          throw new Error(`unexpected diagnostics: ${JSON.stringify(diagnostics)}`);
      };
      const hover = async (): Promise<void> => {
        const answer = await client.request('hover', 'main.asm', { position: { line: line + 8, character: 14 } });
        if (!answer) throw new Error('there was no hover');
      };
      const hoverTimes: number[] = [];
      const afterEdit = await medianOf(async (round) => {
        const time = await milliseconds(() => edit(round));
        hoverTimes.push(await milliseconds(hover));
        return time;
      });
      rows.push([`${size}`, afterEdit, await medianOf((round) => hoverTimes[round])]);
      await client.stop();
    }
    rmSync(folder, { recursive: true });
    printTable(rows);
  },
};
