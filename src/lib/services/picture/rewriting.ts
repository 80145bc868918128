import { releaseOfJob, type Job } from '../../engine/job/job';
import type { Outcome } from '../../engine/job/journal';
import { deriveId, keyedHash, type KeyedHash } from '../../engine/linkage/digests';
import { isNode } from '../../engine/plan/decide';
import type { PlanEntry } from '../../engine/plan/plan';
import { requireDefinitions } from '../../engine/run/environment';
import { applyLinks } from '../../engine/stage/bodies';
import { loadOutcomes } from '../../engine/store/checkpoints';
import { findLinkageKey } from '../../engine/store/linkage';
import { loadPlan, loadTransaction } from '../../engine/store/staged';
import type { Store } from '../../engine/store/store';
import type { Resource } from '../../fhir/resource';

export interface RewrittenLink {
  from: string;
  /** Absent if it is unlinked. */
  to?: string;
}

/** Rewrites a staged body as the target will hold it, as far as that is known. Undefined if the plan does not write it. */
export async function foreseeRewriting(
  store: Store,
  job: Job,
  node: number,
  body: string,
): Promise<{ resource: Resource; id?: string; links: RewrittenLink[]; outcome?: Outcome } | undefined> {
  const { nodes: parts = [] } = await loadPlan(store, job.id);
  const [entry] = await entriesAmong(store, job.id, parts, new Set([node]));
  const release = releaseOfJob(job);
  if (!entry || !release) return undefined;

  const wanted = new Set([node, ...entry.links.map(({ to }) => to).filter(isNode)]);
  const outcomes = await loadOutcomes(store, job.id, (outcome) => wanted.has(outcome.node));
  const hash = await hashForDerivedIds(store, job);
  const addresses = new Map<number, string>();
  for (const planned of await entriesAmong(store, job.id, parts, wanted))
    addresses.set(planned.node, outcomes.get(planned.node)?.reference ?? foreseeAddress(planned, hash));

  const destinations = entry.links.map(({ to }) => (isNode(to) ? (addresses.get(to) ?? null) : to));
  const resource = applyLinks(await requireDefinitions(release), body, entry, destinations).resource();
  const links = entry.links.map(({ text }, index) => ({ from: text, to: destinations[index] ?? undefined }));
  return {
    resource,
    links,
    outcome: outcomes.get(node),
    id: entry.packing ? entry.packing.id : addresses.get(node)?.slice(entry.type.length + 1),
  };
}

/** An id that only the target will know is shown by whose it is, so that two patients never look like one. */
function foreseeAddress({ type, name, existing, derivedId, identity }: PlanEntry, hash?: KeyedHash): string {
  return (
    existing?.reference ?? `${type}/${hash ? (derivedId ?? deriveId(hash, identity)) : `‹new id of ${name}›`}`
  );
}

/** Undefined where the target assigns the ids. */
async function hashForDerivedIds(
  store: Store,
  { recipe: { options }, method, guarantee }: Job,
): Promise<KeyedHash | undefined> {
  const isDerived = options.ids !== 'assigned' || (method ?? guarantee)?.kind === 'derived';
  const key = isDerived ? await findLinkageKey(store) : undefined;
  return key && keyedHash(key);
}

async function entriesAmong(
  store: Store,
  jobId: string,
  parts: number[][],
  wanted: Set<number>,
): Promise<PlanEntry[]> {
  const entries: PlanEntry[] = [];
  for (const [index, nodes] of parts.entries()) {
    if (!nodes.some((node) => wanted.has(node))) continue;
    entries.push(...(await loadTransaction(store, jobId, index)).filter(({ node }) => wanted.has(node)));
  }
  return entries;
}
