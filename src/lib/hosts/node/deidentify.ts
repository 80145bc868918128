// De-identification as the library and the command take it.
import { basename } from 'node:path';
import { loadDeidentifier, type Deidentifier } from '../../engine/deidentify/deidentifier';
import { removeLeaks } from '../../engine/deidentify/leaks';
import { daysFor, patientsWithin } from '../../engine/deidentify/patients';
import { keyedHash, newLinkageKey, type KeyedHash } from '../../engine/linkage/digests';
import { RecentlyUsed } from '../../engine/plan/collections';
import { presetOf, PRESETS, type Deidentification, type Preset } from '../../engine/recipe/recipe';
import { parseRules, readRules, releaseOfRules } from '../../engine/recipe/rules';
import { textIn } from '../../fhir/json';
import { loadDefinitions, walk, type Definitions } from '../../fhir/model/definitions';
import { isResource, LIKELIEST_FIRST, RELEASES, type Release, type Resource } from '../../fhir/resource';
import { listChoices } from '../../fhir/wording';
import { badInput, readText, statOf } from './files';

export interface DeidentifyOptions {
  /** By default the rules' own, or else the one whose model knows most of the resource. */
  release?: Release;
  /** A secret of at least 16 characters, for the same pseudonyms and shifts in another process. */
  key?: string;
}

const SHORTEST_KEY = 16;
/** Nobody has this key once the process has ended, so what is made with it is as good as random. */
const hashWithRandomKey = keyedHash(newLinkageKey());
/** Rules take far longer to compile than to apply. */
const compiled = new RecentlyUsed<string, Promise<Deidentifier>>(16);

/**
 * Gives a de-identified copy of a resource or a Bundle. `rules` is a preset's name, or a parsed file of rules. Rejects
 * for bad input (with the `code` "bad-input"), and if a rule fails.
 */
export async function deidentify<T extends { resourceType: string }>(
  resource: T,
  rules: Preset | object,
  options: DeidentifyOptions = {},
): Promise<T> {
  const given = resource as unknown as Resource;
  if (!isResource(given)) throw badInput('Give a FHIR resource: an object with a resourceType.');
  const how = typeof rules === 'string' ? presetNamed(rules) : parseRules(rules);
  const { release = releaseOfRules(how), key } = checkOptions(options);
  const definitions = await (release ? loadDefinitions(release) : likeliestModel(given));
  // Safe Harbor allows no code that can be made again from an identifier.
  const hash: KeyedHash =
    key === undefined || presetOf(how) === 'safe-harbor'
      ? hashWithRandomKey
      : keyedHash(new TextEncoder().encode(key));
  const setting = { definitions, hash, now: Date.now(), isInJob: false };
  const name = JSON.stringify([how, definitions.release, hash(''), new Date(setting.now).toDateString()]);
  const deidentifier = await compiled.get(name, () => loadDeidentifier(how, setting));

  const id = textIn(given.id);
  const patientsOf = patientsWithin(given, { id });
  const daysOf = (one: Resource): number | undefined => {
    const [only, other] = patientsOf(one);
    return only === undefined || other !== undefined ? undefined : daysFor(hash, only);
  };
  const result = deidentifier(given, { id, daysOf }) as Resource;
  removeLeaks(given, result, how, setting);
  return result as unknown as T;
}

function presetNamed(name: string): Preset {
  const preset = PRESETS.find((one) => one === name);
  if (preset) return preset;
  throw badInput(`There is no preset "${name}". Give ${listChoices(PRESETS)}, or a parsed file of rules.`);
}

/** A mistyped `key` would give other pseudonyms in each run. */
function checkOptions(options: DeidentifyOptions): DeidentifyOptions {
  if (Object(options) !== options)
    throw badInput("The options must be an object, such as { release: 'R5' }.");
  const { release, key, ...rest } = options;
  const [unknown] = Object.keys(rest);
  if (unknown) throw badInput(`There is no option "${unknown}". The options are release and key.`);
  if (release !== undefined && !RELEASES.includes(release))
    throw badInput(`The option release must be ${listChoices(RELEASES)}.`);
  if (key !== undefined && (typeof key !== 'string' || key.length < SHORTEST_KEY))
    throw badInput(`The option key must be a secret text of at least ${SHORTEST_KEY} characters.`);
  return options;
}

async function likeliestModel(resource: Resource): Promise<Definitions> {
  let best = { unknown: Infinity, definitions: await loadDefinitions('R4') };
  for (const release of LIKELIEST_FIRST) {
    const definitions = await loadDefinitions(release);
    const unknown = walk(definitions, resource).filter(({ type }) => type === undefined).length;
    if (unknown < best.unknown) best = { unknown, definitions };
    if (unknown === 0) break;
  }
  return best.definitions;
}

/** What `--deidentify` stands for: a preset, or the rules in a file. */
export async function readDeidentification(text: string): Promise<Deidentification> {
  const preset = PRESETS.find((name) => name === text);
  if (preset) return preset;
  if (await statOf(text)) return readRules(await readText(text), basename(text));
  throw badInput(
    `--deidentify takes ${PRESETS.join(', ')} or a file of rules, and there is no file "${text}".`,
  );
}
