import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync } from 'node:fs';

/** Where `vitest.config.mjs` sends the tests' imports of `src/`. */
const COMPILED = 'out/src';

/**
 * Tests use the firmware, the command and the servers as the build makes them. They import `src/` compiled to native
 * modules too, because Vitest's own module wrappers make the emulator ten times slower.
 */
export default async function buildForTests() {
  execFileSync(process.execPath, ['esbuild.mjs'], { stdio: 'inherit' });
  const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  rmSync(COMPILED, { recursive: true, force: true });
  await build({
    entryPoints: sources.map((path) => `src/${path}`),
    outdir: COMPILED,
    outbase: 'src',
    outExtension: { '.js': '.mjs' },
    ...{ bundle: true, splitting: true, format: 'esm', platform: 'node', packages: 'external', sourcemap: true },
    define: { __dirname: 'import.meta.dirname' },
    logLevel: 'warning',
  });
}
