import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { assemble } from '../../src/assembler/assemble';
import { nodeFiles } from '../../src/host/node-files';
import { readSprites } from '../../src/inspect/sprites';
import { ROOT } from '../support/folders';
import { ROM_SETS, run } from '../support/run';

const example = (name: string): string => join(ROOT, 'examples', name);

it.each(['rasterbars.asm', 'scroller.asm', 'sprites.asm'])('%s assembles with no warning', (name) => {
  expect(assemble(example(name), { files: nodeFiles }).diagnostics).toEqual([]);
});

describe.each(ROM_SETS)('on the $name ROMs', ({ roms }) => {
  const runExample = (name: string) => run(example(name), { roms, cycles: 500_000 });

  it('the raster bars give the lines many colours', () => {
    const { vic, model } = runExample('rasterbars.asm').machine;
    const middleColumn = vic.frame.filter((_, pixel) => pixel % model.screenWidth === model.screenWidth / 2);
    expect(new Set(middleColumn).size).toBeGreaterThan(6);
  });

  it('the scroller brings letters in from the right, between two rules', () => {
    const { screen } = runExample('scroller.asm');
    expect([screen[6], screen[17]]).toEqual(['─'.repeat(40), '─'.repeat(40)]);
    expect(screen.slice(8, 16).join('\n')).toMatch(/^ {20,}●/m);
  });

  it('all eight sprites show, around the title', () => {
    const { computer, screen } = runExample('sprites.asm');
    expect(screen[12]).toContain('B R E A D B I N');
    expect(readSprites(computer.view).map(({ faults }) => faults)).toEqual(Array(8).fill([]));
  });
});
