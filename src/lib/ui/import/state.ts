import type { Job } from '$lib/engine/job/job';

/** Whether a hand-over stands still until the user says where its files are. */
export function awaitsFolder({ state, handOver, task }: Job): boolean {
  return state === 'paused' && handOver?.stage === 'waiting' && task.kind === 'write';
}
