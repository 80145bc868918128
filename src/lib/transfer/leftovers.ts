import { FerryError } from '../client/errors';
import { readBatch } from '../client/read-batch';
import { stampOf } from '../fhir/resource';
import { checkLinkage } from '../linkage/check';
import type { PlanEntry } from '../plan/plan';
import { loadOutcomes } from '../store/checkpoints';
import { hasArrived, reopenLeftovers } from '../store/leftovers';
import type { Outcome } from '../store/records';
import { findEntries, loadPlan, updatePlan } from '../store/staged';
import { adviseNewJob, findInterference } from './interference';
import { FatalError, type Run } from './run';

/** Notes what on the target the leftovers depend on, while the job still knows it for its own. */
export async function prepareLeftovers(run: Run): Promise<void> {
  const { db, job, target } = run;
  const outcomes = await loadOutcomes(db, job.id);
  const leftovers = await findLeftovers(run);
  const { footholds: earlier = [] } = await loadPlan(db, job.id);
  const inUse = reliedOn(leftovers, outcomes);
  // A link that a correction took out may be put back. It has gone unchecked meanwhile, so what was noted of it stands.
  const all = reliedOn(
    leftovers.map((entry) => ({ ...entry, links: entry.sourceLinks ?? entry.links })),
    outcomes,
  );
  const dormant = earlier.filter(({ reference }) => all.has(reference) && !inUse.has(reference));
  for (const { reference } of dormant) all.delete(reference);
  const references = [...all];
  const { found } = await readBatch(target, references);
  const recorded = new Map(
    [...outcomes.values()].map(({ reference, version, updated }) => [reference, { version, updated }]),
  );
  const footholds = references.map((reference) => {
    const resource = found.get(reference);
    return { reference, written: resource ? stampOf(resource) : (recorded.get(reference) ?? {}) };
  });
  await updatePlan(db, job.id, { footholds: [...footholds, ...dormant] });
}

/** Leftovers cannot be planned again, so a retry goes on only if all that their plan relies on still holds. */
export async function resumeLeftovers(run: Run): Promise<void> {
  const { db, job, target } = run;
  await run.announce('Checking what the target holds');
  const { footholds: noted = [] } = await loadPlan(db, job.id);
  const leftovers = await findLeftovers(run);
  const inUse = reliedOn(leftovers, await loadOutcomes(db, job.id));
  const footholds = noted.filter(({ reference }) => inUse.has(reference));
  const verdicts = await checkLinkage(target, footholds);
  const advice = adviseNewJob(run);
  for (const foothold of footholds) {
    const verdict = verdicts.get(foothold);
    if (verdict && verdict.state !== 'unconfirmed') continue;
    const message = `Ferry cannot retry, since it cannot confirm that ${foothold.reference} is still the same on the target. ${verdict?.reason ?? 'It is gone.'} ${advice}`;
    // A failed read may pass, so a retry that is under way only pauses.
    throw verdict && job.leftovers === 'reopened' ? new FerryError(message) : new FatalError(message);
  }
  const [{ sent, overwritten }, hash] = [await findInterference(run), await run.hash()];
  const taken = leftovers.find(({ identity }) => sent.has(hash(identity)));
  if (taken) throw new FatalError(`Ferry cannot retry, since another job has sent ${taken.name}. ${advice}`);
  const lost = [...inUse].find((reference) => overwritten.has(reference));
  if (lost) throw new FatalError(`Ferry cannot retry, since another job has written over ${lost}. ${advice}`);
  if (job.leftovers === 'asked') await reopenLeftovers(db, job.id);
}

/** What on the target the entries link to or update. */
function reliedOn(entries: PlanEntry[], outcomes: Map<number, Outcome>): Set<string> {
  const addressOf = (node: number): string | undefined => outcomes.get(node)?.reference;
  const references = entries.flatMap(({ node, existing, links }) => [
    addressOf(node) ?? existing?.reference,
    ...links.map(({ to }) => (typeof to === 'number' ? addressOf(to) : to)),
  ]);
  return new Set(references.filter((reference) => typeof reference === 'string'));
}

async function findLeftovers({ db, job }: Run): Promise<PlanEntry[]> {
  const outcomes = await loadOutcomes(db, job.id);
  return findEntries(db, job.id, ({ node }) => !hasArrived(outcomes.get(node)));
}
