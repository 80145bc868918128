// What other jobs have done on the target since a job was planned.
import { adviseNewJob, FatalError, type Run } from '../../run/run';
import { loadOutcomes } from '../../store/checkpoints';
import { linkageRevision, splitAtRevision } from '../../store/linkage';
import { loadPlan } from '../../store/staged';

export interface Interference {
  /** The hashes of all that they have sent. */
  sent: Set<string>;
  /** Where they have put another resource than the one that this job knew there. */
  overwritten: Set<string>;
}

export async function findInterference({ store, job }: Run): Promise<Interference> {
  const found: Interference = { sent: new Set(), overwritten: new Set() };
  const { linkageRevision: revision } = await loadPlan(store, job.id);
  if (revision === (await linkageRevision(store, job.target, job.id))) return found;

  const { known, since } = await splitAtRevision(store, job.target, job.id, revision);
  const holders = new Map(
    known.flatMap(({ items }) => items.map(({ reference, hash }) => [reference, hash])),
  );
  for (const { items, unknown = [] } of since) {
    for (const hash of unknown) found.sent.add(hash);
    for (const { hash, reference } of items) {
      found.sent.add(hash);
      if (holders.get(reference) !== hash) found.overwritten.add(reference);
    }
  }
  return found;
}

/** A new plan takes what the job has written as it stands, and would attach the rest to whoever has those ids. */
export async function requireOwnCopies(run: Run): Promise<void> {
  const outcomes = await loadOutcomes(run.store, run.job.id);
  if (outcomes.size === 0) return;
  const { overwritten } = await findInterference(run);
  for (const { reference } of outcomes.values()) {
    if (reference === undefined || !overwritten.has(reference)) continue;
    throw new FatalError(
      `Ferry cannot go on, since another job has written under the id of this one's ${reference}. ${adviseNewJob(run)}`,
    );
  }
}
