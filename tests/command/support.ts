// The built command as a child process, in a folder of its own, and sandboxes without CORS on loopback.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inspect } from 'node:util';
import { stringify } from 'lossless-json';
import { listen } from '../../tools/sandbox';
import { testServer } from '../support/server';
import { newStorage } from '../support/stores';

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

export const hasTerminal = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;

export const ndjson = (resources) => resources.map((resource) => `${stringify(resource)}\n`).join('');

/** `later` takes what must be done when the test ends. */
export async function serve(later, options = {}) {
  const server = testServer(options);
  const { origin, close } = await listen(async (request) => server.handle(request), { cors: false });
  later(close);
  return Object.assign(server, { origin, base: `${origin}/fhir`, close });
}

/** Its home, working folder and state are all in one temporary folder. It inherits no proxy and no secret. */
export function commandIn(later, command = [process.execPath, join(DIST, 'ferry.js')]) {
  const folder = mkdtempSync(join(tmpdir(), 'ferry-command-'));
  const state = join(folder, 'state');
  const children = [];
  later(async () => {
    for (const { child, ended } of children) await (child.kill('SIGKILL'), ended);
    rmSync(folder, { recursive: true, force: true });
  });

  function launch([program, ...args], env = {}, stdin = 'ignore') {
    const child = spawn(program, args, {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: folder, FERRY_STATE: state, ...env },
      stdio: [stdin, 'pipe', 'pipe'],
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = new Promise((resolve) =>
      child.on('close', (status, signal) =>
        resolve({ status, signal, ...output, text: output.stdout + output.stderr }),
      ),
    );
    const printed = async (text) => {
      while (!(output.stdout + output.stderr).includes(text) && child.exitCode === null && !child.signalCode)
        await new Promise((resolve) => setTimeout(resolve, 10));
    };
    children.push({ child, ended });
    return { child, ended, printed };
  }

  const start = (args, env) => launch([...command, ...args], env);
  const run = (args, env) => start(args, env).ended;
  return {
    folder,
    state,
    launch,
    start,
    run,
    /** Fails unless standard output is one JSON value. */
    async json(args, env) {
      const result = await run([...args, '--json'], env);
      return { ...JSON.parse(result.stdout), status: result.status, text: result.text };
    },
    /** On a pseudo-terminal, through util-linux's `script`. */
    onTerminal(args) {
      const line = [...command, ...args].map((word) => `'${word}'`).join(' ');
      return launch(['script', '-qec', `exec ${line}`, '/dev/null'], { TERM: 'xterm' }, 'pipe');
    },
    path: (name) => join(folder, name),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content);
      }
    },
    /** All bytes in the state folder. */
    stored: () =>
      readdirSync(state, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
        .join(''),
    /** The same, and all that its keys open. */
    async unsealed() {
      const storage = newStorage({ folder: state });
      const { tables } = await storage.dump().finally(storage.dispose);
      const options = { depth: null, maxArrayLength: null, maxStringLength: null };
      return this.stored() + inspect(tables, options);
    },
  };
}

/** Has `act` run when the nth request that `matches` arrives. That request runs if `commits`, and gets no reply. */
export function onRequest(server, nth, matches, act, commits = true) {
  let count = 0;
  server.intercept = async (call, forward) => {
    if (!matches(call) || ++count !== nth) return forward();
    if (commits) await forward();
    await act();
    throw new TypeError('connection dropped');
  };
}

/** Runs the command, and kills it at that request. */
export function killedAt(ferry, args, server, nth, matches = ({ hasData }) => hasData, commits = true) {
  const { child, ended } = ferry.start(args);
  onRequest(server, nth, matches, () => (child.kill('SIGKILL'), ended), commits);
  return ended.finally(() => (server.intercept = (_, forward) => forward()));
}

/** The files that the manifests in a folder list, by round, each with its text. */
export function readFolder(folder) {
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const rounds = [];
  for (const name of readdirSync(folder).filter((one) => one.endsWith('manifest.json')))
    for (const { extension, ...file } of JSON.parse(read(name)).output)
      (rounds[extension.round] ??= []).push({ ...file, text: read(file.url) });
  return rounds.filter(Boolean);
}
