import fc from 'fast-check';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Debugger } from '../../src/debugger/debugger';
import { listingOf, TOOLS } from '../../src/mcp/catalog';
import { replyIn } from '../../src/mcp/results';
import { Workbench } from '../../src/mcp/workbench';
import { folderWith } from '../support/folders';
import { PROGRAMS } from './programs';

const WORDS = [
  ...Object.keys(PROGRAMS),
  ...[
    'count.asm:3',
    'count.asm:0',
    'share.bas:2',
    'state',
    '.',
    'count.asm/x',
    'count.asm@$2000',
    'a\0b',
    'é'.repeat(200),
  ],
  ...[
    '$d020',
    '$ffff',
    '0',
    '-1',
    '1/0',
    'total',
    'loop+1',
    'people',
    'a(1)',
    'a$',
    'x == 1',
    '[',
    '0..$ffff',
    'line 20',
    'raster 100',
  ],
  ...['run\n', '{stop}', '{', 'new\n', 'poke 1,0\n', 's:*', 'n:a,b', 'm-e', 'u1:2,0,18,0', '__proto__', 'constructor'],
];
/** These keep a run short. */
const SMALL: Record<string, unknown> = { seconds: 0.05, frames: 2, count: 2 };

function valueFor(schema: any): fc.Arbitrary<unknown> {
  if (schema.anyOf) return fc.oneof(...schema.anyOf.map(valueFor));
  if (schema.enum) return fc.constantFrom(...schema.enum);
  if (schema.type === 'boolean') return fc.boolean();
  if (schema.type === 'array') return fc.array(valueFor(schema.items), { maxLength: 3 });
  if (schema.type === 'object')
    return fc.dictionary(fc.constantFrom(...WORDS), fc.constantFrom(...WORDS), { maxKeys: 2 });
  if (schema.type !== 'string')
    return fc.integer({ min: Math.max(schema.minimum ?? -1, -1), max: Math.min(schema.maximum ?? 70_000, 70_000) });
  return fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...WORDS) }, fc.stringMatching(/^[ -.0-[\]-~]{1,12}$/));
}

// `connect` is left out, as it would open connections.
const calls = TOOLS.filter(({ name }) => name !== 'connect').map((tool) => {
  const { properties = {}, required = [] } = listingOf(tool).inputSchema;
  const names = Object.keys(properties);
  const fields = Object.fromEntries(
    names.map((name) => [name, name in SMALL ? fc.constant(SMALL[name]) : valueFor(properties[name])]),
  );
  const requiredKeys = [...required, ...names.filter((name) => name in SMALL && !required.includes(name))];
  return fc.record({ name: fc.constant(tool.name), arguments: fc.record(fields, { requiredKeys }) });
});

it('answers any series of calls with a bounded reply or an error that is no fault of its own', async () => {
  const roots = [
    join(
      folderWith(Object.fromEntries(Object.entries(PROGRAMS).map(([name, text]) => [`project/${name}`, text]))),
      'project',
    ),
  ];
  const property = fc.asyncProperty(
    fc.constantFrom('count.asm', 'share.bas', 'spin.asm'),
    fc.array(fc.oneof(...calls), { minLength: 20, maxLength: 30 }),
    async (filename, series) => {
      const workbench = new Workbench(new Debugger());
      for (const call of [{ name: 'loadProgram', arguments: { filename, seconds: 0.1 } }, ...series]) {
        const reply = replyIn(
          await workbench.call({ ...call, roots, isConfirmed: false, settings: {} }, new AbortController().signal),
        );
        const story = `${JSON.stringify(call)} gave ${JSON.stringify(reply).slice(0, 300)}`;
        expect(reply.code, story).not.toBe('INTERNAL_ERROR');
        expect(reply.error ? reply.suggestion : reply.hint, story).toMatch(/\w/);
        expect(JSON.stringify({ ...reply, pixelsBase64: undefined }).length, story).toBeLessThan(60_000);
      }
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.FUZZ_RUNS ?? 12), endOnFailure: true });
});
