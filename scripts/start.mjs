// Opens VS Code on examples/ with the extension loaded. Where there is no `code` command, debugs an example headlessly.
import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient.js';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

const root = join(import.meta.dirname, '..');
const program = join(root, 'examples', 'sprites.asm');

function openVsCode() {
  const args = [`--extensionDevelopmentPath=${root}`, join(root, 'examples'), program];
  const shell = process.platform === 'win32';
  return spawnSync('code', shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: 'ignore' }).status === 0;
}

async function debugHeadlessly() {
  const adapter = spawn(process.execPath, [join(root, 'dist', 'cli.js'), 'dap'], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const client = new ProtocolClient();
  client.connect(adapter.stdout, adapter.stdin);
  const ask = async (command, args) => (await client.send(command, args)).body;
  const lines = readFileSync(program, 'utf8').split('\n');
  const breakpoint = { line: lines.findIndex((text) => text.includes('sta SPRITE_X,y')) + 1, hitCondition: '400' };

  await ask('initialize', { adapterID: 'c64' });
  await ask('launch', { program, warp: true });
  await ask('setBreakpoints', { source: { path: program }, breakpoints: [breakpoint] });
  await Promise.all([once(client, 'stopped'), ask('configurationDone')]);

  console.log(`Stopped at a breakpoint in ${relative(root, program)}\n\nCall stack`);
  const { stackFrames } = await ask('stackTrace', { threadId: 1 });
  for (const { name, source, line } of stackFrames) {
    console.log(`  ${name.padEnd(24)}${source.name}:${line}  ${lines[line - 1].trim()}`);
  }
  const [registers] = (await ask('scopes', { frameId: stackFrames[0].id })).scopes;
  console.log(`\n${registers.name}`);
  for (const { name, value } of (await ask('variables', registers)).variables)
    console.log(`  ${name.padEnd(24)}${value}`);

  const path = join(root, 'out', 'screenshot.png');
  await ask('breadbin.screenshot', { path });
  console.log(`\nThe screen is in ${relative(root, path)}`);
  await ask('disconnect');
}

if (openVsCode()) {
  console.log('VS Code is opening on examples/. Set a breakpoint in sprites.asm and press F5.');
} else {
  console.log('There is no "code" command here, so an example is debugged headlessly.\n');
  await debugHeadlessly();
}
