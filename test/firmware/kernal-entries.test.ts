import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { BASIC_ENTRIES } from '../../src/c64/basic-entries';
import type { NamedAddress } from '../../src/c64/facts';
import { FLOAT_ENTRIES } from '../../src/c64/float-entries';
import { hexWord } from '../../src/c64/hex';
import { KERNAL_CALL_BODIES, KERNAL_ENTRIES, KERNAL_JUMP_TABLE } from '../../src/c64/kernal-entries';
import { SYSTEM_VARIABLES } from '../../src/c64/system-variables';
import { loadFirmwareSource } from '../../src/host/roms';
import { ROOT } from '../support/folders';

const { symbols, lines } = loadFirmwareSource();
const globals = symbols.filter(({ scope }) => scope === 0);
const ENTRIES = [...KERNAL_ENTRIES, ...BASIC_ENTRIES, ...FLOAT_ENTRIES];
const NAMED = [...ENTRIES, ...SYSTEM_VARIABLES];

describe('the tables of named addresses', () => {
  it("agree with the firmware's labels", () => {
    const values = new Map(globals.map(({ name, value }) => [name, value]));
    expect(NAMED.filter(({ name, address }) => values.get(name) !== address)).toEqual([]);
  });

  it('use each name once', () => {
    const names = NAMED.map(({ name }) => name);
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  it("hold all the KERNAL's public labels", () => {
    const listed = new Set(KERNAL_ENTRIES.map(({ name }) => name));
    const isPublic = ({ name, location }: (typeof globals)[number]): boolean =>
      /^[A-Z]/.test(name) && location.file.includes('/firmware/kernal/');
    expect(globals.filter(isPublic).length).toBeGreaterThan(100);
    expect(globals.filter((symbol) => isPublic(symbol) && !listed.has(symbol.name))).toEqual([]);
  });

  it('put every routine on an instruction', () => {
    const starts = new Set(lines.map(({ address }) => address));
    expect(ENTRIES.filter(({ address, size }) => !size && !starts.has(address))).toEqual([]);
  });

  it('keep the system variables in order and apart', () => {
    const ends = [0, ...SYSTEM_VARIABLES.map(({ address, size = 1 }) => address + size)];
    expect(SYSTEM_VARIABLES.filter(({ address }, index) => address < ends[index])).toEqual([]);
  });
});

function table(title: string, entries: readonly NamedAddress[], columns: number): string {
  const cells = [...entries]
    .sort((a, b) => a.address - b.address)
    .map(({ address, name, size }) => `\`${hexWord(address).toUpperCase()}\` ${name}${size ? ` (${size})` : ''}`);
  const height = Math.ceil(cells.length / columns);
  const row = (cell: (column: number) => string): string =>
    `|${Array.from({ length: columns }, (_, column) => cell(column)).join('|')}|\n`;
  const body = Array.from({ length: height }, (_, y) => row((x) => ` ${cells[x * height + y] ?? ''} `));
  return `\n### ${title}\n\n${row(() => ' ')}${row(() => '---')}${body.join('')}`;
}

it('docs/firmware.md lists exactly the supported entry points', async () => {
  const path = join(ROOT, 'docs/firmware.md');
  const marker = '<!-- prettier-ignore-start -->\n';
  const [prose] = readFileSync(path, 'utf8').split(marker);
  const calls = new Set([...KERNAL_JUMP_TABLE, ...KERNAL_CALL_BODIES]);
  const internals = KERNAL_ENTRIES.filter((entry) => !calls.has(entry));
  const tables = [
    table('KERNAL jump table', KERNAL_JUMP_TABLE, 6),
    table('The routines behind the jump table', KERNAL_CALL_BODIES, 5),
    table('Other KERNAL routines and tables', internals, 4),
    table('BASIC', BASIC_ENTRIES, 6),
    table('Floating point', FLOAT_ENTRIES, 6),
  ];
  await expect(`${prose}${marker}${tables.join('')}\n<!-- prettier-ignore-end -->\n`).toMatchFileSnapshot(path);
});
