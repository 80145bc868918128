// What the buttons of a hand-over do to a job as it stands. Each gives undefined if it does not apply.
import type { Job } from '../../job/job';
import { hasEnded } from '../../job/state';
import type { HandOver } from '../../store/hand-over';

export type HandOverCommand = 'rewrite' | 'confirm' | 'settle';

/** Whether it waits for the user to say where the files are. */
export function awaitsFolder(job: Job): job is Job & { handOver: HandOver } {
  return isUnderWay(job) && job.handOver?.stage === 'waiting';
}

export const HAND_OVER_COMMANDS: Record<HandOverCommand, (job: Job) => Partial<Job> | undefined> = {
  rewrite: (job) => (awaitsFolder(job) ? { handOver: { ...job.handOver, stage: 'writing' } } : undefined),
  confirm: (job) =>
    isUnderWay(job) && job.handOver?.attempt
      ? { handOver: { ...job.handOver, stage: 'confirming', statusUrl: undefined } }
      : undefined,
  settle: (job) =>
    hasEnded(job) && job.handOver && job.tally.unknown > 0
      ? { handOver: { ...job.handOver, stage: 'settling', endedAs: job.state as HandOver['endedAs'] } }
      : undefined,
};

function isUnderWay(job: Job): boolean {
  return !hasEnded(job) && !job.ending && !job.undo;
}
