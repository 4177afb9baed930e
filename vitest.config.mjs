import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

const source = join(import.meta.dirname, 'src');

/** Sends imports of `src/` to the modules that test/support/build.ts compiles from it. */
const compiledSource = {
  name: 'compiled-source',
  enforce: 'pre',
  resolveId(id, importer) {
    const path = importer && id.startsWith('.') ? relative(source, resolve(dirname(importer), id)) : '..';
    return path.startsWith('..') ? undefined : join(import.meta.dirname, 'out', 'src', `${path}.mjs`);
  },
};

export default defineConfig({
  plugins: [compiledSource],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    globalSetup: ['test/support/build.ts'],
    setupFiles: ['test/support/seed.ts'],
    server: { deps: { external: [/\/out\/src\//] } },
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
