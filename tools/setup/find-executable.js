import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';

/**
 * @param {string} command A path, or a name to look up on PATH.
 * @returns {string | undefined} Its absolute path.
 */
export function findExecutable(command) {
  const isName = basename(command) === command;
  const folders = isName ? (process.env.PATH ?? '').split(delimiter).filter(Boolean) : ['.'];
  const suffixes = process.platform === 'win32' ? ['', '.exe'] : [''];
  return folders
    .flatMap((folder) => suffixes.map((suffix) => resolve(folder, command + suffix)))
    .find(isExecutable);
}

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
