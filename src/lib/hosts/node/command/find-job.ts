// Finds the job that a JOB argument means, and checks that a subcommand applies to it.
import { hasEnded, hasReachedTarget, type Job } from '../../../engine/job/job';
import { badInput } from '../files';
import type { HostOptions, Session } from '../session';
import { shortId } from '../words';
import type { Context } from './context';

export async function withJob<T>(
  context: Context,
  name: string | undefined,
  options: HostOptions,
  work: (session: Session, job: Job) => Promise<T>,
): Promise<T> {
  return context.withState({ ...(await context.options()), ...options }, async (session) =>
    work(session, await findJob(session, name)),
  );
}

export async function findJob({ engine, folder }: Session, name: string | undefined): Promise<Job> {
  // A script's unset variable must not stand for the latest job.
  if (name === '') throw badInput('JOB is empty. Name a job, or leave it out for the latest.');
  const [job, another] = (await engine.jobs()).filter(({ id }) => id.startsWith(name?.toLowerCase() ?? ''));
  if (name === undefined && !job)
    throw badInput(`There are no jobs in ${folder}. Name another folder with --state.`);
  if (!job) throw badInput(`There is no job "${name}" in ${folder}. \`ferry jobs\` lists those that are.`);
  if (name !== undefined && another)
    throw badInput(`Several jobs begin with "${name}". Give more of the id; \`ferry jobs\` lists them.`);
  return job;
}

export function requireWritten(job: Job, action: string): void {
  if (hasReachedTarget(job)) return;
  throw badInput(
    `Job ${shortId(job)} has written to no server, so there is nothing to ${action}. \`ferry jobs\` lists the others.`,
  );
}

export function requireEnded(job: Job): void {
  if (hasEnded(job)) return;
  throw badInput(
    `Job ${shortId(job)} has not ended. Run \`ferry resume ${shortId(job)}\` or \`ferry cancel ${shortId(job)}\` first.`,
  );
}
