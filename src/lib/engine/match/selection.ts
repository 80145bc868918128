// What a job's recipe selects, and what other recipes do.
import type { Ending } from '../job/job';
import type { Plan } from '../plan/plan';
import type { Run } from '../run/run';
import type { Matching } from './matcher';

/** Whether the resource with this hash of its identity is in the job's selection, read in this run or not. */
export async function selectionOf(run: Run, { nodes }: Matching): Promise<(hash: string) => boolean> {
  const hash = await run.hash();
  const hashes = new Set(nodes.map(({ identity }) => hash(identity)));
  return (one) => hashes.has(one);
}

/** For each of these hashes that other recipes had in their selection when they last ran, those recipes' keys. */
export async function findWanted(run: Run, hashes: string[]): Promise<Map<string, string[]>> {
  return new Map();
}

/** Called with each plan, before that is stored. */
export async function planSelection(run: Run, matching: Matching, plan: Plan): Promise<void> {}

/** Called before the job writes, and again on each resume. */
export async function adoptSelection(run: Run): Promise<void> {}

/** Called when the job has gone through its plan and its deletions, before it ends. */
export async function completeSelection(run: Run, ending: Ending): Promise<void> {}
