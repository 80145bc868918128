// The deletions that a sync or a withdrawal has planned.
import type { Finding } from '../../fhir/wording';
import type { Sweep } from '../job/facts';
import type { Removal, UndoStep } from '../job/journal';
import { at } from '../plan/collections';
import { findWantedRemovals } from '../preview/departures';
import { Copies } from '../run/copies';
import { isCreated, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { addFindings, resetStage } from '../store/jobs';
import { loadRemovalSteps, readOutcomes, saveProgress } from '../store/journal';
import { findLinkageAt, readChunksWith } from '../store/linkage';
import { loadPlan } from '../store/staging';
import { probeTarget } from '../target/rest/probe';
import { emptyReceipts } from '../target/rest/receipt';
import { UnsearchableError } from './referrer-search';
import { isRowOfCopy, type SweepTask } from './sweep-state';
import { sweepCopies } from './sweep';

/** Deletes the plan's `removals`, and lists each that has to stay. */
export async function removePlanned(run: Run): Promise<void> {
  const { store, job } = run;
  const { removals = [] } = await loadPlan(store, job.id);
  if (removals.length === 0 && !job.removal) return;
  await emptyReceipts(run);
  if (!job.method) await probeTarget(run);
  try {
    await sweepCopies(run, () => beginPass(run, removals));
  } catch (error) {
    if (!(error instanceof UnsearchableError)) throw error;
    // What the job has written stands, so it ends, and the next one takes up the deletions.
    const { list, steps, sweep } = await beginPass(run, removals);
    const gone = new Set(steps.flatMap(({ node, status }) => (status === 'changed' ? [] : node)));
    const detail = `${error.message} ${run.remedies['referrer-search']}`;
    const left = list.filter(({ node }) => !gone.has(node));
    const findings = left.map(({ reference }): Finding => ({
      kind: 'not-deleted',
      subject: reference,
      detail,
    }));
    await addFindings(store, job.id, 'delete', findings);
    await run.update({ removal: { ...sweep, left: left.length, isUnsearched: true } });
  }
}

async function beginPass(
  run: Run,
  planned: Removal[],
): Promise<SweepTask & { list: Copy[]; steps: UndoStep[] }> {
  const { store, job } = run;
  const earlier = await loadRemovalSteps(store, job.id);
  // Another recipe may have come to want one since the plan was made, and a later plan lacks what has gone meanwhile.
  const wanted = await findWantedRemovals(run, planned);
  const all = [
    ...planned.filter((one) => !wanted.has(one)),
    ...earlier.flatMap(
      ({ status, whole, removal }) => ((status !== 'changed' || whole !== undefined) && removal) || [],
    ),
  ];
  const removals = [...new Map(all.map((one) => [one.reference, one])).values()];
  const nodes = new Map(removals.map(({ reference }, node) => [reference, node]));
  const steps = earlier.flatMap((step) => {
    const node = nodes.get(step.removal?.reference ?? '');
    return node === undefined ? [] : { ...step, node };
  });
  const count = (wanted: UndoStep['status']): number =>
    steps.filter(({ status }) => status === wanted).length;
  const { referrerSearch: search = 'whole' } = job.recipe.options;
  const counts = { total: removals.length, deleted: count('deleted'), absent: count('absent'), left: 0 };
  const sweep: Sweep = { ...job.removal, ...counts, search };
  const deletedIn = (some: UndoStep[]): Finding[] =>
    some.flatMap(({ node, status }) =>
      status === 'deleted' ? { kind: 'deleted', subject: at(removals, node).reference, detail: '' } : [],
    );
  await store.write(async (inner) => {
    await resetStage(inner, job.id, 'delete', { removal: sweep });
    await addFindings(inner, job.id, 'delete', deletedIn(steps));
    // An empty chunk of linkage makes other jobs plan again before they write.
    await inner.linkage.put({ jobId: job.id, target: job.target, items: [] });
  });
  const stepped = new Set(steps.map(({ node }) => node));
  const unannounced = [...removals.keys()].flatMap((node): UndoStep[] =>
    stepped.has(node) ? [] : [{ node, status: 'changed' }],
  );
  const { list, since } = await loadWrittenCopies(run, removals);
  const linkage = await findLinkageAt(store, job.target, nodes.keys());
  return {
    list,
    copies: Copies.of(list),
    since,
    steps,
    sweep,
    readSteps: (take) => steps.forEach((step) => take(step)),
    readLinkage: (take) => linkage.forEach((rows) => rows.forEach((row) => take(row))),
    leftKind: 'not-deleted',
    async save({ undoSteps, gone, findings }) {
      const rows = gone.flatMap(
        (copy) => linkage.get(copy.reference)?.filter((row) => isRowOfCopy(row, copy)) ?? [],
      );
      // A cancel takes the plan with it, and an undo must still know what may have been deleted with no reply.
      const announced = sweep.hasBegunDeleting ? unannounced.splice(0) : [];
      await saveProgress(store, job, {
        undoSteps: [...announced, ...undoSteps].map((step) => ({
          ...step,
          removal: at(removals, step.node),
        })),
        rows: rows.map((row) => ({ ...row, isUndone: true })),
        findings: [...findings, ...deletedIn(undoSteps)],
        stage: 'delete',
        changes: { removal: sweep },
      });
    },
  };
}

/**
 * The copies, with the verify digests of their writes, which decide where versions and times cannot; and when the first
 * of them was created. Both take jobs that are still known: on Blaze, Aidbox and Medplum no version id shows a creation.
 */
async function loadWrittenCopies(
  { store, job }: Run,
  removals: Removal[],
): Promise<{ list: Copy[]; since?: number }> {
  const copies = new Map<string | undefined, Copy>(
    removals.map(({ reference, written }, node) => [
      reference,
      { node, status: 'created', reference, ...written },
    ]),
  );
  const writers = new Set<string>();
  const undated = new Set(removals.flatMap(({ reference, created }) => (created ? [] : reference)));
  let since = Infinity;
  const noteTime = (time = ''): number => (since = Math.min(since, Date.parse(time) || 0));
  for (const { created } of removals) if (created) noteTime(created);
  await readChunksWith(
    store,
    job.target,
    removals.map(({ reference }) => reference),
    ({ jobId, items }) => {
      if (items.some(({ reference }) => copies.has(reference))) writers.add(jobId);
      for (const { reference, written } of items) if (undated.has(reference)) noteTime(written.updated);
    },
  );
  for (const writer of writers) {
    await readOutcomes(store, writer, (outcome) => {
      const { version, updated, verifyDigest, bytes } = outcome;
      const copy = copies.get(outcome.reference);
      if (!copy) return;
      if (copy.version === version && copy.updated === updated) Object.assign(copy, { verifyDigest, bytes });
      if (isCreated({ ...outcome, reference: copy.reference }) && undated.delete(copy.reference))
        noteTime(updated);
    });
  }
  return { list: [...copies.values()], since: (undated.size === 0 && since) || undefined };
}
