import { execFileSync } from 'node:child_process';

/** Tests use the firmware, the command and the servers as the build makes them. */
export default function build() {
  execFileSync(process.execPath, ['esbuild.mjs'], { stdio: 'inherit' });
}
