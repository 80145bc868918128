import type { Undo } from '../job/facts';
import type { UndoStep } from '../job/journal';
import type { VerifyDigest } from '../linkage/digests';
import type { LinkageRow } from '../linkage/row';
import { append, groupBy } from '../plan/collections';
import { isCreated, loadCopies, type Copy } from '../run/outcomes';
import type { Run } from '../run/run';
import { beginUndoPass, loadUndoSteps, saveUndo, type UndoProgress } from '../store/journal';
import { linkageFromJobOn } from '../store/linkage';
import type { Store } from '../store/store';

export async function foreseeUndo(store: Store, jobId: string): Promise<Undo> {
  return countUndo(await loadCopies(store, jobId), await loadUndoSteps(store, jobId));
}

function countUndo(copies: Copy[], steps: UndoStep[]): Undo {
  const total = copies.filter(isCreated).length;
  const count = (wanted: UndoStep['status']): number =>
    steps.filter(({ status }) => status === wanted).length;
  return {
    total,
    deleted: count('deleted'),
    absent: count('absent'),
    left: 0,
    updated: copies.length - total,
  };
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
    const ended = new Set(steps.flatMap(({ node, status }) => (status === 'changed' ? [] : node)));
    const wholes = new Map(
      steps.flatMap(({ node, whole }) => (whole === undefined ? [] : [[node, whole] as const])),
    );
    for (const { node, verifyDigest } of steps)
      if (verifyDigest) append(this.verifyDigests, node, verifyDigest);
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
