// Jobs, their findings, and what jobs have learned of a target.
import { FerryError } from '../../client/errors';
import type { Finding } from '../../fhir/wording';
import { applyChanges, type Job, type JobChanges } from '../job/job';
import type { TargetRecord } from '../job/journal';
import { groupBy } from '../plan/collections';
import { isRowOf } from './checks';
import { modify, readRows, rowsOf, type Stage, type Store } from './store';

const FINDINGS_PER_ROW = 1000;

export async function loadJob(store: Store, id: string): Promise<Job> {
  const job = await store.jobs.get(id);
  if (!job) throw new FerryError('Ferry has no such job.', 'no-such-job');
  return job;
}

/** Newest first. A store that is being salvaged does not check its rows, so the damaged are left out here. */
export async function listJobs(store: Store): Promise<Job[]> {
  const jobs = (await rowsOf(store.jobs)).filter((job) => isRowOf('jobs', job));
  return jobs.sort((a, b) => a.createdAt - b.createdAt).reverse();
}

/** Alters the stored job in place. */
type Edit = (job: Job) => void;

export function updateJob(store: Store, id: string, change: JobChanges | Edit): Promise<void> {
  const edit = typeof change === 'function' ? change : (job: Job) => applyChanges(job, change);
  return store.write(({ jobs }) => modify(jobs, [id], (job) => void edit(job)));
}

export async function addFindings(outer: Store, jobId: string, stage: Stage, all: Finding[]): Promise<void> {
  if (all.length === 0) return;
  await outer.write(async (store) => {
    for (const [kind, items] of groupBy(all, (finding) => finding.kind)) {
      for (let start = 0; start < items.length; start += FINDINGS_PER_ROW)
        await store.findings.put({ jobId, stage, kind, items: items.slice(start, start + FINDINGS_PER_ROW) });
      await updateJob(store, jobId, (job) => (job.findings[kind] = (job.findings[kind] ?? 0) + items.length));
    }
    const gaps = all.flatMap(({ gap }) => (gap?.length === 0 ? 'Resource' : (gap ?? [])));
    if (gaps.length > 0)
      await updateJob(store, jobId, (job) => (job.gaps = [...new Set([...(job.gaps ?? []), ...gaps])]));
  });
}

/** Drops what a stage of the job has found, together with these changes to the job. */
export function resetStage(outer: Store, jobId: string, stage: Stage, changes: JobChanges): Promise<void> {
  return outer.write(async (store) => {
    const ids = await store.findings.keys({ jobId, stage });
    const dropped: Array<[kind: Finding['kind'], count: number]> = [];
    for await (const { kind, items } of readRows(store.findings, ids)) dropped.push([kind, items.length]);
    await store.findings.delete(ids);
    await updateJob(store, jobId, (job) => {
      for (const [kind, count] of dropped) job.findings[kind] = (job.findings[kind] ?? 0) - count;
      applyChanges(job, changes);
    });
  });
}

export function updateTarget(store: Store, base: string, changes: Partial<TargetRecord>): Promise<void> {
  return store.write(async ({ targets }) => targets.put({ base, ...(await targets.get(base)), ...changes }));
}
