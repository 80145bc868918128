import { FerryError } from '../../client/errors';
import { readBatch } from '../../client/read';
import { PairLists } from '../../compact/by-number';
import { stampOf } from '../../fhir/resource';
import type { Finding } from '../../fhir/wording';
import type { SweepTask } from '../delete/sweep-state';
import { sweepCopies } from '../delete/sweep';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight } from '../job/journal';
import { at } from '../plan/collections';
import { Copies } from '../run/copies';
import { Limits } from '../run/limits';
import type { Copy } from '../run/outcomes';
import { foreseeUndo, loadDeleted, Rewrites } from '../run/undo-progress';
import type { Run } from '../run/run';
import { describeObstacle, AuditTrail } from '../run/audit-trail';
import { addFindings, resetStage } from '../store/jobs';
import { lanesOfJob, readUndoSteps, saveProgress } from '../store/journal';
import { readLinkageFromJobOn } from '../store/linkage';
import { retireLanes, settleOpenIntents } from '../target/rest/lanes';
import { stopIfStorageBehind } from '../target/rest/storage-behind';
import { restoreProvenances } from './provenances';
import { putBack, recordLastDeletions } from './put-back';
import { Referents } from './referents';
import { dropAdoptedRows, markUndone } from './relink';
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

  const copies = await Copies.load(store, job.id, ({ isFound }) => !isFound);
  const deleted = await loadDeleted(store, job.id);
  const { addresses } = copies;
  for (const { reference } of deleted) addresses.add(reference);
  const { size: ownCount } = addresses;
  const [trail, rewrites] = [await AuditTrail.load(run, addresses), await Rewrites.load(store, job.id)];
  const { entries } = (await Limits.load(run)).current;
  const rewriter = new Rewriter(run, await countAnew(run, []), trail, rewrites, entries);
  const referents = new Referents(rewriter);
  const rollBack = new RollBack(rewriter, referents, await ReplacedVersions.load(run, trail), copies);
  await rollBack.holdReplacingPatients();
  await putBack(rewriter, referents, deleted);
  await rollBack.rollBackAll();
  const restored = deleted.map(({ reference }) => reference).filter((one) => rewrites.isWhole(one));
  await restoreProvenances(rewriter, new Set(restored));

  await sweepCopies(run, () => beginPass(run, copies, rewriter));
  await dropAdoptedRows(store, job, (address) => (addresses.find(address) ?? ownCount) < ownCount);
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

async function beginPass(run: Run, copies: Copies, { trail, left }: Rewriter): Promise<SweepTask> {
  const { store, job } = run;
  const undo = await countAnew(run, [...left.values()]);
  const renew = (copy: Copy): Copy => ({ ...copy, ...trail.latestOf(copy.reference, copy) });
  /** By a copy's place, the chunk and slot of each row of linkage at its address. */
  const rows = new PairLists();
  return {
    copies,
    renew,
    sweep: undo,
    since: job.firstWrite,
    leftKind: 'undo-left',
    readSteps: (take) => readUndoSteps(store, job.id, (step) => step.removal ?? take(step)),
    readLinkage: (take) =>
      readLinkageFromJobOn(store, job, (row, chunk, slot) => {
        const place = copies.placeOf(row.reference);
        if (place !== undefined) rows.add(place, chunk, slot);
        take(row);
      }),
    async save({ gone, undoSteps, findings }) {
      const suspects = findings.filter(({ subject }) => trail.actionsAt(subject).length > 0);
      const written = await copies.read(suspects.map(({ subject }) => copies.placeOf(subject) as number));
      await nameLaterJobs(run, trail, suspects, written.map(renew));
      await store.write(async (inner) => {
        await markUndone(inner, job, gone, ({ reference }) => rows.get(copies.placeOf(reference)));
        await saveProgress(inner, job, { undoSteps, findings, stage: 'undo', changes: { undo } });
      });
    },
  };
}

/** A sweep takes any later version for an edit. Where that is a job's, the way forward is to undo that job. */
async function nameLaterJobs(run: Run, trail: AuditTrail, left: Finding[], copies: Copy[]): Promise<void> {
  const suspects = copies.flatMap((copy) =>
    trail.writesAfter(copy.reference, copy).length > 0 ? copy.reference : [],
  );
  const { found } = await readBatch(run.target, suspects);
  for (const [index, finding] of left.entries()) {
    const held = found.get(finding.subject);
    const cause = held && trail.causeOf(finding.subject, at(copies, index), stampOf(held));
    if (cause) finding.detail = describeObstacle(cause);
  }
}
