// Writes the extension's page. The Marketplace cannot follow relative links, and the package names no repository.
import { readFileSync, writeFileSync } from 'node:fs';

const page = readFileSync('README.md', 'utf8')
  .replace(/^!\[.*\]\((?!https:).*\)\n+/gm, '')
  .replace(/\[([^\]]+)\]\((?!https:)([^)]+)\)/g, '$1 (`$2`)');
writeFileSync('dist/marketplace.md', page);
