// Checks a recipe and fills in its defaults, before anything is stored or sent.
import * as z from 'zod';
import { parseBase } from '../../client/connect';
import { FerryError } from '../../client/errors';
import { SHIFT_UNITS } from '../../fhir/dates';
import { isResourceName, RELEASES } from '../../fhir/resource';
import { listChoices } from '../../fhir/wording';
import { parseQuery, typesAskedFor } from '../sources/query';
import type { IdMode, Recipe, RecipeInput, Tag, TransformSpec } from './recipe';

// Zod would otherwise try `eval`, which the app's content security policy forbids.
z.config({ jitless: true });

const flag = z.boolean();
const texts = z.array(z.string());
const shift = z.strictObject({ amount: z.int().gt(-1e7).lt(1e7), unit: z.enum(SHIFT_UNITS) });
const tag = z.strictObject({ system: z.string(), code: z.string() });

/** static/recipe.schema.json is made from this. */
export const RECIPE_SCHEMA = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  source: z.union([
    z.strictObject({ url: z.string(), search: texts }),
    z.strictObject({ files: texts.min(1), dataSet: z.string().optional() }),
  ]),
  selection: z
    .strictObject({ limit: z.int().min(1), fetchMissing: flag, exclude: texts, keepDocuments: flag })
    .partial()
    .optional(),
  transforms: z.array(z.union([z.strictObject({ shift }), z.strictObject({ tag })])).optional(),
  target: z.union([
    z.strictObject({ url: z.string(), import: z.enum(['auto', 'hapi', 'azure', 'pathling']).optional() }),
    z.strictObject({
      zip: z.string().min(1),
      layout: z.enum(['post', 'put', 'ndjson']).optional(),
      format: z.enum(['json', 'xml']).optional(),
      release: z.enum(RELEASES).optional(),
    }),
  ]),
  options: z
    .strictObject({
      ids: z.enum(['assigned', 'derived', 'kept']),
      linkage: flag,
      strict: flag,
      provenance: flag,
      unresolved: z.enum(['hold', 'unlink', 'trust']),
      overwrite: flag,
      includeOtherPatients: flag,
      preferredCopies: texts,
      fileBases: z.record(z.string(), flag),
      joins: texts,
    })
    .partial()
    .optional(),
}) satisfies z.ZodType<RecipeInput>;

/** What a kind of target can do. */
export interface TargetFeatures {
  /** As it begins a sentence. */
  name: string;
  /** The first is the default. */
  ids: [IdMode, ...IdMode[]];
  linkage: boolean;
  provenance: boolean;
}

export function parseRecipe(
  input: unknown,
  featuresOf: (target: Recipe['target']) => TargetFeatures,
): Recipe {
  const given = checkShape(input);
  const [source, target] = [parseSource(given.source), parseTarget(given.target)];
  const { name, ids, ...can } = featuresOf(target);
  const { fetchMissing = true, ...selection } = given.selection ?? {};
  const { unresolved = 'hold', linkage = can.linkage, ids: idMode = ids[0], ...rest } = given.options ?? {};
  if (!ids.includes(idMode)) throw badInput(`${name} takes ${listChoices(ids)} ids, and not ${idMode} ones.`);
  if (linkage && !can.linkage) throw badInput(`${name} keeps no linkage.`);
  if (rest.provenance && !can.provenance) throw badInput(`${name} gets no Provenance.`);
  checkExclusions(source, selection.exclude ?? []);
  return {
    version: 1,
    source,
    selection: { ...selection, fetchMissing },
    transforms: parseTransforms(given.transforms ?? []),
    target,
    options: { ids: idMode, linkage, unresolved, ...rest },
  };
}

function checkShape(input: unknown): RecipeInput {
  const { version } = Object(input) as { version?: unknown };
  if (typeof version === 'number' && version > 1)
    throw badInput(`This recipe has version ${version}, so a newer Ferry made it. Use that Ferry.`);
  const { data, error } = RECIPE_SCHEMA.safeParse(input);
  if (data) return data;
  throw badInput(`The recipe is not valid. ${describeIssues(error.issues).join(' ')}`);
}

/** Of a union, only the form that comes nearest is described. */
function describeIssues(issues: z.core.$ZodIssue[], parent: PropertyKey[] = []): string[] {
  return issues.flatMap((issue) => {
    const path = [...parent, ...issue.path];
    const [nearest] =
      issue.code === 'invalid_union' ? issue.errors.toSorted((a, b) => a.length - b.length) : [];
    return nearest
      ? describeIssues(nearest, path)
      : `At ${z.core.toDotPath(path) || 'its top'}: ${issue.message}.`;
  });
}

function parseSource(source: Recipe['source']): Recipe['source'] {
  if (source.files) return { files: source.files, dataSet: source.dataSet?.trim() || undefined };
  const search = source.search.flatMap((text) => text.split(/[\r\n]+/)).map((line) => line.trim());
  const parsed = { url: parseBase('source', source.url), search: search.filter(Boolean) };
  parseQuery(parsed.search.join('\n'), parsed.url);
  return parsed;
}

function parseTarget(target: RecipeInput['target']): Recipe['target'] {
  if (!('zip' in target))
    return target.url === undefined ? target : { ...target, url: parseBase('target', target.url) };
  const { zip, layout = 'post', format = 'json', release = 'R4' } = target;
  if (layout === 'ndjson' && format === 'xml')
    throw badInput('NDJSON cannot hold XML. Choose bundles, or JSON.');
  return { zip, layout, format, release };
}

function checkExclusions(source: Recipe['source'], types: string[]): void {
  if (types.length === 0) return;
  if (source.files) throw badInput('Types can be excluded only from a source server, and not from files.');
  const odd = types.find((type) => !isResourceName(type));
  if (odd !== undefined)
    throw badInput(`"${odd}" cannot be excluded: it is not the name of a resource type, such as Provenance.`);
  for (const [type, line] of typesAskedFor(parseQuery(source.search.join('\n'), source.url))) {
    if (types.includes(type))
      throw badInput(`${type} is excluded, but "${line}" asks for it. Take out the one or the other.`);
  }
}

function parseTransforms(transforms: TransformSpec[]): TransformSpec[] {
  // A condition's dates are shifted with its resource, and two shifts do not add up to one.
  if (transforms.filter((transform) => 'shift' in transform).length > 1)
    throw badInput('A recipe shifts its dates only once.');
  for (const transform of transforms) if ('tag' in transform) checkTag(transform.tag);
  return transforms.filter((transform) => !('shift' in transform) || transform.shift.amount !== 0);
}

function checkTag({ system, code }: Tag): void {
  if (system === '' || code === '')
    throw badInput('A tag needs both a system and a code. Give both, or leave both empty.');
  if (!/^[a-z][a-z\d+.-]*:[^\s\p{C}]+$/iu.test(system))
    throw badInput(`The tag's system "${system}" is not a URI, such as https://example.org/tags.`);
  if (/^ | $|\s\s|[^\S ]|\p{C}/u.test(code))
    throw badInput(`The tag's code "${code}" may hold only visible characters and single spaces.`);
}

function badInput(message: string): FerryError {
  return new FerryError(message, 'bad-input');
}
