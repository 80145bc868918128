// Whether the server at a new URL is the one that linkage knows, by a sample's versions and times.
import { orFailure, RequestError } from '../client/errors';
import { searchPages } from '../client/paging';
import { BulkReader } from '../client/read';
import type { FhirServer } from '../client/server';
import { TextSet } from '../compact/texts';
import { judgeTargetVersion, type TargetVersion } from '../engine/linkage/check';
import { append, groupBy } from '../engine/plan/collections';
import type { Query } from '../engine/sources/query';
import { linkageNewestFirst } from '../engine/store/linkage';
import type { Store } from '../engine/store/store';
import { typeIn } from '../fhir/reference';
import { addressOf, isSameTime, stampOf, type Resource } from '../fhir/resource';

/** How many of the sample the server has with the recorded version and time, lacks, has with others, or cannot tell of. */
export type Sample = Record<'confirmed' | 'missing' | 'different' | 'unconfirmed', number>;

const SAMPLE_SIZE = 60;
/** Copies get deleted, and servers drop history. */
const LEAST_SHARE_CONFIRMED = 0.75;

/** Why the sample does not show the very same server, if so. */
export function objectionTo({ confirmed, missing, different, unconfirmed }: Sample): string | undefined {
  const size = confirmed + missing + different + unconfirmed;
  if (different > 0)
    return 'Other resources stand under the same ids there, so it is another server, or was wiped and filled again.';
  if (size > 0 && confirmed >= size * LEAST_SHARE_CONFIRMED) return undefined;
  if (missing > unconfirmed) return 'Too many are missing there, so it is another server, or was wiped.';
  return 'Too few could be confirmed. The server must let Ferry read them, and give their versions and times.';
}

export async function readSample(server: FhirServer, wanted: TargetVersion[]): Promise<Sample> {
  const sample: Sample = { confirmed: 0, missing: 0, different: 0, unconfirmed: 0 };
  const held = new Map<string, Resource | RequestError>();
  for await (const { found, refused } of new BulkReader(server).read(wanted.map((one) => one.reference)))
    for (const [reference, answer] of [...found, ...refused]) held.set(reference, answer);
  for (const one of wanted) sample[await judge(server, one, held.get(one.reference))]++;
  return sample;
}

async function judge(
  server: FhirServer,
  recorded: TargetVersion,
  held: Resource | RequestError | undefined,
): Promise<keyof Sample> {
  if (held instanceof RequestError) return 'unconfirmed';
  if (held) {
    const verdict = await judgeTargetVersion(server, recorded, held);
    if (!verdict) return 'different';
    // A reused id is known from the recorded version in its history.
    return verdict.state !== 'unconfirmed' || verdict.isReused ? 'confirmed' : 'unconfirmed';
  }
  // What has been deleted since is still in the history of the same server.
  const { reference, written } = recorded;
  const past =
    written.version && written.updated && (await orFailure(server.read(reference, written.version)));
  if (!past || past instanceof RequestError) return 'missing';
  return isSameTime(stampOf(past), written) ? 'confirmed' : 'different';
}

/** The latest writes, spread over jobs and types. Copies that Ferry has deleted serve only where there are no others. */
export async function chooseCopies(store: Store, target: string): Promise<TargetVersion[]> {
  const [live, deleted] = [new Map<string, TargetVersion[]>(), new Map<string, TargetVersion[]>()];
  const seen = new TextSet();
  for await (const { jobId, items } of linkageNewestFirst(store, target)) {
    for (const { hash, reference, written, isUndone } of items.toReversed()) {
      const isSuperseded = seen.has(hash) || seen.has(reference);
      seen.add(hash);
      seen.add(reference);
      if (!isSuperseded)
        append(isUndone ? deleted : live, `${jobId} ${typeIn(reference)}`, { reference, written });
    }
  }
  return fromEach([...(live.size > 0 ? live : deleted).values()]);
}

/** A sample with equally many from each group, as far as the groups have them. */
export function fromEach<T>(groups: T[][]): T[] {
  let left = SAMPLE_SIZE;
  const smallestFirst = spread(groups, SAMPLE_SIZE).sort((a, b) => a.length - b.length);
  return smallestFirst.flatMap((group, index) => {
    const some = spread(group, Math.ceil(left / (smallestFirst.length - index)));
    left -= some.length;
    return some;
  });
}

function spread<T>(items: T[], count: number): T[] {
  const step = Math.max(items.length / count, 1);
  return items.filter((_, index) => Math.floor(index / step) !== Math.floor((index - 1) / step));
}

/** A move reads no more of a source than this. */
const MOST = { lines: 30, addresses: 200, pagesPerLine: 5 };

/** Linkage has no source ids, so candidates come from the start of these queries, and else of each of the `types`. */
export async function listCandidates(
  source: FhirServer,
  queries: Query[],
  types: string[],
): Promise<string[][]> {
  const named = queries.flatMap(({ addresses, records }) => [
    ...addresses,
    ...records.map((one) => one.subject),
  ]);
  const found = new Set(spread(named, MOST.addresses));
  const searches = new Set(queries.flatMap(({ searches }) => searches));
  const lines = [
    ...spread([...searches], MOST.lines),
    ...spread(types, MOST.lines).map((type) => `${type}?_count=50`),
  ];
  const read = async (line: string): Promise<void> => {
    let pages = 0;
    for await (const { entries } of searchPages(source, line)) {
      for (const address of entries.flatMap(({ resource }) => addressOf(resource) ?? [])) found.add(address);
      if (++pages === MOST.pagesPerLine) return;
    }
  };
  // Some servers search only by patient, and the other lines may be enough.
  const failures: RequestError[] = [];
  for (const line of lines) {
    const failure = await orFailure(read(line));
    if (failure) failures.push(failure);
  }
  if (found.size === 0 && failures[0]) throw failures[0];
  return [...groupBy(found, typeIn).values()];
}
