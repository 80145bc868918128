import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(new URL('../..', import.meta.url)));

/**
 * Runs a program in the project's folder. Its output goes to stderr, since `npm pack` reports on stdout.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {boolean} Whether it succeeded.
 */
export function run(program, args, options) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: ['inherit', 2, 2], ...options });
  if (error) console.error(error.message);
  return status === 0;
}

/**
 * Runs a script of the project or of a dependency. Going through Node needs no shell on Windows.
 * @param {string} script Relative to the project's folder.
 * @param {string[]} args
 */
export function runScript(script, ...args) {
  return run(process.execPath, [join(ROOT, script), ...args]);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(message);
  process.exit(1);
}
