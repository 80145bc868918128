import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/**
 * @typedef {{ version?: string, integrity?: string, optional?: boolean, extraneous?: boolean }} LockEntry
 * @typedef {Record<string, LockEntry>} Packages
 */

/**
 * Compares the lock file with the record that npm leaves in node_modules when an install completes.
 * @param {string} root
 */
export function dependenciesMatchLock(root) {
  const record = join(root, 'node_modules', '.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = readPackages(record);
  const locked = readPackages(join(root, 'package-lock.json'));

  const hasEveryLocked = Object.entries(locked).every(([path, wanted]) => {
    if (!path.startsWith('node_modules/')) return true;
    const found = installed[path];
    // npm leaves out the binaries of other platforms, and entries that nothing depends on.
    if (!found) return Boolean(wanted.optional || wanted.extraneous);
    return (
      found.version === wanted.version && found.integrity === wanted.integrity && existsSync(join(root, path))
    );
  });
  return hasEveryLocked && Object.keys(installed).every((path) => path in locked);
}

/**
 * @param {string} lockFile
 * @returns {Packages}
 */
function readPackages(lockFile) {
  return JSON.parse(readFileSync(lockFile, 'utf8')).packages ?? {};
}
