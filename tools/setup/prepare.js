// npm's prepare hook: builds whenever npm is about to pack or link the project.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runScript } from './run.js';

const { env } = process;
const isGlobal = env.npm_config_global === 'true' || env.npm_config_location === 'global';
const isInstall = env.npm_command === 'ci' || env.npm_command === 'install';
/** To install from git, npm runs `npm install` in a temporary clone, then calls this hook again to pack it. */
const isInstallInGitClone = isInstall && env._PACOTE_NO_PREPARE_ !== undefined;

/** @param {string | undefined} path */
function leadsHere(path) {
  return path !== undefined && existsSync(path) && realpathSync(path) === ROOT;
}

/**
 * The install in the clone inherits --global, so it puts a link to the clone where the package is about to
 * be unpacked. Left there, it would take the package with it when npm deletes the clone.
 */
function replaceGlobalLinkWithFolder() {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = env;
  if (!prefix || !name) return;
  const destination = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!leadsHere(destination) || !lstatSync(destination).isSymbolicLink()) return;
  unlinkSync(destination);
  mkdirSync(destination);
}

// Installing the project's own dependencies ships nothing, and whatever needs a build makes one.
const isInstallingDependencies = isInstall && !isGlobal && leadsHere(env.npm_config_local_prefix);

if (isGlobal && isInstallInGitClone) {
  replaceGlobalLinkWithFolder();
} else if (!isInstallingDependencies) {
  process.exitCode = runScript('tools/setup/install.js') && runScript('tools/setup/build.js') ? 0 : 1;
}
