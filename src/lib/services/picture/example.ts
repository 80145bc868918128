// A resource before and after de-identification, by element. What it was before is never stored: it is in the
// engine's memory, or is read from the source again.
import { FerryError } from '../../client/errors';
import { readBatch } from '../../client/read';
import { FhirServer } from '../../client/server';
import type { Engine } from '../../engine';
import { Comparer, type Value } from '../../engine/deidentify/comparison';
import { releaseOfJob, type Job } from '../../engine/job/job';
import { getOrAdd } from '../../engine/plan/collections';
import type { Action } from '../../engine/plan/decide';
import { shortNameOf, type ResourceSummary } from '../../engine/plan/summary';
import { networkOf, requireDefinitions, type Environment } from '../../engine/run/environment';
import { parseBody } from '../../engine/stage/bodies';
import { ORIGINALS_PER_TYPE } from '../../engine/stage/element-counter';
import { loadJob } from '../../engine/store/jobs';
import { digestOfContent } from '../../fhir/digest';
import { parseJson, spellingOf } from '../../fhir/json';
import { rewriteLinks } from '../../fhir/links';
import { walk, type Definitions } from '../../fhir/model/definitions';
import { cleanResource, withId, type Resource } from '../../fhir/resource';
import { shorten } from '../../fhir/wording';
import { foreseeRewriting, loadStaged, readTypeIndex, type Position } from './staged';

export interface Example {
  name: string;
  action: Action;
  /** How many examples of this type there are. */
  count: number;
  rows: ExampleRow[];
  /** Why the original is not at hand. Then all rows count as added. */
  gap?: string;
}

/** The values of an element that have one fate. */
export interface ExampleRow {
  path: string;
  fate: 'kept' | 'changed' | 'dropped' | 'added';
  before: string[];
  after: string[];
}

const [MOST_VALUES, LONGEST_VALUE] = [12, 160];
/** A record often begins with a screenful of extensions, and people look for the name first. */
const FIRST = /^\w+\.(id|name|birthDate|address|telecom)\b/;
const LAST = /^\w+\.(meta|text)\b|\.extension\b/;
const READ_MS = 10_000;

export interface Examples {
  /** One of the first resources of a type that the job has read. Undefined once the job has ended. */
  example(id: string, type: string, place: number): Promise<Example | undefined>;
}

export function examples(environment: Environment, engine: Pick<Engine, 'original'>): Examples {
  return { example: (jobId, type, place) => describe(environment, engine, { jobId, type, place }) };
}

async function describe(
  environment: Environment,
  engine: Pick<Engine, 'original'>,
  position: Position,
): Promise<Example | undefined> {
  const [{ store }, { jobId, type, place }] = [environment, position];
  const all = await readTypeIndex(store, { jobId, type, place: 0 }, Infinity);
  const items = all.sort((a, b) => a[2] - b[2] || a[3] - b[3]).slice(0, ORIGINALS_PER_TYPE);
  const [job, item] = [await loadJob(store, jobId), items[place]];
  const release = releaseOfJob(job);
  if (!item || !release) return undefined;
  const [node, action, chunk, slot] = item;
  const [summaries, bodies] = await loadStaged(store, jobId, chunk);
  const [summary, body] = [summaries[slot], bodies[slot]];
  if (!summary || body === undefined) return undefined;

  const definitions = await requireDefinitions(release);
  // A source's id or a file's name on the side that is sent would look like a leak.
  const planned = await foreseeRewriting(store, job, node, body, () => '‹new id›');
  const after = planned.resource ?? unplanned(body, definitions);
  const held = engine.original(jobId, summary.digest);
  const found = held ? (parseJson(held) as Resource) : await readAgain(environment, job, summary);
  const gap = typeof found === 'string' ? found : undefined;
  const before = typeof found === 'string' ? { resourceType: type } : withId(found, summary.id);
  const rows = rowsOf(definitions, before, after);
  return { name: shortNameOf(summary), action, count: items.length, rows, gap };
}

/** The plan has no destinations for what it does not write, and the source's own links are never sent. */
function unplanned(body: string, definitions: Definitions): Resource {
  const resource = parseBody(body);
  rewriteLinks(walk(definitions, resource), () => '‹link to a copy›');
  return withId(resource, '‹id of its copy›');
}

/** Gives the resource as the job read it, or why that cannot be had. */
async function readAgain(
  environment: Environment,
  job: Job,
  summary: ResourceSummary,
): Promise<Resource | string> {
  const [source, address] = [job.servers?.source, shortNameOf(summary)];
  if (!source) return 'Ferry does not store what it was before, and no longer has the files open.';
  const server = new FhirServer('source', source, networkOf(environment, AbortSignal.timeout(READ_MS)));
  const unread = 'Ferry does not store what it was before, and could not read it from the source again.';
  try {
    const read = (await readBatch(server, [address])).found.get(address);
    if (!read) return unread;
    const { resource } = cleanResource(read);
    if (digestOfContent(resource) === summary.digest) return resource;
    return 'Ferry does not store what it was before, and the source has changed it since.';
  } catch (error) {
    return error instanceof FerryError ? `${unread} ${error.message}` : unread;
  }
}

function rowsOf(definitions: Definitions, before: Resource, after: Resource): ExampleRow[] {
  const byPath = new Map<string, Map<ExampleRow['fate'], Array<[was?: Value, is?: Value]>>>();
  new Comparer(definitions).compare(before, after, ({ path }, was, is) => {
    const fate = was === undefined ? 'added' : is === undefined ? 'dropped' : was === is ? 'kept' : 'changed';
    getOrAdd(
      getOrAdd(byPath, path, () => new Map()),
      fate,
      () => [],
    ).push([was, is]);
  });
  const rankOf = (path: string): number => (LAST.test(path) ? 2 : FIRST.test(path) ? 0 : 1);
  return [...byPath]
    .sort(([a], [b]) => rankOf(a) - rankOf(b))
    .flatMap(([path, byFate]) =>
      [...byFate].map(([fate, pairs]) => ({
        path,
        fate,
        before: show(pairs.flatMap(([was]) => was ?? [])),
        after: show(pairs.flatMap(([, is]) => is ?? [])),
      })),
    );
}

function show(values: Value[]): string[] {
  const shown = values
    .slice(0, MOST_VALUES)
    .map((one) => shorten(spellingOf(one) ?? String(one), LONGEST_VALUE));
  return values.length > MOST_VALUES ? [...shown, `and ${values.length - MOST_VALUES} more`] : shown;
}
