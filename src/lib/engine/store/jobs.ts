// Jobs, their findings, and what jobs have learned of a target.
import { FerryError } from '../../client/errors';
import type { Finding, FindingKind } from '../../fhir/wording';
import type { Verification } from '../job/facts';
import { applyChanges, type Job, type JobChanges } from '../job/job';
import type { TargetRecord } from '../job/journal';
import { groupBy } from '../plan/collections';
import type { InputFile } from '../sources/source';
import { isJob } from './checks';
import { deleteWhere, modify, rowsOf, readRows, type Stage, type Store } from './store';

export function addJob(outer: Store, job: Job, files: InputFile[]): Promise<void> {
  return outer.writeWithStaging(async (store) => {
    await store.jobs.put(job);
    if (files.length > 0) await store.files.put({ jobId: job.id, items: files });
  });
}

export function findJob(store: Store, id: string): Promise<Job | undefined> {
  return store.jobs.get(id);
}

export async function loadJob(store: Store, id: string): Promise<Job> {
  const job = await store.jobs.get(id);
  if (!job) throw new FerryError('Ferry has no such job.', 'no-such-job');
  return job;
}

/** Newest first. */
export async function listJobs(store: Store): Promise<Job[]> {
  return newestFirst(await rowsOf(store.jobs));
}

/** The same for a store that may be damaged: those that can still be read. */
export async function salvageJobs(store: Store): Promise<Job[]> {
  const fault = await store.findFault();
  if (fault && fault.kind !== 'damaged') return [];
  return newestFirst(((await store.salvage(['jobs'], ({ jobs }) => rowsOf(jobs))) ?? []).filter(isJob));
}

/** Of jobs that cannot be read as well, since those may be at work elsewhere. */
export async function salvageJobIds(store: Store): Promise<string[]> {
  if ((await store.findFault())?.kind === 'unavailable') return [];
  return (await store.salvage(['jobs'], ({ jobs }) => jobs.keys())) ?? [];
}

function newestFirst(jobs: Job[]): Job[] {
  return jobs.sort((a, b) => a.createdAt - b.createdAt).reverse();
}

export function changeJob(store: Store, id: string, change: (job: Job) => unknown): Promise<void> {
  return store.write(({ jobs }) => modify(jobs, [id], (job) => void change(job)));
}

export function updateJob(store: Store, id: string, changes: JobChanges): Promise<void> {
  return changeJob(store, id, (job) => applyChanges(job, changes));
}

/** A store that makes `job` what each of its transactions has committed, so that no caller keeps the two in step. */
export function following(store: Store, job: Job): Store {
  const follow =
    (transact: Store['write']): Store['write'] =>
    async (work) => {
      let latest: Job | undefined;
      const result = await transact((inner) => {
        const put = (row: Job): Promise<void> => inner.jobs.put(row.id === job.id ? (latest = row) : row);
        const join: Store['write'] = (nested) => nested(watched);
        const watched = {
          ...inner,
          jobs: { ...inner.jobs, put },
          read: join,
          write: join,
          writeWithStaging: join,
        };
        return work(watched);
      });
      if (latest)
        for (const field of Object.keys({ ...job, ...latest }))
          Reflect.set(job, field, Reflect.get(latest, field));
      return result;
    };
  return { ...store, write: follow(store.write), writeWithStaging: follow(store.writeWithStaging) };
}

const FINDINGS_PER_ROW = 1000;

export async function addFindings(
  outer: Store,
  jobId: string,
  stage: Stage,
  findings: Finding[],
): Promise<void> {
  if (findings.length === 0) return;
  await outer.write(async (store) => {
    for (const [kind, items] of groupBy(findings, (finding) => finding.kind)) {
      for (let start = 0; start < items.length; start += FINDINGS_PER_ROW)
        await store.findings.put({ jobId, stage, kind, items: items.slice(start, start + FINDINGS_PER_ROW) });
      await changeJob(store, jobId, (job) => (job.findings[kind] = (job.findings[kind] ?? 0) + items.length));
    }
  });
}

/** The first `count` of a kind that `matches`. */
export async function listFindings(
  store: Store,
  jobId: string,
  kind: FindingKind,
  count: number,
  matches: (finding: Finding) => boolean = () => true,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for await (const { items } of readRows(store.findings, { jobId, kind }))
    if (findings.push(...items.filter(matches)) >= count) break;
  return findings.slice(0, count);
}

export function dropFindings(outer: Store, jobId: string, stage: Stage): Promise<void> {
  return outer.write(async (store) => {
    const rows = await rowsOf(store.findings, { jobId, stage });
    if (rows.length === 0) return;
    await deleteWhere(store.findings, { jobId, stage });
    await changeJob(store, jobId, ({ findings }) => {
      for (const { kind, items } of rows) findings[kind] = (findings[kind] ?? 0) - items.length;
    });
  });
}

/** Drops the one before, and puts `verification` in its place, if given. */
export function replaceVerification(outer: Store, jobId: string, verification?: Verification): Promise<void> {
  return outer.write(async (store) => {
    await dropFindings(store, jobId, 'verify');
    await updateJob(store, jobId, { verification });
  });
}

export function saveVerification(
  outer: Store,
  jobId: string,
  verification: Verification,
  findings: Finding[] = [],
): Promise<void> {
  return outer.write(async (store) => {
    await addFindings(store, jobId, 'verify', findings);
    await updateJob(store, jobId, { verification });
  });
}

export async function loadTarget(store: Store, base: string): Promise<TargetRecord> {
  return (await store.targets.get(base)) ?? { base };
}

export function updateTarget(outer: Store, base: string, changes: Partial<TargetRecord>): Promise<void> {
  return outer.write(async (store) => store.targets.put({ ...(await loadTarget(store, base)), ...changes }));
}
