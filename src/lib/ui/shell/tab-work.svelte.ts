import type { Job } from '$lib/engine/job/job';
import { callEngine } from '../bridge';
import { isAtWork } from '../job/progress';

const POLL_MS = 500;

/** What this tab's worker is doing, or has ready to save. The work goes on while the user is on another of Ferry's pages. */
class TabWork {
  #jobs = $state.raw<Job[]>([]);
  #isPolling = false;
  /** A job may have begun since the poll under way last asked. */
  #isAskedAgain = false;
  /** Rises when `note` drops a job, so that an answer from before cannot bring the job back. */
  #turn = 0;

  get job(): Job | undefined {
    return this.#jobs[0];
  }

  /** A job on show tells of its start and its end sooner than a poll would. */
  note(job: Job): void {
    if (isAtWork(job)) return void this.poll();
    if (!this.#jobs.some(({ id }) => id === job.id)) return;
    this.#turn++;
    this.#jobs = this.#jobs.filter(({ id }) => id !== job.id);
  }

  /** Goes on until no job is at stake. */
  async poll(): Promise<void> {
    this.#isAskedAgain = this.#isPolling;
    if (this.#isPolling) return;
    this.#isPolling = true;
    do {
      const turn = this.#turn;
      this.#isAskedAgain = false;
      // A worker that is gone has no work left to lose, and the job's view tells of it.
      const jobs = await callEngine((engine) => engine.jobsAtStake()).catch(() => []);
      if (turn === this.#turn) this.#jobs = jobs;
      if (this.job) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    } while (this.job || this.#isAskedAgain);
    this.#isPolling = false;
  }
}

export const tabWork = new TabWork();
