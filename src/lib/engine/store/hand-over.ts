// What a job records while the target's `$import` writes for it.
import type { Finding } from '../../fhir/wording';
import type { HandOver } from '../job/facts';
import type { Job } from '../job/job';
import type { Outcome } from '../job/journal';
import type { LinkageRow } from '../linkage/row';
import { addFindings, changeJob, updateJob } from './jobs';
import { addOutcomes, rewriteOutcomes } from './journal';
import { appendLinkage, clearUnknown } from './linkage';
import { readRows, type Store } from './store';

export interface Progress {
  outcomes: Outcome[];
  rows: LinkageRow[];
  /** What loses its outcome, since the target was never asked to take it. */
  unsent?: Outcome[];
}

/** Drops what an interrupted beginning has left. */
export function resetHandOver(outer: Store, { id }: Job): Promise<void> {
  return outer.write(async (store) => {
    await rewriteOutcomes(store, id, () => undefined);
    await clearUnknown(store, id);
  });
}

/** Makes these hashes unknown to other jobs, which then hold their resources back. */
export function reserve(store: Store, job: Job, hashes: string[]): Promise<void> {
  return appendLinkage(store, job, [], hashes);
}

/** All or nothing. */
export async function saveProgress(
  outer: Store,
  job: Job,
  progress: Progress,
  handOver: HandOver,
): Promise<void> {
  await outer.write(async (store) => {
    await appendLinkage(store, job, progress.rows);
    await addOutcomes(store, job.id, progress.outcomes);
    await updateJob(store, job.id, { handOver });
  });
}

/** Hands the unknown outcomes to `revise` a stored row at a time. Those that it gives replace them. */
export async function reviseUnknown(
  outer: Store,
  job: Job,
  revise: (unknown: Outcome[]) => Promise<Progress>,
): Promise<void> {
  for await (const row of readRows(outer.outcomes, { jobId: job.id })) {
    const unknown = row.items.filter(({ status }) => status === 'unknown');
    if (unknown.length === 0) continue;
    const { outcomes, rows, unsent = [] } = await revise(unknown);
    const revised = new Set([...outcomes, ...unsent].map(({ node }) => node));
    if (revised.size === 0) continue;
    const findings = unsent.map(({ name = '', reason = '' }): Finding => ({
      kind: 'unsent',
      subject: name,
      detail: reason,
    }));
    await outer.write(async (store) => {
      await addFindings(store, job.id, 'write', findings);
      await store.outcomes.put({ ...row, items: row.items.filter(({ node }) => !revised.has(node)) });
      await changeJob(store, job.id, ({ tally }) => (tally.unknown -= revised.size));
      await appendLinkage(store, job, rows);
      await addOutcomes(store, job.id, outcomes);
    });
  }
}

/** Keeps reserved only what is still unknown. */
export async function closeHandOver(outer: Store, job: Job, { form, files, round }: HandOver): Promise<void> {
  const handOver: HandOver = { form, files, round, stage: 'closed', confirmed: 0 };
  await outer.write(async (store) => {
    await clearUnknown(store, job.id);
    if ((await store.jobs.get(job.id))?.tally.unknown !== 0)
      for await (const { items } of readRows(store.outcomes, { jobId: job.id }))
        await reserve(store, job, items.flatMap(hashIfUnknown));
    await updateJob(store, job.id, { handOver });
  });
}

/** An update needs none: its row names the copy. */
function hashIfUnknown({ status, awaited }: Outcome): string[] {
  return status === 'unknown' && awaited?.fingerprint && awaited.replaces === undefined
    ? [awaited.fingerprint.hash]
    : [];
}
