import { FerryError } from '../../client/errors';
import type { Undo } from '../job/facts';
import type { Ending } from '../job/job';
import { describeInFlight, type UndoStep } from '../job/journal';
import type { VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { append, at, groupBy } from '../plan/collections';
import { Limits } from '../run/limits';
import { countUndo, isCreated, loadCopies, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { beginUndoPass, lanesOfJob, loadUndoSteps, saveUndo, type UndoProgress } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import { stopIfStorageBehind } from '../target/rest/safeguards';
import { retireLanes, settleOpenIntents } from '../target/rest/settle';
import { closeAgain, Deleter, dependentsFirst, mayYieldIfOpened, openAndDelete } from './deleter';
import { holdWhatOthersNeed, Survey, UnsearchableError } from './survey';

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
  const { hasStubbornCycles } = await sweep(run, false);
  if (hasStubbornCycles) await sweep(run, true);
  return { state: 'undone' };
}

async function sweep(run: Run, opensCycles: boolean): Promise<{ hasStubbornCycles: boolean }> {
  const ledger = await UndoLedger.begin(run);
  const result = { hasStubbornCycles: false };
  if (ledger.open.size === 0) return result;
  await run.announce('Checking what the target holds');
  const survey = new Survey(run, ledger, await run.definitions());
  await survey.readAll();
  try {
    if (ledger.open.size > 0 && ledger.undo.search !== 'none')
      await holdWhatOthersNeed(run, ledger, survey, opensCycles);
  } catch (error) {
    ledger.undo.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await ledger.save();
  }

  await run.announce('Deleting');
  ledger.undo.hasBegunDeleting = true;
  await ledger.save();
  const deleter = new Deleter(run, ledger, survey, (await Limits.load(run)).current.entries);
  const units = dependentsFirst([...ledger.open.values()], survey.links);
  await deleter.deleteAll(units, async (members, failure) => {
    const mayYield = mayYieldIfOpened(run, failure);
    if (mayYield && opensCycles) return openAndDelete(run, ledger, deleter, members);
    result.hasStubbornCycles ||= mayYield;
    const open = members.find(({ reference }) => ledger.open.has(reference));
    deleter.noteRefused(open ?? at(members, 0), failure);
  });
  await closeAgain(run, ledger);
  await ledger.save();
  return result;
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
  private unsaved: UndoProgress = { steps: [], rows: [], left: [] };

  private constructor(
    private readonly run: Run,
    readonly undo: Undo,
    copies: Copy[],
    steps: UndoStep[],
    readonly rows: Map<string, LinkageRow[]>,
  ) {
    const [ended, wholes] = [new Set<number>(), new Map<number, string>()];
    for (const { node, status, verifyDigest, whole } of steps) {
      if (status !== 'changed') ended.add(node);
      if (whole !== undefined) wholes.set(node, whole);
      if (verifyDigest) append(this.verifyDigests, node, verifyDigest);
    }
    for (const copy of copies.filter(isCreated)) {
      if (ended.has(copy.node)) this.gone.set(copy.reference, copy);
      else this.open.set(copy.reference, copy);
      const whole = wholes.get(copy.node);
      if (whole !== undefined && !ended.has(copy.node)) this.opened.set(copy, whole);
    }
    this.updated = copies.filter((copy) => !isCreated(copy));
  }

  static async begin(run: Run): Promise<UndoLedger> {
    const { store, job } = run;
    const [copies, steps] = [await loadCopies(store, job.id), await loadUndoSteps(store, job.id)];
    const undo = { ...job.undo, ...countUndo(copies, steps), isUnsearched: undefined };
    const rows = groupBy(await linkageFromJobOn(store, job), ({ reference }) => reference);
    await beginUndoPass(store, job, undo);
    return new UndoLedger(run, undo, copies, steps, rows);
  }

  /** What the undo itself may have written there. */
  verifyDigestsOf({ node }: Copy): VerifyDigest[] {
    return this.verifyDigests.get(node) ?? [];
  }

  noteGone(copy: Copy): void {
    const { node, reference, version, updated } = copy;
    if (!this.open.delete(reference)) return;
    const status = this.undo.hasSurveyed ? 'deleted' : 'absent';
    this.gone.set(reference, copy);
    this.opened.delete(copy);
    this.undo[status]++;
    this.unsaved.steps.push({ node, status });
    // A later job's row for this address is about another copy.
    for (const row of this.rows.get(reference) ?? [])
      if (row.written.version === version && row.written.updated === updated)
        this.unsaved.rows.push({ ...row, isUndone: true });
  }

  noteChange(copy: Copy, verifyDigest: VerifyDigest, whole?: string): void {
    append(this.verifyDigests, copy.node, verifyDigest);
    if (whole !== undefined) this.opened.set(copy, whole);
    this.unsaved.steps.push({ node: copy.node, status: 'changed', verifyDigest, whole });
  }

  /** Gives false if it was not open. */
  noteLeft(reference: string, reason: string): boolean {
    const copy = this.open.get(reference);
    if (!copy) return false;
    this.open.delete(reference);
    this.undo.left++;
    const changed = this.opened.has(copy)
      ? ' To delete its cycle, Ferry took out links. It lacks them unless they could be put back.'
      : '';
    this.unsaved.left.push({ kind: 'undo-left', subject: reference, detail: reason + changed });
    return true;
  }

  save(): Promise<void> {
    const progress = this.unsaved;
    this.unsaved = { steps: [], rows: [], left: [] };
    this.undo.opened = this.opened.size;
    return saveUndo(this.run.store, this.run.job, this.undo, progress);
  }
}
