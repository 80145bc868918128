import type { Finding } from '../../fhir/wording';
import type { Job } from '../job/job';
import { hasArrived, itemsInFlight, type Outcome } from '../job/journal';
import { changeJob } from './change-job';
import { addOutcomes, dropOutcomes, lanesOfJob, loadOutcomes, readOutcomes } from './checkpoints';
import { addFindings } from './findings';
import type { Store } from './store';

/** Keeps only what has not arrived. Call inside a transaction on outcomes, transactions and bodies. */
export async function pruneToRetryQueue(store: Store, jobId: string): Promise<void> {
  const arrived = new Set<number>();
  await readOutcomes(
    store,
    jobId,
    (outcome) => void (hasArrived(outcome) ? arrived.add(outcome.node) : arrived.delete(outcome.node)),
  );
  const slots = new Map<number, Set<number>>();
  for (const key of await store.transactions.where({ jobId }).primaryKeys()) {
    const items = (await store.transactions.get(key))?.items.filter(({ node }) => !arrived.has(node)) ?? [];
    await store.transactions.put({ jobId, index: key[1], items });
    for (const { body } of items) slots.set(body.chunk, (slots.get(body.chunk) ?? new Set()).add(body.slot));
  }
  const keys = await store.bodies.where({ jobId }).primaryKeys();
  await store.bodies.bulkDelete(keys.filter(([, chunk]) => !slots.has(chunk)));
  await store.bodies.where({ jobId }).modify((row) => {
    row.items = row.items.map((body, slot) => (slots.get(row.index)?.has(slot) ? body : ''));
  });
}

/** Sets aside the refusals and what they held back, or those among `retried`, so that the job writes them next. */
export async function reopenRetryQueue(store: Store, jobId: string, retried?: Set<number>): Promise<void> {
  const reopened: Outcome[] = [];
  await store.transaction('rw', store.jobs, store.outcomes, store.plans, async () => {
    await rewriteOutcomes(store, jobId, (outcome) => {
      const isDue = ['refused', 'held-back'].includes(outcome.status) && (retried?.has(outcome.node) ?? true);
      return isDue ? void reopened.push(outcome) : outcome;
    });
    await store.plans.where({ jobId }).modify((plan) => {
      Object.assign(plan, { retried, reopened: [...(plan.reopened ?? []), ...reopened] });
    });
    await changeJob(store, jobId, ({ task }) => void (task?.kind === 'retry' && (task.hasBegun = true)));
  });
}

/** What a retry did not get to is as it was before. What is still on its way has to wait for that. */
export function restoreUnretried(store: Store, jobId: string): Promise<void> {
  return store.transaction('rw', store.jobs, store.outcomes, store.lanes, store.plans, async () => {
    const { reopened = [] } = (await store.plans.get(jobId)) ?? {};
    if (reopened.length === 0) return;
    const unretried = new Map(reopened.map((outcome) => [outcome.node, outcome]));
    await readOutcomes(store, jobId, ({ node }) => void unretried.delete(node));
    const waiting: Outcome[] = [];
    for (const { node } of itemsInFlight(await lanesOfJob(store, jobId))) {
      const outcome = unretried.get(node);
      if (outcome && unretried.delete(node)) waiting.push(outcome);
    }
    await addOutcomes(store, jobId, [...unretried.values()]);
    await store.plans.update(jobId, { reopened: waiting });
  });
}

/** Takes the user's word that the target has none of what the job lists as unknown. */
export async function dismissUnknown(store: Store, { id: jobId, retryQueue }: Job): Promise<void> {
  const reason = 'Its outcome was unknown, and you found that the target does not have it.';
  const unsent: Finding[] = [];
  await store.transaction('rw', store.jobs, store.outcomes, store.findings, store.linkage, async () => {
    await rewriteOutcomes(store, jobId, (outcome) => {
      if (outcome.status !== 'unknown') return outcome;
      // A retry takes up what is refused.
      if (retryQueue) return { ...outcome, status: 'refused', reason };
      return void unsent.push({ kind: 'unsent', subject: outcome.name ?? '', detail: reason });
    });
    await addFindings(store, jobId, 'write', unsent);
    await store.linkage.where({ jobId }).modify({ unknown: [] });
  });
}

/** Call inside a transaction on jobs and outcomes. */
export async function rewriteOutcomes(
  store: Store,
  jobId: string,
  rewrite: (outcome: Outcome) => Outcome | undefined,
): Promise<void> {
  const latest = [...(await loadOutcomes(store, jobId)).values()];
  await dropOutcomes(store, jobId);
  await addOutcomes(
    store,
    jobId,
    latest.flatMap((outcome) => rewrite({ ...outcome, revises: false }) ?? []),
  );
}
