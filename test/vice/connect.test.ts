import { createHook } from 'node:async_hooks';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { ATTACH_ARGUMENTS } from '../../src/adapter/launch-arguments';
import { Debugger } from '../../src/debugger/debugger';
import { permittedAddress } from '../../src/vice/allowed-hosts';
import { attach, connectVice } from '../../src/vice/connect';
import { Dap } from '../support/dap';
import { replay } from './recording';
import { scenario } from './scenario';
import { freePort, serve } from './x64sc';

/** Reaches loopback, but is not spelled as loopback: a host that needs allowing and that a test may safely connect to. */
const OTHER_HOST = '127.1';

describe('a connection', () => {
  it('that is refused says how to start VICE', async () => {
    const port = await freePort();
    await expect(connectVice({ port, allowedHosts: [] })).rejects.toThrow(
      new RegExp(`Cannot connect to VICE at 127.0.0.1:${port} .*x64sc -binarymonitor`),
    );
  });

  it.each<[string, (socket: Socket) => void, RegExp]>([
    ['is silent', () => undefined, /gave no answer in 0.5 s/],
    ['stops in mid reply', (socket) => socket.write(Uint8Array.of(2, 2, 9, 0)), /gave no answer in 0.5 s/],
    ['is dropped', (socket) => socket.end(), /closed the connection/],
    ['is reset', (socket) => socket.once('data', () => socket.resetAndDestroy()), /closed the connection/],
    ['reaches the text monitor', (socket) => socket.write('(C:$e5cf) '), /is not VICE's binary monitor/],
  ])('that %s gives a clear message', async (_, behave, message) => {
    const { port } = await serve(behave);
    const timeoutMs = message.source.includes('no answer') ? 500 : 60_000;
    await expect(connectVice({ port, allowedHosts: [], timeoutMs })).rejects.toThrow(message);
  });

  scenario('idle', 'attaches to an idle machine and runs it', async (port) => {
    const debuggee = new Debugger();
    await attach(debuggee, { host: 'localhost', port, allowedHosts: [] });
    const running = debuggee.start(false);
    await new Promise<void>((resolve) => debuggee.on('frame', resolve));
    await debuggee.close();
    expect((await running).reason).toBe('pause');
  });

  /** The recorded idle machine, behind a link that the test can break. */
  async function breakableVice() {
    const { port, sockets } = await replay(join(__dirname, 'recordings/idle.br'), 1);
    return { port, drop: () => sockets[0].destroy(), mute: () => sockets[0].pause() };
  }

  it.each([false, true])('that drops ends the debug session, also if it is stopped (%s)', async (stopOnEntry) => {
    const { port, drop } = await breakableVice();
    const dap = new Dap('.');
    await dap.initialize();
    await dap.attach(port, undefined, { stopOnEntry });
    await dap.ask('configurationDone');
    const ended = once(dap, 'terminated');
    drop();
    await ended;
    await dap.ask('disconnect');
    expect(dap.output.split(`VICE at 127.0.0.1:${port} closed the connection.`)).toHaveLength(2);
  });

  it('that falls silent ends the run', async () => {
    const { port, mute } = await breakableVice();
    const debuggee = new Debugger();
    await attach(debuggee, { port, allowedHosts: [], timeoutMs: 3000 });
    const lost = new Promise((resolve) => debuggee.on('lost', resolve));
    const running = debuggee.continue();
    mute();
    await expect(running).rejects.toThrow(/gave no answer/);
    expect(await lost).toMatch(/gave no answer/);
    await debuggee.close();
  });
});

describe('a host', () => {
  it.each(['127.0.0.1', '127.8.9.10', '::1', '[::1]', 'LocalHost'])('%s is loopback', (host) => {
    expect(permittedAddress(host, [])).toMatch(/^(127\.[\d.]+|::1)$/);
  });

  it.each([
    'c64.example',
    '127.0.0.1.example',
    'localhost.example',
    'sub.lab.example',
    '192.0.2.1',
    '0.0.0.0',
    '::',
    '',
  ])('"%s" is not allowed by other entries', (host) =>
    expect(() => permittedAddress(host, ['lab.example', '*', ''])).toThrow(/breadbin\.allowedViceHosts/),
  );

  it('is allowed by its own entry, in any letter case', () => {
    expect(permittedAddress('Lab.Example', ['lab.EXAMPLE'])).toBe('lab.example');
  });

  it('is refused with no socket and no name look-up', async () => {
    const { port } = await serve((socket) => socket.end());
    const networkUse = async (allowedHosts: string[], message: RegExp) => {
      const made = new Set<string>();
      const hook = createHook({ init: (_, type) => made.add(type) }).enable();
      await expect(connectVice({ host: OTHER_HOST, port, allowedHosts })).rejects.toThrow(message);
      hook.disable();
      return ['GETADDRINFOREQWRAP', 'TCPWRAP'].filter((type) => made.has(type));
    };
    expect(await networkUse([], /the host "127.1" is not this computer/)).toEqual([]);
    expect(await networkUse([OTHER_HOST], /closed the connection/)).toEqual(['GETADDRINFOREQWRAP', 'TCPWRAP']);
  });

  it.each([
    ['launch.json', {}, 0],
    ['the flag', { flags: ['--allow-vice-host', OTHER_HOST] }, 1],
    ['the variable', { env: { BREADBIN_ALLOWED_VICE_HOSTS: `lab.example, ${OTHER_HOST}` } }, 1],
  ])('is reached only if the user allows it: %s', async (_, options, expected) => {
    let connections = 0;
    const { port } = await serve((socket) => {
      connections++;
      socket.end();
    });
    const dap = new Dap('.', options);
    await dap.initialize();
    const claims = { host: OTHER_HOST, allowedHosts: [OTHER_HOST], allowedViceHosts: [OTHER_HOST] };
    await expect(dap.attach(port, undefined, claims)).rejects.toThrow(
      expected ? /closed the connection/ : /not this computer/,
    );
    expect(connections).toBe(expected);
  });
});

describe('package.json', () => {
  it('declares the attributes that attach takes', () => {
    const { properties } = manifest.contributes.debuggers[0].configurationAttributes.attach;
    expect(Object.keys(properties).sort()).toEqual(Object.keys(ATTACH_ARGUMENTS.shape).sort());
  });

  it('keeps the allowed hosts out of workspace settings', () => {
    expect(manifest.contributes.configuration.properties['breadbin.allowedViceHosts'].scope).toBe('machine');
  });
});
