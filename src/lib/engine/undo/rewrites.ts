// An undo's record of the earlier versions that it writes anew, and how it finds out what became of one.
import { readBatch } from '../../client/read';
import { stampOf, type Resource, type Stamp } from '../../fhir/resource';
import type { Job } from '../job/job';
import type { Rewrite, UndoStep } from '../job/journal';
import { versionsBetween } from '../linkage/check';
import { listOtherJobs } from '../match/matcher';
import { Rewrites } from '../run/undo-progress';
import type { Run } from '../run/run';
import { isSameWrite } from '../run/audit-trail';
import { saveProgress, type JobProgress } from '../store/journal';
import type { Store } from '../store/store';
import { readVersion } from './history';
import { relink } from './relink';

/** Stores the steps and, for those that have just `ended`, their linkage: all or nothing. */
export function saveRewrites(
  outer: Store,
  job: Job,
  {
    ended = [],
    others = [],
    changes,
  }: { ended?: Rewrite[]; others?: Rewrite[] } & Pick<JobProgress, 'changes'>,
): Promise<void> {
  const undoSteps = [...ended, ...others].map((rewrite): UndoStep => ({
    node: 0,
    status: 'changed',
    rewrite,
  }));
  return outer.write(async (store) => {
    if (ended.length > 0) await relink(store, job, ended);
    await saveProgress(store, job, { undoSteps, changes });
  });
}

/** The version that a rewrite made, if it has arrived. Someone may have edited that since. */
export async function findRewritten(
  run: Run,
  { reference, restores, over }: Rewrite,
  earlier: Resource,
  held: Resource,
): Promise<Stamp | undefined> {
  const now = stampOf(held);
  if (now.version === undefined || now.version === over) return undefined;
  if (await run.isStoredAsSent(earlier, held)) return now;
  const between = (await versionsBetween(run.target, reference, over ?? restores.version, now.version)) ?? [];
  // A guarded update is the next version. What is put back comes after a deletion, and perhaps after an opened copy.
  const afterDeletion = between.findLastIndex(({ isDeletion }) => isDeletion) + 1;
  for (const { stamp } of over ? between.slice(0, 1) : between.slice(afterDeletion, afterDeletion + 2)) {
    const version = await readVersion(run.target, reference, stamp.version ?? '');
    if (version && (await run.isStoredAsSent(earlier, version))) return stampOf(version);
  }
  return undefined;
}

/** Finds out, by reads alone, what became of the job's rewrites that were on their way when its undo stopped. */
export async function settleRewrites(run: Run, job: Job): Promise<void> {
  const { store, target } = run;
  const { unfinished } = await Rewrites.load(store, job.id);
  const pending = [...unfinished.values()].filter(({ isPending }) => isPending);
  const ended: Rewrite[] = [];
  // A search may not show the write yet.
  const { found } = await readBatch(
    target,
    pending.map(({ reference }) => reference),
  );
  for (const { reference, restores, over } of pending) {
    const held = found.get(reference);
    if (!held || stampOf(held).version === over) continue;
    const earlier = await readVersion(target, reference, restores.version ?? '');
    if (!earlier || !isSameWrite(stampOf(earlier), restores)) continue;
    const written = await findRewritten(run, { reference, restores, over }, earlier, held);
    if (written) ended.push({ reference, restores, over, written, isWhole: over === undefined });
  }
  await saveRewrites(store, job, { ended });
}

/** Settles other jobs' interrupted undos. Otherwise a job would skip what such an undo has rolled back, and copy again what it has put back. */
export async function settleInterruptedUndos(run: Run): Promise<void> {
  for (const job of await listOtherJobs(run))
    if (job.undo?.hasBegunDeleting && job.state !== 'undone') await settleRewrites(run, job);
}
