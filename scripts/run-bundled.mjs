// Bundles a TypeScript entry point into out/ and runs it. Loaders that wrap each module make the emulator much slower.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { basename, dirname, join } from 'node:path';

const [entry, ...args] = process.argv.slice(2);
const outfile = join(import.meta.dirname, '..', 'out', `${basename(dirname(entry))}.js`);
await build({ entryPoints: [entry], outfile, bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' });
process.exit(spawnSync(process.execPath, [outfile, ...args], { stdio: 'inherit' }).status ?? 1);
