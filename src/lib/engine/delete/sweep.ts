// Deleting with care, as an undo, a sync and a withdrawal all do. A sweep starts from what the target holds, so
// resuming is starting again.
import { Limits } from '../run/limits';
import type { Run } from '../run/run';
import { Deleter } from './deleter';
import { keepReferencedCopies, UnsearchableError } from './referrer-search';
import { SweepState, type SweepTask } from './sweep-state';

/** `begin` gives what each pass starts from, and clears the list of what an earlier pass left, since that is judged anew. */
export async function sweepCopies(run: Run, begin: () => Promise<SweepTask>): Promise<void> {
  // Opening a cycle changes what may have to stay, so that waits for a second look at what refers to it.
  if (await sweepOnce(run, await begin(), false)) await sweepOnce(run, await begin(), true);
}

/** Gives whether a cycle stayed that may go once it is opened. */
async function sweepOnce(run: Run, task: SweepTask, opensCycles: boolean): Promise<boolean> {
  const [{ sweep }, state] = [task, await SweepState.begin(run, task)];
  if (state.openCount === 0) return false;

  await run.announce('Checking what the target holds');
  await state.readAll();
  try {
    if (state.openCount > 0 && sweep.search !== 'none') await keepReferencedCopies(state, opensCycles);
  } catch (error) {
    sweep.isUnsearched = error instanceof UnsearchableError;
    throw error;
  } finally {
    await state.save();
  }

  await run.announce('Deleting');
  sweep.hasBegunDeleting = true;
  await state.save();
  const deleter = new Deleter(run, state, (await Limits.load(run)).current.entries, opensCycles);
  await deleter.releaseFromProvenances();
  await deleter.deleteOpen();
  await deleter.closeAgain();
  await state.save();
  return deleter.hasRefusedCycles;
}
