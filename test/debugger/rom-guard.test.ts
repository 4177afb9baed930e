import { expect, it } from 'vitest';
import { encodeSnapshot } from '../../src/debugger/builtin/snapshot-file';
import { open } from '../support/debugger';

it.each([
  ['warns of a jump into the built-in ROMs', 0, 1],
  ['does not warn when the snapshot has brought other ROMs', 1, 0],
])('after a snapshot is restored, it %s', async (_, difference, count) => {
  const { debuggee, target } = await open({ 'a.asm': '* = $c000\njsr $fce3' });
  const warnings: string[] = [];
  debuggee.on('output', (_, text) => warnings.push(text));
  await debuggee.start(true);
  const hardware = structuredClone(target.computer.hardware);
  hardware.roms.kernal[0] ^= difference;
  await debuggee.restoreSnapshot(encodeSnapshot({ hardware, state: target.computer.save() }), 'a.c64snap');
  await debuggee.continue({ cycles: 100 });
  expect(warnings.filter((text) => text.includes('$fce3, which is not an entry point'))).toHaveLength(count);
});
