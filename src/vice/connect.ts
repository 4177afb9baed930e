import type { Debugger } from '../debugger/debugger';
import type { Target } from '../debugger/target';
import { emptyProgram, type Program } from '../program/program';
import { UserError } from '../source/errors';
import { isLoopback, permittedAddress } from './allowed-hosts';
import { Connection } from './protocol/connection';
import { Monitor } from './protocol/monitor';
import { Remote } from './remote';
import { ViceTarget } from './vice-target';

export const DEFAULT_HOST = '127.0.0.1';
export const DEFAULT_PORT = 6502;
const DEFAULT_TIMEOUT_MS = 5000;

export interface ViceOptions {
  host?: string;
  port?: number;
  /** Hosts besides loopback. They must come from the user, never from a project or an agent. */
  allowedHosts: readonly string[];
  /** How long VICE gets for each answer. */
  timeoutMs?: number;
}

/** Connects to a running VICE and leaves it stopped. VICE serves one debugger at a time, so close the last one first. */
export async function connectVice(options: ViceOptions): Promise<Target> {
  const { host = DEFAULT_HOST, port = DEFAULT_PORT, allowedHosts, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const address = permittedAddress(host, allowedHosts);
  if (!Number.isInteger(port) || port < 1 || port > 0xffff) throw new UserError(`${port} is not a port: give 1-65535`);
  const connection = new Connection(address, port, timeoutMs);
  const monitor = new Monitor(connection);
  try {
    await monitor.greet();
    return new ViceTarget(await Remote.open(monitor), isLoopback(host));
  } catch (error) {
    await monitor.resume().catch(() => undefined);
    await connection.close();
    throw error;
  }
}

/** Opens a program in VICE, or with none, whatever VICE is running. The debugger's last target is closed first. */
export async function attach(debuggee: Debugger, options: ViceOptions, program?: Program): Promise<void> {
  await debuggee.close();
  await openOnVice(debuggee, await connectVice(options), program);
}

/** With no program, VICE goes on with what it has. If the opening fails, VICE is let go. */
export async function openOnVice(debuggee: Debugger, target: Target, program?: Program): Promise<void> {
  try {
    await debuggee.open(target, program ?? emptyProgram('VICE', 'binary', { by: 'reset' }));
  } catch (error) {
    await target.dispose();
    throw error;
  }
}
