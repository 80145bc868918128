// Installs the dependencies, unless they already match the lock file.
import { dependenciesMatchLock } from './dependencies.js';
import { fail, ROOT, run } from './run.js';

// The flags override what an enclosing `npm install --global` or `npm pack --dry-run` puts in the environment.
const INSTALL =
  'npm ci --include=dev --global=false --location=project --dry-run=false --no-audit --no-fund --no-update-notifier';

if (!dependenciesMatchLock(ROOT)) {
  console.error('Installing dependencies...');
  // On Windows npm is a batch file, which only a shell can start.
  if (!run(INSTALL, [], { shell: true })) fail('The dependencies could not be installed.');
}
