// `ferry undo`.
import type { Undo } from '../../../engine/job/facts';
import type { Job } from '../../../engine/job/job';
import { warnOfShardUndo } from '../../../engine/job/preview-words';
import type { ReferrerSearch } from '../../../engine/recipe/recipe';
import { listPending, savePending } from '../pending';
import type { Session } from '../session';
import { countOf, shortId } from '../words';
import { FAILED, statusOf, type Context } from './context';
import { requireWritten, withJob } from './find-job';
import { adviseOn, summariseAfterwards } from './summary';

/** Stands for an undo among the pending calls. No transfer has these digests. */
const UNDO_CALL = { recipe: '', paths: '', content: '' };

export async function undo(
  context: Context,
  name: string | undefined,
  flags: { trustTarget?: boolean; referrerSearch?: ReferrerSearch },
): Promise<void> {
  context.requireConsent('undo');
  const result = await withJob(context, name, { waits: true }, async (session, named) => {
    const pending = new Set(await listPending(session.folder));
    const job = (name === undefined && (await findNextToUndo(session, pending))) || named;
    const { id, task } = job;
    requireWritten(job, 'undo');
    const steps = stepsLeftOf(await session.engine.foreseeUndo(id));
    if (job.state === 'undone' && steps.length === 0) {
      session.ended.add(id);
      return session.report(id);
    }
    const warning = warnOfShardUndo(job);
    if (warning) context.notify(`WARNING: ${warning}`);
    await context.confirm(
      `Undo job ${shortId(job)} on ${job.target}? ${steps.join(' ') || 'It has changed nothing there.'}`,
    );
    if (!pending.has(id)) await savePending(session.folder, id, UNDO_CALL);
    const { referrerSearch: search = flags.trustTarget ? 'none' : 'whole' } = flags;
    const isUnderWay = task?.kind === 'undo' ? job.undo?.search === search : task?.ending?.state === 'undone';
    const after = await session.drive(id, (engine) =>
      isUnderWay ? engine.resume(id) : engine.undo(id, search),
    );
    if (!after.undo) context.signal.throwIfAborted();
    return session.report(id);
  });
  const unverified = { ...result, verification: null };
  const lines = [...summariseAfterwards(unverified), ...adviseOn(result)];
  if (result.undo?.left)
    lines.push(
      'Remove the reasons and undo again, or go on to an earlier job by naming it. `ferry jobs` lists them.',
    );
  context.answerWithReport(result, lines, result.state === 'undone' ? statusOf(unverified) : FAILED);
}

/** Steps over a job only once its undo was whole and was reported, so the same command after a kill undoes no other. */
async function findNextToUndo({ engine }: Session, pending: Set<string>): Promise<Job | undefined> {
  return (await engine.jobs()).find(
    ({ id, state, undo }) => state !== 'undone' || undo?.left || pending.has(id),
  );
}

function stepsLeftOf({
  total,
  deleted,
  absent,
  updated,
  rolledBack = 0,
  removed = 0,
  restored = 0,
}: Undo): string[] {
  const steps: Array<[verb: string, count: number, did: string]> = [
    ['Delete', total - deleted - absent, 'created'],
    ['Roll back', updated - rolledBack, 'updated'],
    ['Put back', removed - restored, 'deleted'],
  ];
  return steps.flatMap(([verb, count, did]) =>
    count > 0 ? `${verb} the ${countOf(count, 'resource')} that it ${did}.` : [],
  );
}
