// The built command, in a process of its own. Its clock runs from the start of that process to the end.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { ROOT } from '../../../tools/setup/run.js';
import { scratchFolder } from '../files.js';
import { within } from '../time-cap.js';
import { DEFAULT_CAP_SECONDS } from './job.js';

const COMMAND = join(ROOT, 'dist', 'ferry.js');
const TELL_USAGE = new URL('tell-usage.js', import.meta.url).href;
/** The user's credentials and proxies are not for the benchmark's servers. */
const INHERITED = Object.entries(process.env).filter(([name]) => !/^FERRY_|_PROXY$/i.test(name));
const KEPT_CHARACTERS = 4000;

/** Gives `use` an empty state folder, for commands that follow each other. */
export async function withState(use) {
  const folder = scratchFolder();
  try {
    return await use(join(folder.path, 'state'));
  } finally {
    folder.remove();
  }
}

/** The command line for `{ files }` or `{ source: { base, types } }`, which may name a preset in `deidentify`. */
export function copyArguments({ files, source, deidentify }, target, subcommand = 'copy') {
  const searches = source?.types.flatMap((type) => ['--search', type]) ?? [];
  const preset = deidentify ? ['--deidentify', deidentify] : [];
  return [subcommand, ...(files ?? [source.base]), target, ...searches, ...preset];
}

/** One job with the defaults: for the command what `runFerry` is for the tab. */
export const copyByCommand = (input, target, settings) => runCommand(copyArguments(input, target), settings);

/**
 * Gives `{ seconds, cpuSeconds, megabytes }`, and throws unless the command ends with status 0. The settings:
 * `state` is a folder from `withState`, and without it the command gets a new one. `onOutput` is given standard output
 * in pieces. `env` adds variables. `profile` is the path for a .cpuprofile.
 */
export async function runCommand(args, settings = {}) {
  const { state, onOutput, env, profile, capSeconds = DEFAULT_CAP_SECONDS } = settings;
  if (!state) return withState((folder) => runCommand(args, { ...settings, state: folder }));
  if (!existsSync(COMMAND)) throw new Error(`${COMMAND} is missing. Run "npm run build".`);
  const profiles = profile && scratchFolder();
  const flags = [
    '--import',
    TELL_USAGE,
    ...(profile ? ['--cpu-prof', `--cpu-prof-dir=${profiles.path}`] : []),
  ];

  const start = performance.now();
  const child = spawn(process.execPath, [...flags, COMMAND, ...args], {
    env: { ...Object.fromEntries(INHERITED), FERRY_STATE: state, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const ended = once(child, 'close');
  const usage = text(child.stdio[3]);
  let log = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (piece) => (log = (log + piece).slice(-KEPT_CHARACTERS)));
  if (onOutput) child.stdout.on('data', onOutput);
  const kill = () => child.kill('SIGKILL');
  process.prependListener('exit', kill);
  try {
    const [status, signal] = await within(capSeconds, ended);
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0)
      throw new Error(`"ferry ${args[0]}" ended with ${signal ?? `status ${status}`}:\n${log}`);
    if (profile) saveProfiles(profiles, profile);
    return { seconds, ...JSON.parse(await usage) };
  } finally {
    kill();
    process.off('exit', kill);
    await ended;
  }
}

/** Node names a profile `CPU.date.time.process.thread.number`. A worker's gets its thread's number in its name. */
function saveProfiles(folder, path) {
  for (const name of readdirSync(folder.path)) {
    const thread = Number(name.split('.')[4]);
    const own = thread === 0 ? path : path.replace(/(\.cpuprofile)?$/, `.${thread}$&`);
    copyFileSync(join(folder.path, name), own);
  }
  folder.remove();
}
