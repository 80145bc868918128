// One staged resource, found by its type and place, and as the plan will send it.
import { releaseOfJob, type Job } from '../../engine/job/job';
import type { Outcome } from '../../engine/job/journal';
import { derivedIdOf } from '../../engine/linkage/ids';
import { TYPE_INDEX_PAGE, type TypeIndexItem } from '../../engine/plan/describe';
import { isNode } from '../../engine/plan/nodes';
import type { PlanEntry } from '../../engine/plan/plan';
import type { ResourceSummary } from '../../engine/plan/summary';
import { requireDefinitions } from '../../engine/run/environment';
import { applyLinks } from '../../engine/stage/bodies';
import { hashFor } from '../../engine/store/aliases';
import { loadOutcomes } from '../../engine/store/journal';
import { findTransactions } from '../../engine/store/plan-lists';
import { loadTransaction } from '../../engine/store/staging';
import type { Store } from '../../engine/store/store';
import { withId, type Resource } from '../../fhir/resource';

export type Position = { jobId: string; type: string; place: number };

/** `to` is absent if the link is taken out. */
export type RewrittenLink = { from: string; to?: string };

export async function readTypeIndex(store: Store, start: Position, count: number): Promise<TypeIndexItem[]> {
  const items: TypeIndexItem[] = [];
  while (items.length < count) {
    const next = start.place + items.length;
    const page = await store.typeIndex.get([start.jobId, start.type, Math.floor(next / TYPE_INDEX_PAGE)]);
    const taken = page?.items.slice(next % TYPE_INDEX_PAGE).slice(0, count - items.length) ?? [];
    if (taken.length === 0) break;
    items.push(...taken);
  }
  return items;
}

/** Empty once the job has ended. */
export async function loadStaged(
  store: Store,
  jobId: string,
  chunk: number,
): Promise<[ResourceSummary[], string[]]> {
  const key: [string, number] = [jobId, chunk];
  return [(await store.summaries.get(key))?.items ?? [], (await store.bodies.get(key))?.items ?? []];
}

type Rewriting = { resource?: Resource; links?: RewrittenLink[]; outcome?: Outcome };

/** Rewrites a staged body as the target will hold it, as far as that is known. Empty if the plan does not write it. */
export async function foreseeRewriting(
  store: Store,
  job: Job,
  node: number,
  body: string,
  // An id that only the target will know is shown by whose it is, so that two patients never look like one.
  newIdOf = (name: string): string => `‹new id of ${name}›`,
): Promise<Rewriting> {
  const entriesAmong = async (wanted: Set<number>): Promise<PlanEntry[]> => {
    const entries: PlanEntry[] = [];
    for (const index of await findTransactions(store, job.id, (member) => wanted.has(member)))
      entries.push(...(await loadTransaction(store, job.id, index)).filter((one) => wanted.has(one.node)));
    return entries;
  };
  const [[entry], release] = [await entriesAmong(new Set([node])), releaseOfJob(job)];
  if (!entry || !release) return {};

  const wanted = new Set([node, ...entry.links.map(({ to }) => to).filter(isNode)]);
  const outcomes = await loadOutcomes(store, job.id, (outcome) => wanted.has(outcome.node));
  const isDerived =
    job.recipe.options.ids !== 'assigned' || (job.method ?? job.guarantee)?.kind === 'derived';
  const hash = isDerived ? await hashFor(store, job.target) : undefined;
  const addresses = new Map<number, string>();
  for (const { node, type, name, existing, derivedId, identity } of await entriesAmong(wanted)) {
    const id = hash ? (derivedId ?? derivedIdOf(job, hash, identity)) : newIdOf(name);
    addresses.set(node, outcomes.get(node)?.reference ?? existing?.reference ?? `${type}/${id}`);
  }

  const destinations = entry.links.map(({ to }) => (isNode(to) ? (addresses.get(to) ?? null) : to));
  const resource = applyLinks(await requireDefinitions(release), body, entry, destinations).resource();
  const links = entry.links.map(({ text }, index) => ({ from: text, to: destinations[index] ?? undefined }));
  const id = entry.packing ? entry.packing.id : addresses.get(node)?.slice(entry.type.length + 1);
  return { resource: withId(resource, id), links, outcome: outcomes.get(node) };
}
