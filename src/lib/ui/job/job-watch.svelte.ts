import type { Remote } from 'comlink';
import { messageOf } from '$lib/client/errors';
import type { Engine } from '$lib/engine';
import type { Job, JobState } from '$lib/engine/job/job';
import { callEngine, onWorkerDeath } from '../bridge';
import { tabWork } from '../shell/tab-work.svelte';
import { isOpen } from './progress';

const BUSY_POLL_MS = 150;
/** Another tab may take up a job that is at rest. */
const IDLE_POLL_MS = 1000;
const INTERRUPTED = "Ferry's worker stopped, which interrupted this job. Press Resume to go on.";

/** The page's view of one job, and the one way to act on it. */
export class JobWatch {
  #job = $state.raw<Job>();
  #isUnknown = $state(false);
  #error = $state<string>();
  #pollError = $state<string>();
  #isInterrupted = $state(false);
  #isActing = $state(false);
  #timer?: ReturnType<typeof setTimeout>;
  /** Rises to disown a poll that is under way. */
  #turn = 0;
  #isWatching = false;

  constructor(readonly id: string) {}

  get job(): Job | undefined {
    return this.#job;
  }

  get isUnknown(): boolean {
    return this.#isUnknown;
  }

  get error(): string | undefined {
    if (this.#isInterrupted && this.#job?.state === 'paused') return this.#pollError ?? INTERRUPTED;
    return this.#error ?? this.#pollError;
  }

  get isActing(): boolean {
    return this.#isActing;
  }

  get isBusy(): boolean {
    return this.#job?.state === 'collecting' || this.#job?.state === 'running';
  }

  /** Whether the job has yet to end. */
  get isOpen(): boolean {
    return this.#job !== undefined && isOpen(this.#job);
  }

  get isVerifying(): boolean {
    return this.#job?.verification?.isRunning ?? false;
  }

  /** Whether a button that changes the job has to wait. */
  get isTaken(): boolean {
    return this.#isActing || this.isVerifying;
  }

  /** Gives the function that stops watching. */
  watch(): () => void {
    this.#isWatching = true;
    void this.#poll();
    const stopListening = onWorkerDeath(() => (this.#isInterrupted ||= this.isBusy));
    return () => {
      stopListening();
      this.#isWatching = false;
      this.#disownPoll();
    };
  }

  /** Shows the state or the changes `foreseen` at once, so that the page never shows what no longer applies. */
  async act(
    command: (engine: Remote<Engine>, id: string) => Promise<void>,
    foreseen?: JobState | Partial<Job>,
  ): Promise<void> {
    this.#disownPoll();
    this.#error = undefined;
    this.#isInterrupted = false;
    this.#isActing = true;
    const changes =
      typeof foreseen === 'string'
        ? { state: foreseen, error: undefined, verification: undefined }
        : foreseen;
    if (changes && this.#job) this.#job = { ...this.#job, ...changes } as Job;
    await callEngine((engine) => command(engine, this.id)).catch(
      (error: unknown) => (this.#error = messageOf(error)),
    );
    // The user may have left the page, and this watch, in the meantime.
    void tabWork.poll();
    await this.#poll();
    this.#isActing = false;
  }

  async #poll(): Promise<void> {
    if (!this.#isWatching) return;
    const turn = this.#disownPoll();
    try {
      const job = await callEngine((engine) => engine.job(this.id));
      if (turn !== this.#turn) return;
      if (!this.#isActing && job?.state !== this.#job?.state) this.#error = undefined;
      if (JSON.stringify(job) !== JSON.stringify(this.#job)) this.#job = job;
      this.#isUnknown = job === undefined;
      if (job) tabWork.note(job);
      this.#pollError = undefined;
      this.#timer = setTimeout(
        () => this.#poll(),
        this.isBusy || this.isVerifying ? BUSY_POLL_MS : IDLE_POLL_MS,
      );
    } catch (error) {
      if (turn !== this.#turn) return;
      this.#pollError = messageOf(error);
      // The next call starts a fresh worker.
      this.#timer = setTimeout(() => this.#poll(), IDLE_POLL_MS);
    }
  }

  #disownPoll(): number {
    clearTimeout(this.#timer);
    return ++this.#turn;
  }
}
