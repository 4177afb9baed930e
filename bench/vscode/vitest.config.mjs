import { defineConfig } from 'vitest/config';
import e2e from '../../test/e2e/vitest.config.mjs';

export default defineConfig({
  test: { ...e2e.test, include: ['bench/vscode/*.mjs'], exclude: ['**/*.config.mjs'], testTimeout: 900_000 },
});
