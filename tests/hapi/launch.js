// Builds and starts the two HAPI servers of server/.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findExecutable } from '../../tools/setup/find-executable.js';
import { run } from '../../tools/setup/run.js';

const RELEASES = ['STU3', 'R4', 'R5'];
const PROJECT = fileURLToPath(new URL('server', import.meta.url));
const SOURCES = join(PROJECT, 'src/main/java/ferry');
const OUTPUT = join(PROJECT, 'target');
const JVM_OPTIONS = [
  '-Xmx3g',
  // The optimising compiler costs a short run more than it gives back.
  '-XX:TieredStopAtLevel=1',
  '-XX:ReservedCodeCacheSize=240m',
  '-XX:+UseParallelGC',
  '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
];

/** @typedef {{ source: string, target: string, stop(): Promise<void> }} Servers */

/**
 * The servers that HAPI_SOURCE and HAPI_TARGET name, or else two new ones.
 * @param {{ release?: string }} [options]
 * @returns {Promise<Servers>}
 */
export async function startHapi(options) {
  if (!process.env.HAPI_SOURCE && !process.env.HAPI_TARGET) return launchHapi(options);
  return { source: baseIn('HAPI_SOURCE'), target: baseIn('HAPI_TARGET'), stop: async () => {} };
}

/**
 * Two empty servers on free ports. `ended` settles when they are gone, whatever the cause.
 * @param {{ release?: string, isWipeable?: boolean, hasNarratives?: boolean, databases?: { source: string, target: string } }} [options]
 *   `databases` has JDBC URLs. Without it, each server has an H2 database in memory.
 * @returns {Promise<Servers & { ended: Promise<unknown>, log(): string }>}
 */
export async function launchHapi({
  release = 'R4',
  isWipeable = false,
  hasNarratives = true,
  databases,
} = {}) {
  if (!RELEASES.includes(release)) throw new Error(`The release must be one of ${RELEASES.join(', ')}.`);
  const java = requireTool('java', 'a JDK, 17 or later');
  const options = [...JVM_OPTIONS, `-Dferry.wipeable=${isWipeable}`, `-Dferry.narratives=${hasNarratives}`];
  const urls = ['source', 'target'].map(
    (name) => databases?.[name] ?? `jdbc:h2:mem:${name};DB_CLOSE_DELAY=-1`,
  );
  const jvm = spawn(java, [...options, '-cp', build(), 'ferry.Main', release, ...urls]);
  const ended = once(jvm, 'close');
  let log = '';
  jvm.stderr.on('data', (chunk) => (log = (log + chunk).slice(-20_000)));

  for await (const line of createInterface(jvm.stdout)) {
    const [word, source = '', target = ''] = line.split(' ');
    if (word !== 'ready') continue;
    jvm.stdout.resume();
    const stop = async () => {
      jvm.stdin.destroy();
      await ended;
    };
    return { source, target, stop, ended, log: () => log };
  }
  await ended;
  throw new Error(`HAPI did not start.\n${log}`);
}

/** HAPI's R4 parsers, with no server. `convert` answers in the order of its calls, with a `text` or an `error`. */
export function launchParsers() {
  const java = requireTool('java', 'a JDK, 17 or later');
  const jvm = spawn(java, [...JVM_OPTIONS, '-cp', build(), 'ferry.Rdf']);
  const replies = createInterface(jvm.stdout)[Symbol.asyncIterator]();
  let log = '';
  jvm.stderr.on('data', (chunk) => (log = (log + chunk).slice(-20_000)));
  return {
    /**
     * @param {string} text
     * @param {'json' | 'turtle'} from
     * @param {'json' | 'turtle'} to
     * @returns {Promise<{ text?: string, error?: string }>}
     */
    async convert(text, from, to) {
      jvm.stdin.write(`${JSON.stringify({ text, from, to })}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`HAPI's parsers have ended.\n${log}`);
      return JSON.parse(value);
    },
    stop: () => void jvm.stdin.end(),
  };
}

/** Gives the class path. Maven runs only if the project has changed or a jar is gone. */
function build() {
  const stampFile = join(OUTPUT, 'built-from.txt');
  const inputs = [join(PROJECT, 'pom.xml'), ...readdirSync(SOURCES).map((name) => join(SOURCES, name))];
  const stamp = createHash('sha256').update(inputs.map(read).join()).digest('hex');
  const jars = () => read(join(OUTPUT, 'classpath.txt')).split(delimiter);

  if (read(stampFile) !== stamp || !jars().every(existsSync)) {
    const maven = requireTool('mvn', 'Maven');
    console.error('Building the HAPI servers. The first time, Maven fetches their libraries...');
    if (!run(maven, ['--batch-mode', '--quiet', 'compile'], { cwd: PROJECT }))
      throw new Error('Maven could not build the HAPI servers. It needs a JDK, 17 or later.');
    writeFileSync(stampFile, stamp);
  }
  return [join(OUTPUT, 'classes'), ...jars()].join(delimiter);
}

/** @param {string} path */
function read(path) {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/**
 * @param {string} command
 * @param {string} product
 */
function requireTool(command, product) {
  const path = findExecutable(command);
  if (path) return path;
  throw new Error(
    `HAPI needs ${product}, and "${command}" is not on the PATH. On Debian: apt-get install default-jdk-headless maven`,
  );
}

/**
 * Tests write to these servers, so a slip must not aim them at a real one.
 * @param {string} variable
 */
function baseIn(variable) {
  const text = process.env[variable] ?? '';
  if (URL.canParse(text) && ['127.0.0.1', 'localhost', '[::1]'].includes(new URL(text).hostname))
    return text.replace(/\/+$/, '');
  throw new Error(`Set both HAPI_SOURCE and HAPI_TARGET to base URLs on loopback. ${variable} is "${text}".`);
}
