import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join, sep } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const IS_WINDOWS = process.platform === 'win32';

/** A user's shell has none of the checkout's tools on PATH, and nothing set by `npm run` or a git hook. */
function userEnvironment(): NodeJS.ProcessEnv {
  const isInherited = /^(npm_(package_|lifecycle_|command|config_(local_|global_)?prefix)|GIT_|PATH$)/i;
  const variables = Object.entries(process.env).filter(([name]) => !isInherited.test(name));
  const folders = (process.env.PATH ?? '').split(delimiter);
  const PATH = folders.filter((folder) => !folder.endsWith(`node_modules${sep}.bin`)).join(delimiter);
  return { ...Object.fromEntries(variables), PATH };
}

export async function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  const shell = IS_WINDOWS && /^npm$|ferry$/.test(program);
  const quoted = shell ? args.map((arg) => `"${arg}"`) : args;
  const { stdout } = await promisify(execFile)(program, quoted, { cwd, shell, env: userEnvironment() });
  return stdout;
}

/** What a fresh clone would hold if the working tree were committed: no dependencies and no build. */
async function copySources(workspace: string): Promise<string> {
  const sources = join(workspace, 'sources');
  const listing = await run(CHECKOUT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(CHECKOUT, file))) cpSync(join(CHECKOUT, file), join(sources, file));
  }
  return sources;
}

/** Returns the tarball's path. */
export async function pack(workspace: string): Promise<string> {
  await run(await copySources(workspace), 'npm', 'pack', '--pack-destination', workspace);
  const tarball = readdirSync(workspace).find((name) => name.endsWith('.tgz'));
  if (!tarball) throw new Error('npm pack made no tarball.');
  return join(workspace, tarball);
}

/** Returns the repository's URL. */
export async function commitToGit(workspace: string): Promise<string> {
  const sources = await copySources(workspace);
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  await run(sources, 'git', 'init');
  await run(sources, 'git', 'add', '--all');
  await run(sources, 'git', ...settings.flatMap((setting) => ['-c', setting]), 'commit', '-m', 'Snapshot');
  return `git+${pathToFileURL(sources)}`;
}

/** Returns the path of the `ferry` command. */
export async function installInProject(workspace: string, spec: string): Promise<string> {
  const project = join(workspace, 'project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, 'npm', 'install', '--no-audit', spec);
  return join(project, 'node_modules', '.bin', 'ferry');
}

/** Returns the path of the `ferry` command. */
export async function installGlobally(workspace: string, spec: string): Promise<string> {
  const prefix = join(workspace, 'global');
  await run(workspace, 'npm', 'install', '--no-audit', '--global', '--prefix', prefix, spec);
  return join(prefix, IS_WINDOWS ? '' : 'bin', 'ferry');
}

export interface RunningFerry {
  /** The first URL that the command printed. */
  url: string;
  stop(): Promise<void>;
}

export async function startFerry(command: string, cwd: string): Promise<RunningFerry> {
  const child = spawn(IS_WINDOWS ? `"${command}"` : command, ['--port', '0'], {
    cwd,
    env: userEnvironment(),
    shell: IS_WINDOWS,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  const stop = async (): Promise<void> => {
    // On Windows the child is a shell, and ending it alone would leave the server running.
    if (IS_WINDOWS) await run(cwd, 'taskkill', '/pid', String(child.pid), '/t', '/f');
    else child.kill();
    await exited;
  };
  for await (const line of createInterface(child.stdout)) {
    const [url] = /https?:\/\/\S+/.exec(line) ?? [];
    if (url) return { url, stop };
  }
  throw new Error('ferry ended without printing a URL.');
}
