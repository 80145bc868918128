// What a job keeps while the target's `$import` writes for it.
import type { Finding } from '../../fhir/wording';
import type { HandOver } from '../job/facts';
import type { Job } from '../job/job';
import type { Outcome } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { addOutcomes, dropOutcomes } from './checkpoints';
import { addFindings } from './findings';
import { updateJob } from './jobs';
import type { Store } from './store';

export interface Progress {
  outcomes: Outcome[];
  rows: LinkageRow[];
  /** What loses its outcome, since the target was never asked to take it. */
  unsent?: Outcome[];
}

/** Drops what an interrupted beginning has left. */
export function resetHandOver(store: Store, { id }: Job): Promise<void> {
  return store.transaction('rw', store.jobs, store.outcomes, store.linkage, async () => {
    await dropOutcomes(store, id);
    await releaseAll(store, id);
  });
}

/** Makes these unknown to other jobs, which then hold them back. */
export async function reserve(store: Store, { id, target }: Job, unknown: string[]): Promise<void> {
  if (unknown.length > 0) await store.linkage.add({ jobId: id, target, items: [], unknown });
}

/** All or nothing. Changes `job` as well. */
export async function saveProgress(
  store: Store,
  job: Job,
  progress: Progress,
  handOver: HandOver,
): Promise<void> {
  await store.transaction('rw', store.jobs, store.outcomes, store.linkage, async () => {
    await addProgress(store, job, progress);
    await updateJob(store, job.id, { handOver });
  });
  job.handOver = handOver;
}

/** Hands the unknown outcomes to `revise` a stored row at a time. Those that it gives replace them. */
export async function reviseUnknown(
  store: Store,
  job: Job,
  revise: (unknown: Outcome[]) => Promise<Progress>,
): Promise<void> {
  for (const key of await store.outcomes.where({ jobId: job.id }).primaryKeys()) {
    const { items = [] } = (await store.outcomes.get(key)) ?? {};
    const unknown = items.filter(({ status }) => status === 'unknown');
    const progress = unknown.length > 0 ? await revise(unknown) : undefined;
    const { outcomes = [], unsent = [] } = progress ?? {};
    const revised = new Set([...outcomes, ...unsent].map(({ node }) => node));
    if (!progress || revised.size === 0) continue;
    await store.transaction('rw', store.jobs, store.outcomes, store.findings, store.linkage, async () => {
      const findings = unsent.map(({ name = '', reason = '' }): Finding => ({
        kind: 'unsent',
        subject: name,
        detail: reason,
      }));
      await addFindings(store, job.id, 'write', findings);
      await store.outcomes.update(key, { items: items.filter(({ node }) => !revised.has(node)) });
      await store.jobs.where({ id: job.id }).modify(({ tally }) => void (tally.unknown -= revised.size));
      await addProgress(store, job, progress);
    });
  }
}

/** Keeps reserved only what is still unknown. Changes `job` as well. */
export async function closeHandOver(store: Store, job: Job, { form, files, round }: HandOver): Promise<void> {
  const handOver: HandOver = { form, files, round, stage: 'closed', confirmed: 0 };
  await store.transaction('rw', store.jobs, store.outcomes, store.linkage, async () => {
    await releaseAll(store, job.id);
    const hasUnknown = (await store.jobs.get(job.id))?.tally.unknown !== 0;
    for (const key of hasUnknown ? await store.outcomes.where({ jobId: job.id }).primaryKeys() : []) {
      const { items = [] } = (await store.outcomes.get(key)) ?? {};
      await reserve(store, job, items.flatMap(hashIfUnknown));
    }
    await updateJob(store, job.id, { handOver });
  });
  job.handOver = handOver;
}

/** An update needs none: its row names the copy. */
function hashIfUnknown({ status, awaited }: Outcome): string[] {
  return status === 'unknown' && awaited?.fingerprint && awaited.replaces === undefined
    ? [awaited.fingerprint.hash]
    : [];
}

async function addProgress(store: Store, { id, target }: Job, { outcomes, rows }: Progress): Promise<void> {
  if (rows.length > 0) await store.linkage.add({ jobId: id, target, items: rows, unknown: [] });
  await addOutcomes(store, id, outcomes);
}

async function releaseAll(store: Store, jobId: string): Promise<void> {
  await store.linkage
    .where({ jobId })
    .and(({ unknown = [] }) => unknown.length > 0)
    .modify({ unknown: [] });
}
