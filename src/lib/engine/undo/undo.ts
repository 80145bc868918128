import { FerryError } from '../../client/errors';
import type { Resource } from '../../fhir/resource';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight, type UndoStep } from '../job/journal';
import { mismatchOf, verifyDigestOf, type VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { append, groupBy } from '../plan/collections';
import { Limits } from '../run/limits';
import { countUndo, isCreated, loadCopies, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { resetStage } from '../store/jobs';
import { lanesOfJob, saveProgress, type JobProgress } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import { findItems } from '../store/store';
import { retireLanes, settleOpenIntents } from '../target/rest/lanes';
import { stopIfStorageBehind } from '../target/rest/storage-behind';
import { Deleter, dependentsFirst } from './deleter';
import { holdWhatOthersNeed, UnsearchableError } from './scan';
import { Survey } from './survey';

/** Deletes what a job created and nothing needs. An undo starts from what the target holds, so resuming is starting again. */
export async function undoJob(run: Run): Promise<Ending> {
  await stopIfStorageBehind(run, run.job);
  if (run.job.task?.ending) return run.job.task.ending;
  // What was on its way has to be known, and a receipt refers to what it lists.
  await retireLanes(run);
  const unsettled = describeInFlight(await lanesOfJob(run.store, run.job.id));
  if (unsettled) throw new FerryError(unsettled);
  await settleOpenIntents(run);
  // Opening a cycle changes what may have to stay, so that waits for a second look at what refers to it.
  if (await sweep(run, false)) await sweep(run, true);
  return { state: 'undone' };
}

/** Gives whether a cycle stayed that may go once it is opened. */
async function sweep(run: Run, opensCycles: boolean): Promise<boolean> {
  const { store, job } = run;
  const [copies, steps] = [
    await loadCopies(store, job.id),
    await findItems(store.undoSteps, { jobId: job.id }),
  ];
  const undo: Undo = { ...job.undo, ...countUndo(copies, steps), isUnsearched: undefined };
  const rows = groupBy(await linkageFromJobOn(store, job), ({ reference }) => reference);
  await store.write(async (inner) => {
    // What was left is judged anew. An empty chunk of linkage makes other jobs plan again before they write.
    await resetStage(inner, job.id, 'undo', { undo });
    await inner.linkage.put({ jobId: job.id, target: job.target, items: [] });
  });
  const ledger = new UndoLedger(run, undo, rows, copies, steps);
  if (ledger.open.size === 0) return false;

  await run.announce('Checking what the target holds');
  const survey = new Survey(ledger, await run.definitions());
  await survey.readAll();
  try {
    if (ledger.open.size > 0 && undo.search !== 'none') await holdWhatOthersNeed(survey, opensCycles);
  } catch (error) {
    undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await ledger.save();
  }

  await run.announce('Deleting');
  undo.hasBegunDeleting = true;
  await ledger.save();
  const deleter = new Deleter(survey, (await Limits.load(run)).current.entries, opensCycles);
  await deleter.deleteAll(dependentsFirst([...ledger.open.values()], survey.links));
  await deleter.closeAgain();
  await ledger.save();
  return deleter.hasStubbornCycles;
}

/** Where each of a job's copies stands in one pass of its undo. Changes are stored by `save`. */
export class UndoLedger {
  /** What the job created, and has been neither deleted nor left, by address. */
  readonly open = new Map<string, Copy>();
  readonly gone = new Map<string, Copy>();
  /** Those that lack links, with the version that has them. */
  readonly opened = new Map<Copy, string>();
  readonly updated: Copy[];
  private readonly verifyDigests = new Map<number, VerifyDigest[]>();
  private unsaved: Required<Pick<JobProgress, 'undoSteps' | 'rows' | 'findings'>> = {
    undoSteps: [],
    rows: [],
    findings: [],
  };

  constructor(
    readonly run: Run,
    readonly undo: Undo,
    readonly rows: Map<string, LinkageRow[]>,
    copies: Copy[],
    steps: UndoStep[],
  ) {
    const [ended, wholes] = [new Set<number>(), new Map<number, string>()];
    for (const { node, status, verifyDigest, whole } of steps) {
      if (status !== 'changed') ended.add(node);
      if (whole !== undefined) wholes.set(node, whole);
      if (verifyDigest) append(this.verifyDigests, node, verifyDigest);
    }
    for (const copy of copies.filter(isCreated)) {
      (ended.has(copy.node) ? this.gone : this.open).set(copy.reference, copy);
      const whole = wholes.get(copy.node);
      if (whole !== undefined && !ended.has(copy.node)) this.opened.set(copy, whole);
    }
    this.updated = copies.filter((copy) => !isCreated(copy));
  }

  async digestOf(resource: Resource): Promise<VerifyDigest> {
    return verifyDigestOf(await this.run.hash(), this.run.target.capabilities, resource);
  }

  /** Whether the target holds what the undo itself wrote there, or else what was `sent`. */
  async isAsWritten({ node }: Copy, resource: Resource, sent?: VerifyDigest): Promise<boolean> {
    const held = await this.digestOf(resource);
    return [...(this.verifyDigests.get(node) ?? []), sent].some((one) => one && !mismatchOf(one, held));
  }

  noteGone(copy: Copy): void {
    const { node, reference, version, updated } = copy;
    if (!this.open.delete(reference)) return;
    const status = this.undo.hasSurveyed ? 'deleted' : 'absent';
    this.gone.set(reference, copy);
    this.opened.delete(copy);
    this.undo[status]++;
    this.unsaved.undoSteps.push({ node, status });
    // A later job's row for this address is about another copy.
    for (const row of this.rows.get(reference) ?? [])
      if (row.written.version === version && row.written.updated === updated)
        this.unsaved.rows.push({ ...row, isUndone: true });
  }

  noteChange(copy: Copy, verifyDigest: VerifyDigest, whole?: string): void {
    append(this.verifyDigests, copy.node, verifyDigest);
    if (whole !== undefined) this.opened.set(copy, whole);
    this.unsaved.undoSteps.push({ node: copy.node, status: 'changed', verifyDigest, whole });
  }

  /** Gives false if it was not open. */
  noteLeft(reference: string, reason: string): boolean {
    const copy = this.open.get(reference);
    if (!copy) return false;
    this.open.delete(reference);
    this.undo.left++;
    const changed =
      ' To delete its cycle, Ferry took out links. It lacks them unless they could be put back.';
    const detail = this.opened.has(copy) ? reason + changed : reason;
    this.unsaved.findings.push({ kind: 'undo-left', subject: reference, detail });
    return true;
  }

  save(): Promise<void> {
    const progress = this.unsaved;
    this.unsaved = { undoSteps: [], rows: [], findings: [] };
    this.undo.opened = this.opened.size;
    return saveProgress(this.run.store, this.run.job, {
      ...progress,
      stage: 'undo',
      changes: { undo: this.undo },
    });
  }
}
