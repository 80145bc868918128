import type { Finding } from '../../fhir/finding';
import type { Database } from '../../hosts/browser/store/database';
import type { Job, Outcome } from '../job/job';
import { hasArrived } from '../job/tally';
import {
  addOutcomes,
  dropOutcomes,
  itemsInFlight,
  lanesOfJob,
  loadOutcomes,
  readOutcomes,
} from './checkpoints';
import { addFindings } from './findings';

/** Keeps only what has not arrived. Call inside a transaction on outcomes, transactions and bodies. */
export async function pruneToRetryQueue(db: Database, jobId: string): Promise<void> {
  const arrived = new Set<number>();
  await readOutcomes(
    db,
    jobId,
    (outcome) => void (hasArrived(outcome) ? arrived.add(outcome.node) : arrived.delete(outcome.node)),
  );
  const slots = new Map<number, Set<number>>();
  for (const key of await db.transactions.where({ jobId }).primaryKeys()) {
    const items = (await db.transactions.get(key))?.items.filter(({ node }) => !arrived.has(node)) ?? [];
    await db.transactions.put({ jobId, index: key[1], items });
    for (const { body } of items) slots.set(body.chunk, (slots.get(body.chunk) ?? new Set()).add(body.slot));
  }
  const keys = await db.bodies.where({ jobId }).primaryKeys();
  await db.bodies.bulkDelete(keys.filter(([, chunk]) => !slots.has(chunk)));
  await db.bodies.where({ jobId }).modify((row) => {
    row.items = row.items.map((body, slot) => (slots.get(row.index)?.has(slot) ? body : ''));
  });
}

/** Sets aside the refusals and what they held back, or those among `retried`, so that the job writes them next. */
export async function reopenRetryQueue(db: Database, jobId: string, retried?: Set<number>): Promise<void> {
  const reopened: Outcome[] = [];
  await db.transaction('rw', db.jobs, db.outcomes, db.plans, async () => {
    await rewriteOutcomes(db, jobId, (outcome) => {
      const isDue = ['refused', 'held-back'].includes(outcome.status) && (retried?.has(outcome.node) ?? true);
      return isDue ? void reopened.push(outcome) : outcome;
    });
    await db.plans.where({ jobId }).modify((plan) => {
      Object.assign(plan, { retried, reopened: [...(plan.reopened ?? []), ...reopened] });
    });
    await db.jobs.update(jobId, { retryQueue: 'reopened' });
  });
}

/** What a retry did not get to is as it was before. What is still on its way has to wait for that. */
export function restoreUnretried(db: Database, jobId: string): Promise<void> {
  return db.transaction('rw', db.jobs, db.outcomes, db.lanes, db.plans, async () => {
    const { reopened = [] } = (await db.plans.get(jobId)) ?? {};
    if (reopened.length === 0) return;
    const unretried = new Map(reopened.map((outcome) => [outcome.node, outcome]));
    await readOutcomes(db, jobId, ({ node }) => void unretried.delete(node));
    const waiting: Outcome[] = [];
    for (const { node } of itemsInFlight(await lanesOfJob(db, jobId))) {
      const outcome = unretried.get(node);
      if (outcome && unretried.delete(node)) waiting.push(outcome);
    }
    await addOutcomes(db, jobId, [...unretried.values()]);
    await db.plans.update(jobId, { reopened: waiting });
  });
}

/** Takes the user's word that the target has none of what the job lists as unknown. */
export async function dismissUnknown(db: Database, { id: jobId, retryQueue }: Job): Promise<void> {
  const reason = 'Its outcome was unknown, and you found that the target does not have it.';
  const unsent: Finding[] = [];
  await db.transaction('rw', db.jobs, db.outcomes, db.findings, db.linkage, async () => {
    await rewriteOutcomes(db, jobId, (outcome) => {
      if (outcome.status !== 'unknown') return outcome;
      // A retry takes up what is refused.
      if (retryQueue) return { ...outcome, status: 'refused', reason };
      return void unsent.push({ kind: 'unsent', subject: outcome.name ?? '', detail: reason });
    });
    await addFindings(db, jobId, 'write', unsent);
    await db.linkage.where({ jobId }).modify({ unknown: [] });
  });
}

/** Call inside a transaction on jobs and outcomes. */
export async function rewriteOutcomes(
  db: Database,
  jobId: string,
  rewrite: (outcome: Outcome) => Outcome | undefined,
): Promise<void> {
  const latest = [...(await loadOutcomes(db, jobId)).values()];
  await dropOutcomes(db, jobId);
  await addOutcomes(
    db,
    jobId,
    latest.flatMap((outcome) => rewrite({ ...outcome, revises: false }) ?? []),
  );
}
