import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    codeServer: string;
    extensionsDir: string;
  }
}

/** Installs breadbin.vsix, and nothing else, into a clean VS Code. */
export default function installExtension({ provide }: TestProject) {
  const codeServer = join(process.env.VSCODE_DIR ?? join(homedir(), '.cache/breadbin/vscode'), 'code-server');
  if (!existsSync(codeServer)) throw new Error(`There is no ${codeServer}: run .ci/install-vscode.sh with its folder.`);
  const home = mkdtempSync(join(tmpdir(), 'breadbin-vscode-'));
  const extensionsDir = join(home, 'extensions');
  const folders = [
    '--config',
    join(home, 'config.yaml'),
    '--user-data-dir',
    join(home, 'data'),
    '--extensions-dir',
    extensionsDir,
  ];
  execFileSync(codeServer, [...folders, '--install-extension', resolve('breadbin.vsix')], {
    env: { ...process.env, EXTENSIONS_GALLERY: '{}' },
  });
  provide('codeServer', codeServer);
  provide('extensionsDir', extensionsDir);
  return () => rmSync(home, { recursive: true, force: true });
}
