import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../support/folders';
import { ROM_SETS, run } from '../support/run';

const ORIGINAL_TITLE = '    **** COMMODORE 64 BASIC V2 ****';
const BUILT_IN_TITLE = '      **** BREADBIN BASIC V2 ****';

describe.each(ROM_SETS)('recorded screens, on the $name ROMs', ({ roms }) => {
  describe.each(['basic', 'rom'])('%s', (area) => {
    const folder = join(ROOT, 'test/cases', area);
    test.each(readdirSync(folder).filter((name) => /\.(bas|asm)$/.test(name)))('%s', (name) => {
      const sibling = (extension: string) => join(folder, name.replace(/\.\w+$/, extension));
      const keys = existsSync(sibling('.keys')) ? readFileSync(sibling('.keys'), 'utf8') : undefined;
      const recorded = readFileSync(sibling('.screen'), 'utf8');
      const expected = roms ? recorded : recorded.replace(ORIGINAL_TITLE, BUILT_IN_TITLE);
      expect(run(join(folder, name), { keys, roms }).text).toBe(expected);
    });
  });
});
