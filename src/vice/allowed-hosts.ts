import { isIPv4 } from 'node:net';
import { UserError } from '../source/errors';

export const ALLOWED_HOSTS_VARIABLE = 'BREADBIN_ALLOWED_VICE_HOSTS';

/** Hosts from a variable's value, apart by commas or spaces. */
export function splitHosts(list = ''): string[] {
  return list.split(/[\s,]+/).filter(Boolean);
}

/** Judged by its spelling alone: what a name resolves to is not the user's decision. */
export function isLoopback(host: string): boolean {
  const name = plain(host);
  return name === 'localhost' || name === '::1' || (isIPv4(name) && name.startsWith('127.'));
}

/** What to connect to for a host, if the user allows it. */
export function permittedAddress(host: string, allowedHosts: readonly string[]): string {
  const name = plain(host);
  if (name === 'localhost') return '127.0.0.1';
  if (isLoopback(name) || (name !== '' && allowedHosts.some((allowed) => plain(allowed) === name))) return name;
  throw new UserError(
    `the host "${host}" is not this computer. To allow it, add it to "breadbin.allowedViceHosts" in your user settings, ` +
      `or outside VS Code give --allow-vice-host or set ${ALLOWED_HOSTS_VARIABLE}`,
  );
}

function plain(host: string): string {
  return host.toLowerCase().replace(/^\[(.*)\]$/, '$1');
}
