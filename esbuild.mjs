// Builds dist/: the firmware image, the command, the extension with its worker and server, and the webviews.
import { build } from 'esbuild';
import { createRequire } from 'node:module';

const common = { bundle: true, logLevel: 'warning', absWorkingDir: import.meta.dirname, legalComments: 'eof' };
const node = { ...common, platform: 'node', target: 'node20', external: ['vscode'], mainFields: ['module', 'main'] };

await Promise.all([
  build({ ...node, entryPoints: ['scripts/build-firmware.ts'], outdir: 'out' }),
  build({ ...node, entryPoints: { cli: 'src/cli/main.ts' }, outdir: 'dist', banner: { js: '#!/usr/bin/env node' } }),
]);

try {
  createRequire(import.meta.url)('./out/build-firmware.js').default();
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
