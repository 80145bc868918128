import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { emitIndex, emitRelease, fileNamesOf, type Files } from './emit';
import { GeneratorError } from './error';
import { PackageCache } from './packages';
import { parseModel } from './parse';
import { readDefinitions } from './read';
import type { Settings } from './settings';

const USAGE = `Usage: npm run generate -- [options]

  --force         Download the packages again, whatever the cache holds
  --offline       Use the cache only
  --check         Write nothing, and fail if the output is stale
  --release NAME  Only this release. It may be repeated
  --help          Show this`;

const OPTIONS = {
  force: { type: 'boolean' },
  offline: { type: 'boolean' },
  check: { type: 'boolean' },
  release: { type: 'string', multiple: true },
  help: { type: 'boolean' },
} as const;

/** Runs the command, and gives what it has to say. */
export async function generate(args: string[], settings: Settings): Promise<string> {
  const all = Object.keys(settings.releases);
  const { force, offline, check, help, release: chosen = all } = parseOptions(args);
  if (help) return USAGE;
  if (force && offline)
    throw new GeneratorError('--force downloads and --offline does not. Give one of them.');
  const unknown = chosen.find((release) => !all.includes(release));
  if (unknown !== undefined)
    throw new GeneratorError(`"${unknown}" is not one of the releases: ${all.join(', ')}.`);

  const cache = new PackageCache(settings.cache, force ? 'force' : offline ? 'cache-only' : 'as-needed');
  const files = emitIndex(all);
  for (const [name, release] of Object.entries(settings.releases)) {
    if (!chosen.includes(name)) continue;
    const definitions = await readDefinitions(release, cache);
    const model = parseModel(name, definitions, { ...release, elementTypes: settings.elementTypes });
    for (const [file, text] of emitRelease(model, settings.names)) files.set(file, text);
  }

  const stale = findStale(settings.output, files, all.flatMap(fileNamesOf));
  if (stale.length === 0) return `${settings.output} is up to date.`;
  if (check)
    throw new GeneratorError(`Stale in ${settings.output}: ${stale.join(', ')}. Run "npm run generate".`);
  mkdirSync(settings.output, { recursive: true });
  for (const name of stale) {
    const [path, text] = [join(settings.output, name), files.get(name)];
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  return `Changed in ${settings.output}: ${stale.join(', ')}.`;
}

function parseOptions(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values'] {
  try {
    return parseArgs({ args, options: OPTIONS }).values;
  } catch (error) {
    throw new GeneratorError(`${(error as Error).message}\n\n${USAGE}`);
  }
}

/** The files that differ or are missing, and those of a release that the settings no longer have. */
function findStale(folder: string, files: Files, wanted: string[]): string[] {
  const present = existsSync(folder) ? readdirSync(folder) : [];
  const differs = ([name, text]: [string, string]): boolean =>
    !present.includes(name) || readFileSync(join(folder, name), 'utf8') !== text;
  const leftOver = present.filter((name) => /-(schema|types)\.ts$/.test(name) && !wanted.includes(name));
  return [...[...files].filter(differs).map(([name]) => name), ...leftOver];
}
