import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { folderWith, ROOT } from '../support/folders';

export const X64SC = process.env.X64SC;

/** A server on a free loopback port, closed with its sockets when the test ends. */
export async function serve(onSocket: (socket: Socket) => void) {
  const sockets: Socket[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on('error', () => undefined));
    onSocket(socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { port: (server.address() as AddressInfo).port, server, sockets };
}

export async function freePort() {
  const { port, server } = await serve(() => undefined);
  await once(server.close(), 'close');
  return port;
}

/** Starts x64sc on Breadbin's own firmware and with no drive, so that nothing it sends is Commodore's. */
export async function startX64sc(flags: string[] = []) {
  const firmware = readFileSync(join(ROOT, 'dist/firmware.bin'));
  const roms = {
    kernal: firmware.subarray(0, 0x2000),
    basic: firmware.subarray(0x2000, 0x4000),
    chargen: firmware.subarray(0x4000),
  };
  const port = await freePort();
  const args = [
    ...'-default +logcolorize +sound -model c64 -drive8type 0'.split(' '),
    ...flags,
    ...Object.keys(roms).flatMap((name) => [`-${name}`, `./${name}`]),
    // Random bytes in RAM would make every recording large.
    ...'-raminitrandomchance 0 -raminitstartrandom 0 -raminitrepeatrandom 0'.split(' '),
    ...['-binarymonitor', '-binarymonitoraddress', `ip4://127.0.0.1:${port}`],
  ];
  const process = spawn(X64SC!, args, { cwd: folderWith(roms), stdio: 'ignore' });
  onTestFinished(() => void process.kill('SIGKILL'));
  for (;;) {
    const socket = connect(port, '127.0.0.1');
    const isListening = await once(socket, 'connect').then(Boolean, () => false);
    socket.destroy();
    if (isListening) return { port, process };
    if (process.exitCode !== null) throw new Error(`x64sc ended with code ${process.exitCode}`);
    await sleep(100);
  }
}
