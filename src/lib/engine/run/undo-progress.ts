// What an undo has to do and has done, as far as storage shows it.
import { FerryError } from '../../client/errors';
import { TextSet } from '../../compact/texts';
import type { Undo } from '../job/facts';
import type { Removal, Rewrite } from '../job/journal';
import { loadJob } from '../store/jobs';
import { loadRemovalSteps, readLatestOutcomes, readUndoSteps } from '../store/journal';
import type { Store } from '../store/store';
import { isCopy, isCreated } from './outcomes';

/** What a sync or a withdrawal has deleted. */
export async function loadDeleted(store: Store, jobId: string): Promise<Removal[]> {
  const steps = await loadRemovalSteps(store, jobId);
  return steps.flatMap(({ status, removal }) => (status === 'deleted' && removal) || []);
}

/** By address, the latest of an undo's rewrites. Of one that is whole, nothing more is kept. */
export class Rewrites {
  readonly unfinished = new Map<string, Rewrite>();
  private readonly whole = new TextSet();

  static async load(store: Store, jobId: string): Promise<Rewrites> {
    const rewrites = new Rewrites();
    await readUndoSteps(store, jobId, ({ rewrite }) => rewrite && rewrites.add(rewrite));
    return rewrites;
  }

  add(rewrite: Rewrite): void {
    if (!rewrite.isWhole) return void this.unfinished.set(rewrite.reference, rewrite);
    this.unfinished.delete(rewrite.reference);
    this.whole.add(rewrite.reference);
  }

  has(address: string): boolean {
    return this.unfinished.has(address) || this.whole.has(address);
  }

  isWhole(address: string): boolean {
    return !this.unfinished.has(address) && this.whole.has(address);
  }
}

/** The counts that an undo would start from. */
export async function foreseeUndo(store: Store, jobId: string): Promise<Undo> {
  if ((await loadJob(store, jobId)).recipe.withdraw)
    throw new FerryError('A withdrawal cannot be undone. Lift it, and run the transfer again.');
  const undo = {
    total: 0,
    deleted: 0,
    absent: 0,
    left: 0,
    updated: 0,
    rolledBack: 0,
    removed: 0,
    restored: 0,
  };
  const rewrites = await Rewrites.load(store, jobId);
  await readUndoSteps(store, jobId, ({ status, removal }) => {
    if (!removal && status !== 'changed') undo[status]++;
    if (!removal || status !== 'deleted') return;
    undo.removed++;
    if (rewrites.isWhole(removal.reference)) undo.restored++;
  });
  await readLatestOutcomes(store, jobId, (outcome) => {
    if (!isCopy(outcome) || outcome.isFound) return;
    undo[isCreated(outcome) ? 'total' : 'updated']++;
    if (!isCreated(outcome) && rewrites.isWhole(outcome.reference)) undo.rolledBack++;
  });
  return undo;
}
