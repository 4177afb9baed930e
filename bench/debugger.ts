import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { join } from 'pathe';
import { EXCEPTIONS, type ExceptionKind } from '../src/debugger/breakpoints/breakpoint';
import { Debugger } from '../src/debugger/debugger';
import { launch } from '../src/host/launch';
import { packageRoot } from '../src/host/package-root';
import { runFile } from '../src/host/run-file';
import { median, printTable, type Section } from './section';

const SAMPLE_CYCLES = 2_000_000;
const SAMPLES = 31;
const UNREACHED = 100;

const inPackage = (path: string): string => join(packageRoot(), path);
const roms = (): string | undefined => process.env.BREADBIN_ROMS;

/** Each workload with a hundred more lines that never run. */
const PROGRAMS = [
  { title: 'assembly', file: 'sprites.asm', tail: `\n* = $9000\n${'nop\n'.repeat(UNREACHED)}` },
  {
    title: 'BASIC',
    file: 'basic.bas',
    tail: Array.from({ length: UNREACHED }, (_, line) => `\n${60000 + line} stop`).join('') + '\n',
  },
];

async function cpuMs(action: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function wallMs(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** How much longer the second takes than the first. They take turns, so that both meet the same noise. */
async function extraCost(plain: () => unknown, other: () => unknown): Promise<string> {
  const ratios = [];
  for (let sample = -5; sample < SAMPLES; sample++) ratios.push((await cpuMs(other)) / (await cpuMs(plain)));
  return `${(100 * (median(ratios.slice(5)) - 1)).toFixed(1)}%`;
}

async function megabytesInUse(): Promise<number> {
  setFlagsFromString('--expose-gc');
  for (let round = 0; round < 3; round++) {
    runInNewContext('gc')();
    await setTimeout(50);
  }
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

/** In warp, with the exception filters that an editor has on by default. */
async function started(program: string): Promise<Debugger> {
  const debuggee = new Debugger();
  await debuggee.setWarp(true);
  await launch(debuggee, { program, roms: roms() });
  for (const exception of Object.keys(EXCEPTIONS) as ExceptionKind[]) {
    if (EXCEPTIONS[exception].byDefault) debuggee.breakpoints.add('exceptions', { kind: 'exception', exception });
  }
  await debuggee.start(false, { cycles: SAMPLE_CYCLES });
  return debuggee;
}

async function measure(program: string): Promise<string[]> {
  const { machine } = runFile({ program, roms: roms(), cycles: SAMPLE_CYCLES }).computer;
  machine.observer = undefined;
  machine.setWatches(undefined);
  const sample = (debuggee: Debugger) => () => debuggee.continue({ cycles: SAMPLE_CYCLES });
  const [recording, armed] = [await started(program), await started(program)];
  const lastLine = readFileSync(program, 'utf8').trimEnd().split('\n').length;
  for (let line = lastLine; line > lastLine - UNREACHED; line--)
    armed.breakpoints.add('lines', { kind: 'line', file: program, line });
  const history = await extraCost(() => machine.run(machine.cycle + SAMPLE_CYCLES), sample(recording));
  const breakpoints = await extraCost(sample(recording), sample(armed));

  const before = await megabytesInUse();
  const long = await started(program);
  await long.continue({ cycles: 600 * long.view.model.clockHz });
  const megabytes = (await megabytesInUse()) - before;
  const steps = [];
  for (let round = 0; round < SAMPLES; round++) {
    await long.continue({ cycles: 31_337 });
    steps.push(await wallMs(() => long.stepBack()));
  }
  return [
    history,
    breakpoints,
    `${megabytes.toFixed(0)} MB`,
    `${median(steps).toFixed(0)} ms`,
    `${Math.max(...steps).toFixed(0)} ms`,
  ];
}

/** Through `breadbin dap`, from before its process starts. */
async function overDap(program: string, line: number): Promise<string[]> {
  const times: number[][] = [[], [], []];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    const adapter = spawn(process.execPath, [inPackage('dist/cli.js'), 'dap']);
    const client = new ProtocolClient();
    client['connect'](adapter.stdout, adapter.stdin);
    const stopAfter = (command: string): Promise<unknown> =>
      Promise.all([once(client, 'stopped'), client.send(command, {})]);
    await client.send('initialize', {});
    await client.send('launch', { program, roms: roms() });
    await client.send('setBreakpoints', { source: { path: program }, breakpoints: [{ line }] });
    await stopAfter('configurationDone');
    times[0].push(performance.now() - start);
    await client.send('setBreakpoints', { source: { path: program }, breakpoints: [] });
    for (const on of [false, true]) {
      await client.send('breadbin.warp', { on });
      await client.send('continue', {});
      await setTimeout(300 + 7 * round);
      times[on ? 2 : 1].push(await wallMs(() => stopAfter('pause')));
    }
    await client.send('disconnect', {});
  }
  return times.map((samples, index) => `${(index ? Math.max(...samples) : median(samples)).toFixed(0)} ms`);
}

export const debuggerSection: Section = {
  name: 'debugger',
  async run() {
    const folder = mkdtempSync(join(tmpdir(), 'breadbin-bench-'));
    const columns: string[][] = [];
    for (const { title, file, tail } of PROGRAMS) {
      const program = join(folder, file);
      writeFileSync(program, readFileSync(inPackage(`bench/workloads/${file}`), 'utf8') + tail);
      columns.push([title, ...(await overDap(program, 1)), ...(await measure(program))]);
    }
    rmSync(folder, { recursive: true });
    const labels = [
      '',
      'launch to first breakpoint, median',
      'pause at true speed, slowest',
      'pause in warp, slowest',
      'debugger with history, over the bare machine',
      `${UNREACHED} breakpoints that are not hit`,
      'ten emulated minutes of history',
      'step back, median',
      'step back, slowest',
    ];
    printTable(labels.map((label, row) => [label, ...columns.map((column) => column[row])]));
  },
};

export const enduranceSection: Section = {
  name: 'endurance',
  async run() {
    const program = inPackage('examples/sprites.asm');
    const rows = [['', 'memory in use']];
    const note = async (label: string): Promise<unknown> =>
      rows.push([label, `${(await megabytesInUse()).toFixed(0)} MB`]);
    const debuggee = await started(program);
    for (let launches = 1; launches <= 100; launches++) {
      await launch(debuggee, { program });
      await debuggee.start(false, { cycles: SAMPLE_CYCLES });
      if (launches === 10 || launches === 100) await note(`after ${launches} launches`);
    }
    for (let minutes = 10; minutes <= 70; minutes += 10) {
      await debuggee.continue({ cycles: 600 * debuggee.view.model.clockHz });
      if (minutes % 30 === 10) await note(`after ${minutes} emulated minutes`);
    }
    printTable(rows);
  },
};
