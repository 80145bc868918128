import { addOutcomes, dropOutcomes, loadOutcomes, readOutcomes } from './checkpoints';
import type { Database } from './database';
import type { Outcome } from './records';
import { hasArrived } from './tally';

/** Keeps only what has not arrived. Call inside a transaction on outcomes, transactions and bodies. */
export async function pruneToLeftovers(db: Database, jobId: string): Promise<void> {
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

/** Forgets the refusals and what they held back, so that the job writes those next. */
export async function reopenLeftovers(db: Database, jobId: string): Promise<void> {
  await db.transaction('rw', db.jobs, db.outcomes, async () => {
    await rewriteOutcomes(db, jobId, (outcome) =>
      outcome.status === 'refused' || outcome.status === 'held-back' ? undefined : outcome,
    );
    await db.jobs.update(jobId, { leftovers: 'reopened' });
  });
}

/** Takes the user's word that the target has none of what the job lists as unknown. */
export async function dismissUnknown(db: Database, jobId: string): Promise<void> {
  const reason = 'Its outcome was unknown, and you found that the target does not have it.';
  await db.transaction('rw', db.jobs, db.outcomes, db.linkage, async () => {
    await rewriteOutcomes(db, jobId, (outcome) =>
      outcome.status === 'unknown' ? { ...outcome, status: 'refused', reason } : outcome,
    );
    await db.linkage.where({ jobId }).modify({ unknown: [] });
  });
}

async function rewriteOutcomes(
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
