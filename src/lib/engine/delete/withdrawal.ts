// A job that removes patients' copies from a target.
import type { Run } from '../run/run';
import type { Target } from '../run/target';

/** Connects, finds the patients' copies, and stores a plan with them as its `removals`. Writes nothing to the target. */
export async function planWithdrawal(run: Run, target: Target): Promise<void> {}

/** Puts the patients on the list, and does all that has to come before the deletions. May be called again. */
export async function beginWithdrawal(run: Run): Promise<void> {}
