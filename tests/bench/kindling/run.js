import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { digestOf } from '../data/dataset.js';
import { CACHE } from '../files.js';

const REQUIREMENTS = fileURLToPath(new URL('requirements.txt', import.meta.url));
const SCRIPT = fileURLToPath(new URL('transfer.py', import.meta.url));
const CAP_SECONDS = 900;

export const KINDLING_VERSION = /fhir-kindling==(\S+)/.exec(readFileSync(REQUIREMENTS, 'utf8'))[1];

/** The Python of a virtual environment, which is made on first use. */
function python() {
  const folder = join(CACHE, `kindling-${digestOf([readFileSync(REQUIREMENTS)])}`);
  const executable = join(folder, process.platform === 'win32' ? 'Scripts/python' : 'bin/python');
  if (existsSync(join(folder, 'installed'))) return executable;
  console.error('Installing fhir-kindling...');
  execFileSync('python3', ['-m', 'venv', '--clear', folder]);
  const flags = ['--quiet', '--disable-pip-version-check'];
  execFileSync(executable, ['-m', 'pip', 'install', ...flags, '--requirement', REQUIREMENTS]);
  writeFileSync(join(folder, 'installed'), '');
  return executable;
}

/** Gives `{ seconds }`, with `isCapped` if it was stopped, or else the `{ error }` that it raised. */
export async function runKindling(source, target) {
  const env = { ...process.env, no_proxy: '127.0.0.1', NO_PROXY: '127.0.0.1' };
  const child = spawn(python(), [SCRIPT, source.base, target, ...source.types], { env });
  const ended = once(child, 'close');
  const kill = () => child.kill();
  process.on('exit', kill);
  let log = '';
  let result, cap;
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-2000)));
  // The clock starts after Python's imports.
  for await (const line of createInterface(child.stdout)) {
    const [word, rest] = line.split(/ (.*)/);
    if (word === 'started') cap = setTimeout(kill, CAP_SECONDS * 1000);
    if (word === 'seconds') result = { seconds: Number(rest) };
    if (word === 'failed') result = { error: rest };
  }
  await ended;
  clearTimeout(cap);
  process.off('exit', kill);
  if (!result && !child.killed) throw new Error(`fhir-kindling ended without a result.\n${log}`);
  return result ?? { seconds: CAP_SECONDS, isCapped: true };
}

/** For data that it has to copy. */
export async function timeKindling(source, target) {
  const result = await runKindling(source, target);
  if (result.error) throw new Error(`fhir-kindling failed: ${result.error}`);
  return result;
}
