import { ElicitRequestSchema, ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { normalize } from 'pathe';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { openContainer } from '../../src/media/container';
import { encodeD64 } from '../../src/media/d64/disk';
import { createDisk } from '../../src/media/d64/image';
import { canLink, folderWith } from '../support/folders';
import { Agent, TRANSPORTS } from '../support/mcp';
import { PROGRAMS } from './programs';

const COUNT = PROGRAMS['count.asm'];

describe.skipIf(!canLink())('the roots', () => {
  const top = folderWith({
    'outside/private.asm': COUNT,
    'outside/private.txt': 'PRIVATE',
    'project-other/count.asm': COUNT,
    'library/shared.asm': 'answer = 42\n',
    'project/count.asm': COUNT,
    'project/binary.asm': '* = $c000\n rts\n !binary "../outside/private.txt"\n',
    'project/source.asm': '!source "linked/private.asm"\n',
    'project/include.bas': '#include "../outside/private.txt"\n',
    'project/library.asm': '!source "shared.asm"\n* = $c000\n lda #answer\n rts\n',
    'project/save.bas': '10 save "copy",8\n',
    'project/read.bas': '10 open 2,8,2,"leak.txt":input#2,a$:print "got ";a$\n',
  });
  const [project, outside] = ['project', 'outside'].map((name) => join(top, name));
  const agent = new Agent();
  beforeAll(async () => {
    symlinkSync(outside, join(project, 'linked'));
    symlinkSync(outside, join(project, 'breadbin-output'));
    symlinkSync(join(outside, 'private.txt'), join(project, 'leak.txt'));
    symlinkSync(join(outside, 'new.c64snap'), join(project, 'dangling.c64snap'));
    symlinkSync(join(project, 'count.asm'), join(outside, 'back.asm'));
    symlinkSync(join(project, 'count.asm'), join(project, 'alias.asm'));
    await agent.start(project, { args: ['-I', '../library'] });
  });
  afterAll(() => agent.close());

  const expectOutsideUntouched = () => {
    expect(readdirSync(outside).sort()).toEqual(['back.asm', 'private.asm', 'private.txt']);
    expect(readFileSync(join(outside, 'private.txt'), 'utf8')).toBe('PRIVATE');
  };

  it.each([
    ['loadProgram', { filename: '../outside/private.asm' }],
    ['loadProgram', { filename: join(outside, 'private.asm') }],
    ['loadProgram', { filename: '../project-other/count.asm' }],
    ['loadProgram', { filename: 'linked/private.asm' }],
    ['loadProgram', { filename: 'linked/back.asm' }],
    ['loadProgram', { filename: 'count.asm', disk: 'linked' }],
    ['loadProgram', { filename: 'count.asm', load: ['leak.txt@$2000'] }],
    ['loadProgram', { filename: 'count.asm', symbols: 'leak.txt' }],
    ['loadSnapshot', { filename: 'leak.txt' }],
    ['setBreakpoint', { address: '../outside/private.asm:2' }],
    ['saveSnapshot', { filename: '../outside/new.c64snap' }],
    ['saveSnapshot', { filename: 'linked/deeper/new.c64snap' }],
    ['saveSnapshot', { filename: 'dangling.c64snap', overwrite: true }],
    ['saveSnapshot', { filename: 'leak.txt', overwrite: true }],
  ])('refuse %s %j', async (name, args) => {
    expect(await agent.failure(name, args)).toMatchObject({
      code: 'OUTSIDE_ROOTS',
      suggestion: expect.stringContaining(normalize(project)),
    });
    expectOutsideUntouched();
  });

  it.each(['binary.asm', 'source.asm', 'include.bas'])('hold what %s includes', async (filename) => {
    expect(await agent.failure('loadProgram', { filename })).toMatchObject({
      code: 'BUILD_FAILED',
      message: expect.stringMatching(new RegExp(`^${filename}:\\d.*outside the workspace`)),
    });
  });

  it('hold what the drive reads and writes', async () => {
    expect((await agent.call('loadProgram', { filename: 'read.bas' })).output.join()).toContain('FILE NOT FOUND');
    expect((await agent.call('loadProgram', { filename: 'save.bas' })).output.join()).toContain(
      'the output folder is a link',
    );
    expectOutsideUntouched();
  });

  it("admit a link that stays inside, and the user's include folders", async () => {
    await agent.call('loadProgram', { filename: 'alias.asm' });
    await agent.call('loadProgram', { filename: 'library.asm' });
    expect((await agent.call('readMemory', { address: 0xc001, length: 1 })).bytes).toEqual([42]);
  });
});

it.each(TRANSPORTS)("follows the client's roots and asks its user before overwriting, over %s", async (transport) => {
  const top = folderWith({
    'count.asm': COUNT,
    'one/count.asm': COUNT,
    'one/notes.txt': 'mine',
    'two é/ship.asm': PROGRAMS['ship.asm'],
  });
  let roots = ['one'];
  let action: 'accept' | 'decline' | 'cancel' = 'decline';
  const questions: string[] = [];
  const agent = new Agent({ roots: { listChanged: true }, elicitation: {} });
  agent.client.setRequestHandler(ListRootsRequestSchema, () => ({
    roots: roots.map((name) => ({ uri: pathToFileURL(join(top, name)).href })),
  }));
  agent.client.setRequestHandler(ElicitRequestSchema, ({ params }) => (questions.push(params.message), { action }));
  onTestFinished(() => agent.close());
  await agent.start(top, { transport });

  expect((await agent.failure('loadProgram', { filename: join(top, 'count.asm') })).code).toBe('OUTSIDE_ROOTS');
  expect((await agent.failure('loadProgram', { filename: 'ship.asm' })).code).toBe('FILE_NOT_FOUND');
  roots = ['one', 'two é'];
  await agent.client.sendRootsListChanged();
  await agent.call('loadProgram', { filename: 'ship.asm' });

  const notes = () => readFileSync(join(top, 'one/notes.txt'), 'latin1');
  expect((await agent.failure('saveSnapshot', { filename: 'notes.txt', overwrite: true })).code).toBe('DECLINED');
  action = 'cancel';
  expect((await agent.failure('saveSnapshot', { filename: 'notes.txt' })).code).toBe('CONFIRMATION_NEEDED');
  expect(notes()).toBe('mine');
  action = 'accept';
  await agent.call('saveSnapshot', { filename: 'notes.txt' });
  expect(notes()).toMatch(/^BREADBIN SNAPSHOT/);
  expect(questions).toEqual(Array(3).fill('notes.txt exists. Replace it with a snapshot?'));
});

it('takes an argument as confirmation from a client that cannot ask', async () => {
  const folder = folderWith({
    'save.bas': '10 save "first",8\n',
    'notes.txt': 'mine',
    'work.d64': encodeD64(createDisk('WORK')),
  });
  mkdirSync(join(folder, 'saves'));
  const agent = new Agent();
  onTestFinished(() => agent.close());
  await agent.start(folder);

  expect(await agent.failure('saveSnapshot', { filename: 'notes.txt' })).toMatchObject({
    code: 'CONFIRMATION_NEEDED',
    suggestion: expect.stringContaining('"overwrite": true'),
  });
  expect(readFileSync(join(folder, 'notes.txt'), 'utf8')).toBe('mine');
  await agent.call('saveSnapshot', { filename: 'notes.txt', overwrite: true });
  await agent.call('loadSnapshot', { filename: 'notes.txt' });
  expect((await agent.failure('saveSnapshot', { filename: 'saves', overwrite: true })).message).toContain('a folder');

  const namesOnDisk = () =>
    openContainer(readFileSync(join(folder, 'work.d64')), 'work.d64').files.map(({ name }) => name);
  await agent.call('loadProgram', { filename: 'save.bas', disk: 'work.d64' });
  expect(await agent.call('readDirectory')).toMatchObject({
    name: 'WORK',
    blocksFree: 663,
    files: [{ name: 'FIRST', type: 'PRG', blocks: 1 }],
  });
  await agent.call('sendDosCommand', { command: 'R:SECOND=FIRST' });
  expect((await agent.failure('sendDosCommand', { command: 's:*' })).code).toBe('CONFIRMATION_NEEDED');
  expect(namesOnDisk()).toEqual(['SECOND']);
  expect(await agent.call('sendDosCommand', { command: 'r:a=b' })).toMatchObject({
    success: false,
    status: '62, FILE NOT FOUND,00,00',
  });
  expect((await agent.call('sendDosCommand', { command: 's:*', overwrite: true })).status).toBe(
    '01, FILES SCRATCHED,01,00',
  );
  expect(namesOnDisk()).toEqual([]);

  await agent.call('waitFrames', { frames: 5 });
  await agent.call('stepBack');
  expect((await agent.call('readDirectory')).count).toBe(0);
});
