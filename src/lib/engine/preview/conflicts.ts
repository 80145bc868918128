// Conflicts: how the two sides differ, and what the user has chosen.
import type { Matching } from '../match/matcher';
import type { Run } from '../run/run';

export async function resolveConflicts(run: Run, matching: Matching): Promise<void> {}
