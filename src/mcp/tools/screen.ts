import { z } from 'zod';
import { COLOR_RAM } from '../../c64/memory-map';
import { PALETTE } from '../../c64/palette';
import { SCREEN_COLUMNS, SCREEN_ROWS, screenText } from '../../inspect/screen-text';
import { readVicState, seesCharacterRom, type VicState } from '../../inspect/vic-state';
import { color, word } from '../describe';
import { tool } from '../tool';

const CELLS = SCREEN_COLUMNS * SCREEN_ROWS;
const PREVIEW_LINES = 3;

/** Why the text may not be what the screen shows. */
function caveat({ isDisplayOn, isBitmap, charactersAddress }: VicState): string | undefined {
  if (!isDisplayOn) return 'The display is off (bit 4 of $d011), so none of this shows.';
  if (isBitmap) return 'The VIC shows a bitmap, so these are its colours and not text. Use screenshot.';
  return seesCharacterRom(charactersAddress)
    ? undefined
    : `The characters at ${word(charactersAddress).hex} are the program's own, so they may look quite different. Use screenshot.`;
}

const readScreen = tool({
  name: 'readScreen',
  title: 'Read the screen as text',
  description: 'Gives the 25 rows of the screen as text, wherever the VIC takes them from.',
  input: {
    format: z
      .enum(['full', 'summary'])
      .default('full')
      .describe('"summary" leaves out empty rows, and numbers the rest from 0.'),
    includeRaw: z.boolean().default(false).describe('Also give the 1000 screen codes.'),
  },
  effect: 'reads',
  run({ format, includeRaw }, { debuggee: { view } }) {
    const vic = readVicState(view);
    const rows = screenText(view);
    const filled = rows.map((content, lineNumber) => ({ lineNumber, content })).filter(({ content }) => content.trim());
    const preview = filled.slice(0, PREVIEW_LINES).map(({ lineNumber, content }) => `${lineNumber}: ${content}`);
    return {
      screenAddress: word(vic.screenAddress),
      vicBank: vic.bank,
      format,
      graphicsMode: vic.mode,
      ...(format === 'full'
        ? { lines: rows, summary: { nonEmptyLines: filled.length, preview } }
        : { lines: filled, totalLines: SCREEN_ROWS, nonEmptyCount: filled.length }),
      raw: includeRaw ? Array.from({ length: CELLS }, (_, cell) => view.peekRam(vic.screenAddress + cell)) : undefined,
      hint: caveat(vic),
    };
  },
});

const readColorRam = tool({
  name: 'readColorRam',
  title: 'Read colour RAM',
  description: 'Gives the colour of each of the 40 x 25 cells, and how much each colour is used.',
  input: { summary: z.boolean().default(false).describe('Leave out the grid, which is long.') },
  effect: 'reads',
  run({ summary }, { debuggee: { view } }) {
    const cells = Array.from({ length: CELLS }, (_, cell) => view.peekIo(COLOR_RAM.start + cell) & 15);
    const usage = PALETTE.map((_, value) => cells.filter((cell) => cell === value).length)
      .map((count, value) => ({ color: color(value), count, percentage: Math.round((100 * count) / CELLS) }))
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.count - a.count);
    const rowAt = (_: unknown, row: number): object[] =>
      cells.slice(row * SCREEN_COLUMNS, (row + 1) * SCREEN_COLUMNS).map(color);
    const [background] = readVicState(view).backgrounds;
    const unseen = usage.find((used) => used.color.value === background);
    return {
      address: word(COLOR_RAM.start),
      summary: { uniqueColors: usage.length, dominantColor: usage[0].color, usage },
      grid: summary ? undefined : Array.from({ length: SCREEN_ROWS }, rowAt),
      hint:
        unseen && `${unseen.count} cells are ${unseen.color.name} like the background, so text in them cannot be seen.`,
    };
  },
});

export const SCREEN_TOOLS = [readScreen, readColorRam];
