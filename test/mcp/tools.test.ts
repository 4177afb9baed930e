import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalize } from 'pathe';
import { PNG } from 'pngjs';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { folderWith, ROOT } from '../support/folders';
import { Agent } from '../support/mcp';
import { PROGRAMS } from './programs';

const folder = folderWith({
  ...PROGRAMS,
  'stray.asm': '* = $c000\n lda #$c1\n pha\n pha\n rts ; returns to nowhere\n* = $c1c2\n !byte 2\n',
  'stick.asm': '* = $c000\n sei\nloop lda $dc00\n eor #$7f\n ora seen\n sta seen\n jmp loop\nseen !byte 0\n',
  'tick.asm':
    '* = $c000\n sei\n lda #<irq\n sta $314\n lda #>irq\n sta $315\n cli\n rts\nirq inc count\nlate stx $d021\n jmp $ea31\ncount !byte 0\n',
  'loop.bas': '10 dim a(300):for i=1 to 300:a(i)=i*2:next\n20 print "done"\n30 goto 30\n',
  'long.bas': Array.from({ length: 500 }, (_, line) => `${line} rem ${'x'.repeat(60)}\n`).join(''),
  'many-errors.asm': `* = $c000\n${Array.from({ length: 50 }, (_, index) => ` lda #${300 + index}\n`).join('')}`,
});
const agent = new Agent();
beforeAll(async () => void (await agent.start(folder)));
afterAll(() => agent.close());
afterEach(async () => {
  const { breakpoints } = await agent.call('listBreakpoints');
  const { watchpoints } = await agent.call('listWatchpoints');
  for (const { id } of [...breakpoints, ...watchpoints]) await agent.call('deleteBreakpoint', { breakpointId: id });
});

const valueOf = async (expression: string) => (await agent.call('evaluate', { expression })).value;

