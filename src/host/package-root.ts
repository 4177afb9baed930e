import { existsSync } from 'node:fs';
import { dirname, join, normalize } from 'pathe';

/** The folder that holds `package.json`, `dist/` and `firmware/`, wherever Breadbin is installed. */
export function packageRoot(): string {
  for (let folder = normalize(__dirname); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
  }
  throw new Error(`Breadbin's package.json is not above ${__dirname}`);
}
