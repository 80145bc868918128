import type { Remote } from 'comlink';
import { messageOf } from '$lib/client/errors';
import type { Engine } from '$lib/engine';
import { hasEnded, isActive, type Job, type JobState } from '$lib/engine/job/job';
import type { Choices } from '$lib/engine/recipe/recipe';
import { callEngine, onWorkerDeath } from '../bridge';
import { tabWork } from '../shell/tab-work.svelte';
import { isAtWork } from './progress';

/** What the parts of a job's view take. */
export interface JobProps {
  watch: JobWatch;
  job: Job;
  /** Whether the form has changed since the job's preview. */
  isOutdated?: boolean;
  /** Previews the same transfer anew, once it has its files. */
  onagain?(): void;
  /** The same, with all of the source read and compared. */
  onfull?(): void;
}

type Command = (engine: Remote<Engine>, id: string) => Promise<void>;

const BUSY_POLL_MS = 300;
/** Another tab may take up a job that is at rest. */
const IDLE_POLL_MS = 1000;
const INTERRUPTED = "Ferry's worker stopped, which interrupted this job. Press Resume to go on.";

/** The page's view of one job, and the one way to act on it. */
export class JobWatch {
  job = $state.raw<Job>();
  isUnknown = $state(false);
  isActing = $state(false);
  /** Why this tab could not start the planned job. */
  missingSignIn = $state<string>();
  #error = $state<string>();
  #pollError = $state<string>();
  #isInterrupted = $state(false);
  /** What the user has chosen, until the job has it. */
  #choices = $state.raw<Partial<Choices>>();
  #timer?: ReturnType<typeof setTimeout>;
  #wasMoving = false;
  /** Rises to drop a poll that is under way. */
  #turn = 0;
  #isWatching = false;

  constructor(readonly id: string) {}

  get error(): string | undefined {
    if (this.#isInterrupted && this.job?.state === 'paused') return this.#pollError ?? INTERRUPTED;
    return this.#error ?? this.#pollError;
  }

  get isBusy(): boolean {
    return this.job !== undefined && isActive(this.job);
  }

  /** Whether the job has yet to end. */
  get isOpen(): boolean {
    return this.job !== undefined && !hasEnded(this.job);
  }

  /** Whether a button that changes the job has to wait. */
  get isTaken(): boolean {
    return this.isActing || this.job?.verification?.isRunning === true;
  }

  get choices(): Partial<Choices> {
    return { ...this.job?.recipe.options, ...this.#choices };
  }

  /** Gives the function that stops watching. */
  watch(): () => void {
    this.#isWatching = true;
    void this.#poll();
    const stopListening = onWorkerDeath(() => (this.#isInterrupted ||= this.isBusy));
    return () => {
      stopListening();
      this.#isWatching = false;
      this.#dropPoll();
    };
  }

  /** The attributes of a button that gives a command. */
  button(command: Command, leadsTo?: JobState): { disabled: boolean; onclick(): void } {
    return { disabled: this.isTaken, onclick: () => void this.act(command, leadsTo) };
  }

  /** Previews again with other choices. The engine takes none while it plans, so those made meanwhile wait. */
  async decide(choices: Partial<Choices>): Promise<void> {
    const isWaiting = this.#choices !== undefined;
    this.#choices = { ...this.#choices, ...choices };
    if (isWaiting) return;
    for (let sent: Partial<Choices> = {}; sent !== this.#choices;) {
      sent = this.#choices;
      await this.act((engine, id) => engine.whenIdle(id).then(() => engine.decide(id, sent)), 'collecting');
    }
    this.#choices = undefined;
  }

  /** Shows the state or the changes `foreseen` at once, so that the page never shows what no longer applies. */
  async act(command: Command, foreseen?: JobState | Partial<Job>): Promise<void> {
    this.#dropPoll();
    this.#error = undefined;
    this.#isInterrupted = false;
    this.isActing = true;
    const changes = typeof foreseen === 'string' ? { state: foreseen } : foreseen;
    // A job without a task counts as ended. Which task it has does not show until the next poll.
    const atWork = changes?.state && {
      task: this.job?.task ?? { kind: 'write' },
      error: undefined,
      verification: undefined,
    };
    if (changes && this.job) this.job = { ...this.job, ...atWork, ...changes } as Job;
    await callEngine((engine) => command(engine, this.id)).catch(
      (error: unknown) => (this.#error = messageOf(error)),
    );
    // The user may have left the page, and this watch, in the meantime.
    void tabWork.poll();
    await this.#poll();
    this.isActing = false;
  }

  async #poll(): Promise<void> {
    if (!this.#isWatching) return;
    const turn = this.#dropPoll();
    try {
      const job = await callEngine((engine) => engine.job(this.id));
      if (turn !== this.#turn) return;
      if (!this.isActing && job?.state !== this.job?.state) this.#error = undefined;
      if (JSON.stringify(job) !== JSON.stringify(this.job)) this.job = job;
      this.isUnknown = job === undefined;
      if (job) tabWork.note(job);
      this.#pollError = undefined;
    } catch (error) {
      if (turn !== this.#turn) return;
      // The next call starts a fresh worker.
      this.#pollError = messageOf(error);
    }
    const isMoving = !this.#pollError && this.job && isAtWork(this.job);
    this.#timer = setTimeout(() => this.#poll(), isMoving ? BUSY_POLL_MS : IDLE_POLL_MS);
    // The end of a run in this tab shows at once. The regular polls tell of any failure.
    const pollAtEnd = (): unknown => this.isActing || this.#poll();
    if (isMoving && !this.#wasMoving)
      callEngine((engine) => engine.whenIdle(this.id)).then(pollAtEnd, () => {});
    this.#wasMoving = Boolean(isMoving);
  }

  #dropPoll(): number {
    clearTimeout(this.#timer);
    return ++this.#turn;
  }
}