describe('running', () => {
  it('begins at the prompt of an empty machine', async () => {
    expect(await agent.call('status')).toMatchObject({
      target: 'built-in',
      waitingFor: 'prompt',
      roots: [normalize(folder)],
    });
    expect((await agent.call('typeKeys', { text: 'PRINT 6*7\n' })).screen).toMatch(/PRINT 6\*7\n 42\n/);
  });

  it('shifts capitals only on request, or under the lower-case character set', async () => {
    const codeOfA = async (more: object) =>
      /(\d+)\s+ready\.$/i.exec((await agent.call('typeKeys', { text: '?asc("A")\n', ...more })).screen)![1];
    expect([await codeOfA({}), await codeOfA({ exactCase: true })]).toEqual(['65', '193']);
    await agent.call('typeKeys', { text: '?chr$(14)\n' });
    expect(await codeOfA({})).toBe('193');
  });

  it('gives the same results for the same calls', async () => {
    const run = async () => [
      await agent.call('loadProgram', { filename: 'spin.asm', seconds: 0.5 }),
      await valueOf('word(ticks)'),
    ];
    const first = await run();
    expect(first[0]).toMatchObject({ stop: { reason: 'budget' }, running: false });
    expect(first[0].cycles).toBeGreaterThan(985_248 / 2);
    expect(first[0].cycles).toBeLessThan(985_248 / 2 + 20_000);
    expect(await run()).toEqual(first);
  });

  it('ends a long run on pause and on cancellation', async () => {
    await agent.call('loadProgram', { filename: 'spin.asm', seconds: 0.1 });
    const isRunning = async () => (await agent.call('status')).running;
    const paused = agent.call('continue', { seconds: 600 });
    await expect.poll(isRunning, { timeout: 30_000 }).toBe(true);
    await agent.call('pause');
    expect((await paused).stop.reason).toBe('pause');

    const controller = new AbortController();
    const cancelled = agent.client.callTool({ name: 'continue', arguments: { seconds: 600 } }, undefined, {
      signal: controller.signal,
    });
    await expect.poll(isRunning, { timeout: 30_000 }).toBe(true);
    controller.abort();
    await expect(cancelled).rejects.toThrow();
    expect((await agent.call('getRegisters')).cycle).toBeLessThan(500 * 985_248);
  });

  it('leaves a program unstarted, and says how to start it', async () => {
    const { hint } = await agent.call('loadProgram', { filename: 'count.asm', run: false });
    expect(await valueOf('[total]')).toBe('$00 (0)');
    await agent.call('typeKeys', { text: JSON.parse(/".*"/.exec(hint)![0]) });
    expect(await valueOf('[total]')).toBe('$03 (3)');
  });

  it('waits past the prompt for a breakpoint in an interrupt handler, and shows that handler in the timeline', async () => {
    await agent.call('loadProgram', { filename: 'tick.asm' });
    await agent.call('setBreakpoint', { address: 'late', condition: '[count] == 100' });
    expect((await agent.call('continue')).stop.reason).toBe('function breakpoint');
    await agent.call('waitFrames', { frames: 2 });
    const { events, badLines } = await agent.call('readTimeline');
    expect(badLines).toHaveLength(25);
    expect(events).toContainEqual(expect.objectContaining({ kind: 'write', register: '$d021', source: 'tick.asm:10' }));
    expect(events).toContainEqual(expect.objectContaining({ kind: 'irq' }));
  });

  it('keeps the log of a logpoint within bounds', async () => {
    await agent.call('loadProgram', { filename: 'spin.asm', stopOnEntry: true });
    await agent.call('setBreakpoint', { address: 'spin.asm:3', logMessage: 'at {[ticks]}' });
    const { output } = await agent.call('waitFrames', { frames: 2 });
    expect(output).toHaveLength(41);
    expect(output.slice(0, 2)).toEqual([expect.stringMatching(/^\(\d+ earlier lines/), expect.stringMatching(/^at /)]);
  });

  it('traces a crash backwards', async () => {
    expect(await agent.call('loadProgram', { filename: 'stray.asm' })).toMatchObject({
      stop: { exception: 'jam' },
      hint: expect.stringContaining('stepBack'),
    });
    expect((await agent.call('stepBack', { count: 2 })).location.text).toBe('rts ; returns to nowhere');
    await agent.call('setBreakpoint', { address: 0xc000 });
    expect(await agent.call('reverseContinue')).toMatchObject({ found: true, pc: { hex: '$c000' } });
    expect(await agent.call('goToLastWrite', { address: '$5000' })).toMatchObject({
      found: false,
      pc: { hex: '$c000' },
    });
  });

  it('changes registers', async () => {
    await agent.call('loadProgram', { filename: 'count.asm', stopOnEntry: true });
    await agent.call('setRegisters', { pc: 'loop', x: 2 });
    await agent.call('runTo', { address: 'done' });
    expect(await valueOf('[total]')).toBe('$01 (1)');
  });

  it('profiles', async () => {
    await agent.call('loadProgram', { filename: 'spin.asm', seconds: 0.3 });
    const { lines, routines } = await agent.call('profile', { seconds: 0.2, top: 2 });
    expect(lines).toMatchObject([{ file: 'spin.asm', line: 2 }, { line: 3 }]);
    expect(routines[0].name).toBe('spin');
  });
});

describe('BASIC', () => {
  it('breaks on a line number, steps by statement, and watches and sets a variable', async () => {
    await agent.call('loadProgram', { filename: 'loop.bas', stopOnEntry: true });
    expect((await agent.call('step', { count: 2 })).location).toMatchObject({ basicLine: 10, column: 30 });
    await agent.call('setWatchpoint', { variable: 'a(5)', temporary: true });
    await agent.call('continue');
    expect(await valueOf('a(4)+i')).toBe('13');
    expect((await agent.call('setVariable', { name: 'i', value: 299 })).value).toBe('299');
    expect(await agent.call('runTo', { address: 'line 20' })).toMatchObject({
      reached: true,
      location: { basicLine: 20 },
    });
    const page = await agent.call('evaluate', { expression: 'a()', start: 200 });
    expect(page).toMatchObject({
      nextStart: 300,
      elements: expect.objectContaining({ length: 100, 0: { name: '(200)', value: '0' } }),
    });
    expect((await agent.call('goToLastWrite', { variable: 'a(300)' })).location).toMatchObject({
      basicLine: 10,
      column: 30,
    });
  });

  it('waits for a text, and breaks in with RUN/STOP', async () => {
    await agent.call('loadProgram', { filename: 'loop.bas', stopOnEntry: true });
    expect(await agent.call('waitForText', { text: 'done', seconds: 0.1 })).toMatchObject({
      found: false,
      stop: { reason: 'budget' },
    });
    expect(await agent.call('waitForText', { text: 'done' })).toMatchObject({ found: true, stop: { reason: 'text' } });
    await agent.call('pressKeys', { keys: ['STOP'] });
    expect((await agent.call('continue')).screen).toContain('BREAK IN 30');
  });

  it('lists a long program a page at a time', async () => {
    await agent.call('loadProgram', { filename: 'long.bas', run: false });
    const pages = [await agent.call('listBasic')];
    while (pages.at(-1).nextLine) pages.push(await agent.call('listBasic', { fromLine: pages.at(-1).nextLine }));
    expect(pages).toHaveLength(3);
    expect(pages.map(({ listing }) => `${listing}\n`).join('')).toBe(readFileSync(join(folder, 'long.bas'), 'utf8'));
  });
});

it('moves a joystick and lets go', async () => {
  await agent.call('loadProgram', { filename: 'stick.asm', seconds: 0.2 });
  await agent.call('moveJoystick', { directions: ['up', 'right'], fire: true });
  expect(await valueOf('[seen]')).toBe('$19 (25)');
  expect(await valueOf('[$dc00]')).toBe('$7f (127)');
});

it('gives a PNG, and its pixels on request', async () => {
  await agent.call('loadProgram', { filename: 'count.asm' });
  await agent.call('typeKeys', { text: 'poke 53280,1\n' });
  const { reply, content } = await agent.attempt('screenshot', { includePixels: true, includePalette: false });
  const png = PNG.sync.read(Buffer.from(content[1].data, 'base64'));
  expect([content[1].mimeType, png.width, png.height, ...png.data.subarray(0, 3)]).toEqual([
    'image/png',
    384,
    272,
    255,
    255,
    255,
  ]);
  const pixels = Buffer.from(reply.pixelsBase64, 'base64');
  expect([pixels[35 * 384 + 31], pixels[34 * 384 + 32], pixels[35 * 384 + 32]]).toEqual([1, 1, 6]);
  expect(reply.palette).toBeUndefined();
});

it('reads a long stretch of memory in parts, and the RAM under a ROM', async () => {
  expect(await agent.call('readMemory', { address: 0, length: 65536 })).toMatchObject({
    length: 4096,
    nextAddress: { hex: '$1000' },
  });
  expect((await agent.call('readMemory', { address: 0xfffe })).length).toBe(2);
  expect((await agent.call('writeMemory', { address: '$a000', bytes: [7] })).hint).toContain('RAM under it');
  expect((await agent.call('readMemory', { address: '$a000', length: 1, space: 'ram' })).bytes).toEqual([7]);
});

describe('errors', () => {
  it('gives build errors with positions, and keeps the machine as it was', async () => {
    await agent.call('loadProgram', { filename: 'count.asm', stopOnEntry: true });
    expect(await agent.failure('loadProgram', { filename: 'broken.asm' })).toMatchObject({
      code: 'BUILD_FAILED',
      message: expect.stringMatching(/^broken\.asm:2:13: error: .*nowhere/),
      diagnostics: [{ file: 'broken.asm', line: 2, column: 13, severity: 'error' }],
    });
    expect(await agent.call('status')).toMatchObject({ program: 'count.asm', location: { line: 2 } });
    expect((await agent.failure('loadProgram', { filename: 'many-errors.asm' })).diagnostics).toHaveLength(20);
  });

  it.each([
    ['readMemmory', {}, 'UNKNOWN_TOOL', /nearest name is readMemory/],
    ['readMemory', { address: 70000 }, 'INVALID_ARGUMENTS', /"address".*65535/],
    ['readMemory', { adress: 1 }, 'INVALID_ARGUMENTS', /adress.*takes address, length/],
    ['readMemory', { address: '$10000' }, 'INVALID_ADDRESS', /\$0000-\$ffff/],
    ['readMemory', { address: 'totl' }, 'INVALID_ADDRESS', /nearest name is "total"/],
    ['writeMemory', { address: 0xffff, bytes: [1, 2] }, 'INVALID_ADDRESS', /at most 1/],
    ['setBreakpoint', { address: 'count.asm:99' }, 'INVALID_ADDRESS', /no code at or after/],
    ['setBreakpoint', { address: 'loop', condition: 'x ==' }, 'INVALID_ARGUMENTS', /evaluate/],
    ['setWatchpoint', { startAddress: 5, endAddress: 4 }, 'INVALID_ADDRESS', /before its start/],
    ['setWatchpoint', {}, 'INVALID_ARGUMENTS', /either an address/],
    ['deleteBreakpoint', { breakpointId: 1 }, 'BREAKPOINT_NOT_FOUND', /listBreakpoints/],
    ['loadProgram', { filename: 'none.prg' }, 'FILE_NOT_FOUND', /none\.prg/],
    ['loadSnapshot', { filename: 'count.asm' }, 'BAD_FILE', /count\.asm: this is not a Breadbin snapshot/],
    ['typeKeys', { text: 'a{nokey}' }, 'FAILED', /no key for .*character 2/],
    ['readDirectory', { unit: 9 }, 'FAILED', /no drive 9/],
  ])('%s %j says how to recover', async (name, args, code, pattern) => {
    const reply = await agent.failure(name, args);
    expect(reply).toMatchObject({ error: true, code, _meta: { connected: true } });
    expect(`${reply.message} ${reply.suggestion}`).toMatch(pattern);
    expect((await agent.call('listBreakpoints')).count).toBe(0);
  });
});

describe('what the server offers', () => {
  it('marks as read-only just the tools that leave the machine alone', async () => {
    const { tools } = await agent.client.listTools();
    const named = (hint: 'readOnlyHint' | 'destructiveHint') =>
      tools.filter(({ annotations }) => annotations![hint]).map(({ name }) => name);
    expect(named('destructiveHint')).toEqual(
      expect.arrayContaining(['writeMemory', 'saveSnapshot', 'reset', 'sendDosCommand']),
    );
    expect(named('readOnlyHint')).toEqual(
      expect.arrayContaining(['readMemory', 'screenshot', 'profile', 'readDirectory']),
    );

    await agent.call('loadProgram', { filename: 'loop.bas', seconds: 0.3 });
    await agent.call('saveSnapshot', { filename: 'before.c64snap' });
    const needed: Record<string, Record<string, unknown>> = {
      readMemory: { address: '$dc00' },
      evaluate: { expression: 'rnd(1)' },
    };
    for (const name of named('readOnlyHint')) await agent.call(name, needed[name]);
    await agent.call('saveSnapshot', { filename: 'after.c64snap' });
    expect(readFileSync(join(folder, 'after.c64snap')).equals(readFileSync(join(folder, 'before.c64snap')))).toBe(true);
  });

  it('has each tool and argument in docs/agents.md', async () => {
    const rows = readFileSync(join(ROOT, 'docs/agents.md'), 'utf8').split('\n');
    for (const { name, inputSchema } of (await agent.client.listTools()).tools) {
      const row = rows.find((candidate) => candidate.startsWith(`| \`${name}\``));
      for (const argument of [name, ...Object.keys(inputSchema.properties!)])
        expect(row, name).toContain(`\`${argument}\``);
    }
  });

  it('has resources', async () => {
    await agent.call('loadProgram', { filename: 'share.bas' });
    const texts: Record<string, string> = {};
    for (const { uri } of (await agent.client.listResources()).resources) {
      texts[uri] = ((await agent.client.readResource({ uri })).contents[0] as any).text;
    }
    expect(texts).toEqual({
      'c64://memory-map': expect.stringMatching(/\$a000-\$bfff BASIC ROM[^]*\$007a TXTPTR/),
      'c64://registers': expect.stringMatching(/\$d011 .*\n {2}- \$/),
      'c64://kernal': expect.stringContaining('$ffd2 CHROUT'),
      'c64://rom-routines': expect.stringContaining('$bdcd LINPRT'),
      'c64://dos': expect.stringMatching(/- S \([^]*62 FILE NOT FOUND/),
      'c64://screen': expect.stringContaining('PEOPLE?'),
    });
    await expect(agent.client.readResource({ uri: 'c64://nothing' })).rejects.toThrow('c64://memory-map');
  });

  it('has prompts', async () => {
    expect((await agent.client.listPrompts()).prompts.map(({ name }) => name)).toEqual([
      'missing-sprite',
      'crash',
      'who-overwrites',
    ]);
    const { messages } = await agent.client.getPrompt({
      name: 'who-overwrites',
      arguments: { target: '$d020', program: 'a.asm' },
    });
    expect((messages[0].content as any).text).toMatch(/"\$d020"[^]*loadProgram with "a.asm"[^]*goToLastWrite/);
    await expect(agent.client.getPrompt({ name: 'who-overwrites' })).rejects.toThrow('needs "target"');
  });
});
