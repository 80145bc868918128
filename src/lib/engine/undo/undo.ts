import { FerryError } from '../../client/errors';
import { readBatch } from '../../client/read';
import { stampOf } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import { sweepCopies, type Pass } from '../delete/sweep';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight } from '../job/journal';
import { groupBy } from '../plan/collections';
import { Limits } from '../run/limits';
import { foreseeUndo, latestRewrites, loadCopies, loadDeleted, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { describeObstacle, Trail } from '../run/trail';
import { addFindings, resetStage } from '../store/jobs';
import { lanesOfJob, loadUndoSteps, saveProgress } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import { retireLanes, settleOpenIntents } from '../target/rest/lanes';
import { stopIfStorageBehind } from '../target/rest/storage-behind';
import { restoreProvenances } from './provenances';
import { putBack, recordLastDeletions } from './put-back';
import { Referents } from './referents';
import { dropAdoptedRows } from './relink';
import { ReplacedVersions } from './replaced';
import { Rewriter } from './rewriter';
import { settleInterruptedUndos, settleRewrites } from './rewrites';
import { RollBack } from './roll-back';

/**
 * Puts back what a job deleted, rolls back what it updated, and deletes what it created and nothing needs. In that
 * order each link leads somewhere throughout. An undo starts from what the target holds, so resuming is starting again.
 */
export async function undoJob(run: Run): Promise<Ending> {
  const { store, job } = run;
  await stopIfStorageBehind(run, job);
  if (job.task?.ending) return job.task.ending;
  // What was on its way has to be known, and a receipt refers to what it lists.
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(store, job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
  await settleInterruptedUndos(run);
  await settleRewrites(run, job);
  await recordLastDeletions(run);

  const [copies, deleted] = [await loadCopies(store, job.id), await loadDeleted(store, job.id)];
  const addresses = new Set([...copies, ...deleted].map(({ reference }) => reference));
  const trail = await Trail.load(run, addresses);
  const rewrites = latestRewrites(await loadUndoSteps(store, job.id));
  const { entries } = (await Limits.load(run)).current;
  const rewriter = new Rewriter(run, await countAnew(run, []), trail, rewrites, entries);
  const referents = new Referents(rewriter);
  const rollBack = new RollBack(rewriter, referents, await ReplacedVersions.load(run, trail), copies);
  await rollBack.holdReplacingPatients();
  await putBack(rewriter, referents, deleted);
  await rollBack.rollBackAll();
  const restored = deleted.map(({ reference }) => reference).filter((one) => rewrites.get(one)?.isWhole);
  await restoreProvenances(rewriter, new Set(restored));

  await sweepCopies(run, () => beginPass(run, copies, rewriter));
  await dropAdoptedRows(store, job, addresses);
  return { state: 'undone' };
}

/** Drops what an earlier pass has left, since that is judged anew, and lists `left` instead. */
async function countAnew({ store, job }: Run, left: Finding[]): Promise<Undo> {
  const counts = await foreseeUndo(store, job.id);
  const undo: Undo = { ...job.undo, ...counts, left: left.length, isUnsearched: undefined };
  await store.write(async (inner) => {
    await resetStage(inner, job.id, 'undo', { undo });
    await addFindings(inner, job.id, 'undo', left);
    // An empty chunk of linkage makes other jobs plan again before they write.
    await inner.linkage.put({ jobId: job.id, target: job.target, items: [] });
  });
  return undo;
}

async function beginPass(run: Run, written: Copy[], { trail, left }: Rewriter): Promise<Pass> {
  const { store, job } = run;
  const copies = written.map((copy) => ({ ...copy, ...trail.latestOf(copy.reference, copy) }));
  const [undo, steps] = [await countAnew(run, [...left.values()]), await loadUndoSteps(store, job.id)];
  const rows = groupBy(await linkageFromJobOn(store, job), ({ reference }) => reference);
  const byAddress = new Map(copies.map((copy) => [copy.reference, copy]));
  const save: Pass['save'] = async (unsaved) => {
    await nameLaterJobs(run, trail, byAddress, unsaved.findings);
    await saveProgress(store, job, { ...unsaved, stage: 'undo', changes: { undo } });
  };
  return { copies, steps, sweep: undo, since: job.firstWrite, rows, leftKind: 'undo-left', save };
}

/** A sweep takes any later version for an edit. Where that is a job's, the way forward is to undo that job. */
async function nameLaterJobs(
  run: Run,
  trail: Trail,
  copies: Map<string, Copy>,
  left: Finding[],
): Promise<void> {
  const suspects = left.filter(
    ({ subject }) => trail.writesAfter(subject, copies.get(subject) ?? {}).length > 0,
  );
  const { found } = await readBatch(
    run.target,
    suspects.map(({ subject }) => subject),
  );
  for (const finding of suspects) {
    const [{ subject }, held] = [finding, found.get(finding.subject)];
    const cause = held && trail.causeOf(subject, copies.get(subject) ?? {}, stampOf(held));
    if (cause) finding.detail = describeObstacle(cause);
  }
}
