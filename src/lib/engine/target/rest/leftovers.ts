import { FerryError } from '../../../client/errors';
import { readBatch } from '../../../client/read-batch';
import { stampOf, type Stamp } from '../../../fhir/resource';
import { checkLinkage } from '../../linkage/check';
import { append } from '../../plan/collections';
import type { PlanEntry } from '../../plan/plan';
import { Outcomes } from '../../run/outcomes';
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { readOutcomes } from '../../store/checkpoints';
import { loadJob } from '../../store/jobs';
import { reopenRetryQueue } from '../../store/leftovers';
import { findEntries, loadPlan, updatePlan } from '../../store/staged';
import { findInterference } from './interference';

/** Notes what on the target the leftovers depend on, while the job still knows it for its own. */
export async function prepareRetryQueue(run: Run): Promise<void> {
  const { store, job, target } = run;
  const outcomes = await Outcomes.load(store, job.id);
  const retryQueue = await findRetryQueue(run, outcomes);
  const { targetVersions: earlier = [] } = await loadPlan(store, job.id);
  const inUse = reliedOn(retryQueue, outcomes);
  // A link that a correction took out may be put back. It has gone unchecked meanwhile, so what was noted of it stands.
  const all = reliedOn(
    retryQueue.map((entry) => ({ ...entry, links: entry.sourceLinks ?? entry.links })),
    outcomes,
  );
  const dormant = earlier.filter(({ reference }) => all.has(reference) && !inUse.has(reference));
  for (const { reference } of dormant) all.delete(reference);
  const references = [...all];
  const { found } = await readBatch(target, references);
  const recorded = await recordedStamps(run, all);
  const targetVersions = references.map((reference) => {
    const resource = found.get(reference);
    return { reference, written: resource ? stampOf(resource) : (recorded.get(reference) ?? {}) };
  });
  await updatePlan(store, job.id, { targetVersions: [...targetVersions, ...dormant] });
}

/** Leftovers cannot be planned again, so a retry goes on only if all that their plan relies on still holds. */
export async function resumeRetryQueue(run: Run): Promise<void> {
  const { store, job, target } = run;
  await run.announce('Checking what the target holds');
  const { targetVersions: noted = [] } = await loadPlan(store, job.id);
  const outcomes = await Outcomes.load(store, job.id);
  const retryQueue = await findRetryQueue(run, outcomes);
  const inUse = reliedOn(retryQueue, outcomes);
  // A retry that was cancelled has written more than is noted.
  const unnoted = new Set(job.task?.hasBegun ? [] : inUse);
  for (const { reference } of noted) unnoted.delete(reference);
  const targetVersions = [
    ...noted.filter(({ reference }) => inUse.has(reference)),
    ...[...(await recordedStamps(run, unnoted))].map(([reference, written]) => ({ reference, written })),
  ];
  const verdicts = await checkLinkage(target, targetVersions);
  const advice = adviseNewJob(run);
  for (const targetVersion of targetVersions) {
    const verdict = verdicts.get(targetVersion);
    if (verdict && verdict.state !== 'unconfirmed') continue;
    const message = `Ferry cannot retry, since it cannot confirm that ${targetVersion.reference} is still the same on the target. ${verdict?.reason ?? 'It is gone.'} ${advice}`;
    // A failed read may pass, so a retry that is under way only pauses.
    throw verdict && job.task?.hasBegun ? new FerryError(message) : new FatalError(message);
  }
  const [{ sent, overwritten }, hash] = [await findInterference(run), await run.hash()];
  const taken = retryQueue.find(({ identity }) => sent.has(hash(identity)));
  if (taken) throw new FatalError(`Ferry cannot retry, since another job has sent ${taken.name}. ${advice}`);
  const lost = [...inUse].find((reference) => overwritten.has(reference));
  if (lost) throw new FatalError(`Ferry cannot retry, since another job has written over ${lost}. ${advice}`);
  if (job.task?.hasBegun) return;
  const retryOf = job.task?.node;
  await reopenRetryQueue(
    store,
    job.id,
    retryOf === undefined ? undefined : withDependents(retryOf, retryQueue, outcomes),
  );
  Object.assign(job, await loadJob(store, job.id));
}

/** A resource with its cycle, and all that waits for those. */
function withDependents(first: number, retryQueue: PlanEntry[], outcomes: Outcomes): Set<number> {
  const linksOf = new Map(retryQueue.map(({ node, links }) => [node, links]));
  const nodes = new Set([first]);
  // The resource was sent, so all that it leads to and the target lacks was sent with it.
  for (const node of nodes)
    for (const { to } of linksOf.get(node) ?? [])
      if (typeof to === 'number' && outcomes.referenceOf(to) === undefined) nodes.add(to);
  const waiting = new Map<unknown, number[]>();
  for (const { node, links } of retryQueue)
    if (outcomes.problemOf(node)?.status !== 'refused') for (const { to } of links) append(waiting, to, node);
  for (const node of nodes) for (const dependent of waiting.get(node) ?? []) nodes.add(dependent);
  return nodes;
}

async function recordedStamps({ store, job }: Run, references: Set<string>): Promise<Map<string, Stamp>> {
  const stamps = new Map<string, Stamp>();
  await readOutcomes(store, job.id, ({ reference = '', version, updated }) => {
    if (references.has(reference)) stamps.set(reference, { version, updated });
  });
  return stamps;
}

/** What on the target the entries link to or update. */
function reliedOn(entries: PlanEntry[], outcomes: Outcomes): Set<string> {
  const references = entries.flatMap(({ node, existing, links }) => [
    outcomes.referenceOf(node) ?? existing?.reference,
    ...links.map(({ to }) => (typeof to === 'number' ? outcomes.referenceOf(to) : to)),
  ]);
  return new Set(references.filter((reference) => typeof reference === 'string'));
}

function findRetryQueue({ store, job }: Run, outcomes: Outcomes): Promise<PlanEntry[]> {
  return findEntries(store, job.id, ({ node }) => !outcomes.hasArrived(node));
}
