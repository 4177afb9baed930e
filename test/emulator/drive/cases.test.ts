import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, ROOT } from '../../support/folders';
import { ROM_SETS, run } from '../../support/run';

const CASES = join(ROOT, 'test/cases/dos');
const names = readdirSync(CASES).flatMap((file) => /^(.*)\.bas$/.exec(file)?.[1] ?? []);

describe.each(ROM_SETS)("a true-drive 1541's recorded screens, on the $name ROMs", ({ roms }) => {
  test.each(names)('%s', (name) => {
    const read = (file: string) => (existsSync(join(CASES, file)) ? readFileSync(join(CASES, file)) : undefined);
    const disk = join(folderWith({ 'disk.d64': read(`${name}.d64`) ?? read('blank.d64')! }), 'disk.d64');
    const keys = read(`${name}.keys`)?.toString();
    expect(run(join(CASES, `${name}.bas`), { keys, roms, disk }).text).toBe(read(`${name}.screen`)!.toString());
  });
});
