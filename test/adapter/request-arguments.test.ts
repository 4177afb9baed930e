import fc from 'fast-check';
import { expect, it } from 'vitest';
import { debugTo } from '../support/dap';
import { CALLS } from './programs';

it('names the argument that is missing or wrong', async () => {
  const dap = await debugTo('start', { 'a.asm': CALLS });
  await expect(dap.ask('evaluate')).rejects.toThrow(/"evaluate" is wrong at "expression"/);
  await expect(dap.ask('breadbin.saveSnapshot')).rejects.toThrow(/is wrong at "path"/);
  await expect(dap.ask('setBreakpoints', { source: {}, breakpoints: [{ line: '3' }] })).rejects.toThrow(
    /is wrong at "breakpoints\.0\.line"/,
  );
});

it('takes null for an argument that is left out', async () => {
  const dap = await debugTo('start', { 'a.asm': CALLS });
  expect((await dap.ask('evaluate', { expression: '1 + 1', frameId: null })).result).toBe('$02 (2)');
});

it('answers any arguments without an internal error', async () => {
  const dap = await debugTo('start', { 'a.asm': CALLS });
  const path = `${dap.folder}/a.asm`;
  const junk = fc.constantFrom<unknown>(null, true, 1.5, '', [], [null], {});
  const either = (...values: unknown[]) => fc.oneof({ arbitrary: fc.constantFrom(...values), weight: 12 }, junk);
  const number = either(-1, 0, 1, 3, 1000, 1001, 0xffff, 2 ** 40);
  const text = either(
    'a',
    'start',
    '[$d020]',
    '$0400..$0410',
    '0xffff',
    '-0x10',
    '-0xz',
    'basic:a',
    '{',
    '%0',
    '9'.repeat(400),
  );
  const all = (names: string, value: fc.Arbitrary<unknown>) =>
    Object.fromEntries(names.split(' ').map((name) => [name, value]));
  const fields = {
    ...all('line column endLine frameId variablesReference start count offset bytes levels startFrame', number),
    ...all('instructionOffset instructionCount sourceReference', number),
    ...all('name value expression text data dataId memoryReference instructionReference condition logMessage', text),
    source: either({ path }, { sourceReference: 1 }, { path: 'file:%' }),
  };
  const commands =
    `setBreakpoints setFunctionBreakpoints setInstructionBreakpoints setDataBreakpoints dataBreakpointInfo
    breakpointLocations gotoTargets stackTrace scopes variables setVariable setExpression evaluate completions source
    readMemory writeMemory disassemble breadbin.type breadbin.lastWrite`.split(/\s+/);
  await fc.assert(
    fc.asyncProperty(fc.record(fields), async (args) => {
      for (const command of commands) {
        await dap.ask('scopes', { frameId: 1 });
        const refusal = await dap.ask(command, { ...args, breakpoints: [args] }).then(() => '', String);
        expect(`${command}: ${refusal}`).not.toMatch(/internal error/);
      }
    }),
    { endOnFailure: true },
  );
});
