// What the user's steps in a hand-over do to a job as it stands. Each gives undefined if it does not apply.
import type { HandOver } from '../../job/facts';
import { hasEnded, type Job, type Order } from '../../job/job';

export type HandOverCommand = 'rewrite' | 'confirm' | 'settle';

/** Whether it waits for the user to say where the files are. */
export function awaitsFolder(job: Job): job is Job & { handOver: HandOver } {
  return job.task?.kind === 'write' && job.handOver?.stage === 'waiting';
}

export const HAND_OVER_COMMANDS: Record<HandOverCommand, (job: Job) => Order | undefined> = {
  rewrite: (job) =>
    awaitsFolder(job)
      ? { task: { kind: 'write' }, handOver: { ...job.handOver, stage: 'writing' } }
      : undefined,
  confirm: ({ task, handOver }) =>
    task?.kind === 'write' && handOver?.attempt
      ? { task, handOver: { ...handOver, stage: 'confirming', statusUrl: undefined } }
      : undefined,
  settle: (job) =>
    hasEnded(job) && job.handOver && job.tally.unknown > 0
      ? {
          task: { kind: 'write', otherwise: { state: job.state } },
          handOver: { ...job.handOver, stage: 'settling' },
        }
      : undefined,
};
