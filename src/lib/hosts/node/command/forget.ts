// `ferry dismiss-unknown` and `ferry forget`. Each drops something that guards against second copies, so each asks first.
import { parseBase } from '../../../client/connect';
import { hasReachedTarget } from '../../../engine/job/job';
import { describeLinkageLoss } from '../../../engine/job/linkage-words';
import { badInput } from '../files';
import { deletePending, listPending } from '../pending';
import { countOf, shortId } from '../words';
import { DONE, FAILED, type Context } from './context';
import { findJob, requireEnded, withJob } from './find-job';
import { summarise } from './summary';

export async function dismissUnknown(
  context: Context,
  name: string | undefined,
  flags: { target?: string },
): Promise<void> {
  const question = (what: string): string =>
    `A later run sends ${what} again, and makes a second copy of any that did arrive. Have you made sure that the target has none?`;
  context.requireConsent('dismiss-unknown');
  if (flags.target !== undefined) {
    if (name !== undefined) throw badInput('Name a job or give --target, and not both.');
    const target = parseBase('target', flags.target);
    await context.withState(context.localOptions(), async ({ storage }) => {
      await context.confirm(question('the unknown resources'));
      await storage.dismissUnsettled(target);
    });
    return context.answer({ state: 'done' }, [
      `Nothing from a forgotten or restored job is unknown on ${target} any more.`,
    ]);
  }
  const result = await withJob(context, name, {}, async (session, job) => {
    const { id, tally, handOver } = job;
    requireEnded(job);
    if (tally.unknown === 0)
      throw badInput(
        `Job ${shortId(job)} lists nothing as unknown.${job.inFlight ? ` \`ferry cancel ${shortId(job)}\` asks the target about what was on its way.` : ''}`,
      );
    const unknown = countOf(tally.unknown, 'resource');
    await context.confirm(
      handOver
        ? `Ferry will look for ${unknown} on the target. Are this job's files deleted, and has every import ended?`
        : question(unknown),
    );
    await session.drive(id, (engine) =>
      handOver ? engine.steerHandOver(id, 'settle') : engine.dismissUnknown(id),
    );
    return session.report(id);
  });
  context.answerWithReport(
    result,
    summarise(result),
    result.counts.total.unknown > 0 || result.state === 'paused' ? FAILED : DONE,
  );
}

export async function forget(
  context: Context,
  name: string | undefined,
  flags: { withLinkage?: boolean; namesOnly?: boolean; all?: boolean },
): Promise<void> {
  const { withLinkage = false, namesOnly, all } = flags;
  if ((all && (name !== undefined || withLinkage || namesOnly)) || (withLinkage && namesOnly))
    throw badInput('Give one of --with-linkage, --names-only and --all, and --all without a job.');
  context.requireConsent('forget');
  const line = await context.withState({ ...context.localOptions(), allowsDamage: all }, async (session) => {
    const { storage, engine, folder } = session;
    if (all) {
      const { withdrawals } = await storage.storageOverview();
      const lifted = withdrawals > 0 ? ` That lifts ${countOf(withdrawals, 'withdrawal')} too.` : '';
      await context.confirm(
        `Drop all jobs, all linkage and the key in ${folder}? A later run will copy everything again.${lifted}`,
      );
      await storage.forgetEverything();
      await deletePending(folder, await listPending(folder));
      return `All jobs, linkage and the key in ${folder} are gone.${lifted}`;
    }
    const job = await findJob(session, name);
    requireEnded(job);
    if (namesOnly) {
      if (job.retryQueue)
        throw badInput(
          `Job ${shortId(job)} keeps content for a retry. Run \`ferry retry ${shortId(job)} --discard\` first.`,
        );
      await context.confirm(`Erase the names and reasons in the report of job ${shortId(job)}?`);
      await engine.eraseNames(job.id);
      return `Job ${shortId(job)} names nothing of the source any more.`;
    }
    const { inFlight, soleCopies } = await storage.looseEnds(job.id);
    const unknown = job.tally.unknown + inFlight;
    await context.confirm(
      [
        `Forget job ${shortId(job)}?`,
        hasReachedTarget(job) && 'What it wrote can then no longer be verified or undone.',
        unknown > 0 && `Whether ${countOf(unknown, 'resource')} arrived is unknown.`,
        withLinkage && describeLinkageLoss(soleCopies),
      ]
        .filter(Boolean)
        .join(' '),
    );
    await storage.forgetJob(job.id, withLinkage);
    session.ended.add(job.id);
    return `Job ${shortId(job)} is forgotten${withLinkage ? ', with its linkage' : ''}.`;
  });
  context.answer({ state: 'done' }, [line]);
}
