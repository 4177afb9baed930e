import { z } from 'zod';
import type { Context } from '../../debugger/context';
import { waitingFor } from '../../debugger/start-up';
import { UserError } from '../../source/errors';
import { isLoopback } from '../../vice/allowed-hosts';
import { DEFAULT_HOST, DEFAULT_PORT } from '../../vice/connect';
import { describeLocation, describeStop, registerLine } from '../describe';
import { type Scene, tool } from '../tool';
import { ToolError } from '../tool-error';

const status = tool({
  name: 'status',
  title: 'Machine status',
  description:
    'Says which machine and program the tools act on, whether it runs, and where and why it stopped. In the editor, this shows where the user stopped.',
  input: {},
  effect: 'reads',
  interrupts: true,
  needsNoMachine: true,
  run(_, scene) {
    const { debuggee, connection, roots } = scene;
    const { lostBecause } = connection;
    if (lostBecause !== undefined) {
      const hint = 'connect attaches to VICE again, and disconnect returns to the built-in machine.';
      return { connected: false, running: false, message: lostBecause, hint };
    }
    const { isRunning, view, target, context } = debuggee;
    const { path, image, cartridge } = context.program;
    return {
      connected: true,
      running: isRunning,
      target: target.name,
      ...connection.vice,
      inEditor: connection.isInEditor,
      canGoBack: target.past !== undefined,
      program: image || cartridge ? roots.show(path) : undefined,
      roots: roots.folders,
      waitingFor: waitingFor(view),
      stop: isRunning ? undefined : describeStop(scene, debuggee.lastStop),
      location: describeLocation(scene),
      registers: registerLine(scene),
      cycle: view.cycle,
      raster: view.beam(),
    };
  },
});

const connect = tool({
  name: 'connect',
  title: 'Connect to VICE',
  description:
    'Attaches to a running VICE through its binary monitor. Not needed for the built-in C64. With no arguments it tries 127.0.0.1:6502, and stays on the built-in machine if nothing answers.',
  input: {
    host: z.string().min(1).max(255).optional().describe('Loopback, unless the user has allowed another host.'),
    port: z.int().min(1).max(65535).optional(),
  },
  effect: 'destroys',
  needsNoMachine: true,
  async run(given, scene) {
    const { connection, settings } = scene;
    const isNamed = given.host !== undefined || given.port !== undefined;
    const address = {
      host: DEFAULT_HOST,
      port: settings.vicePort ?? DEFAULT_PORT,
      ...(isNamed ? given : connection.vice),
    };
    const isAttached = connection.isOnVice && connection.lostBecause === undefined;
    const isThere =
      isAttached && (!isNamed || (address.host === connection.vice?.host && address.port === connection.vice.port));
    const before = scene.debuggee.context;
    try {
      if (!isThere)
        await connection.attach(address, settings, scene.roots.firstFolder).finally(() => resumeIfNew(scene, before));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (isNamed) {
        const suggestion = isLoopback(address.host)
          ? `Start x64sc with -binarymonitor -binarymonitoraddress ip4://127.0.0.1:${address.port}, or do without connect: the built-in machine is ready.`
          : 'Only the user can allow another host and start VICE there. The built-in machine needs no connect.';
        throw new ToolError('CONNECTION_FAILED', error.message, suggestion);
      }
    }
    connection.wasAskedFor = true;
    const where = `${address.host}:${address.port}`;
    const message = connection.isOnVice
      ? 'Attached to VICE'
      : `No VICE answers at ${where}, so the tools use the built-in C64`;
    return { connected: true, ...address, target: scene.debuggee.target.name, message };
  },
});

const disconnect = tool({
  name: 'disconnect',
  title: 'Disconnect from VICE',
  description:
    'Lets VICE run on by itself, and returns to a fresh built-in C64. On the built-in machine it changes nothing.',
  input: {},
  effect: 'changes',
  needsNoMachine: true,
  async run(_, scene) {
    const { connection, settings, roots } = scene;
    const { isOnVice, wasAskedFor, lostBecause } = connection;
    connection.wasAskedFor = false;
    const before = scene.debuggee.context;
    if (isOnVice) await connection.openBuiltIn(settings, roots.firstFolder);
    resumeIfNew(scene, before);
    const message = isOnVice ? 'VICE is let go, and the tools use the built-in C64' : 'The built-in C64 stays as it is';
    return { disconnected: true, wasConnected: (isOnVice || wasAskedFor) && lostBecause === undefined, message };
  },
});

/** A machine is opened stopped, and one that a person can see should not be left so. */
function resumeIfNew({ connection, debuggee }: Scene, before: Context): void {
  // A run that fails ends in a stop with the reason, which the next call reports.
  if (connection.isWatched && debuggee.context !== before) debuggee.continue().catch(() => undefined);
}

export const SESSION_TOOLS = [status, connect, disconnect];
