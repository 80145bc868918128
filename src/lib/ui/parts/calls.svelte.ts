// Calls to the worker, as state that a component can show.
import type { Remote } from 'comlink';
import { onMount, untrack } from 'svelte';
import { keyring } from '$lib/auth/keyring.svelte';
import { messageOf } from '$lib/client/errors';
import type { WorkerSurface } from '$lib/hosts/browser/main';
import { callEngine } from '../bridge';

export type Outcome<Value> = { value?: Value; error?: string };
type Call<Value> = (engine: Remote<WorkerSurface>) => Promise<Value>;

/** Never rejects. */
export function outcomeOf<Value>(call: Call<Value>): Promise<Outcome<Value>> {
  return callEngine(call).then(
    (value) => ({ value }),
    (cause: unknown) => ({ error: messageOf(cause) }),
  );
}

/** What a button has set going, and how that ended. */
export class Task {
  isBusy = $state(false);
  error = $state<string>();
  notes = $state.raw<string[]>([]);

  /** `work` may give what to tell the user. */
  async run(work: () => Promise<string[] | void>): Promise<void> {
    if (this.isBusy) return;
    this.isBusy = true;
    this.error = undefined;
    this.notes = [];
    try {
      this.notes = (await work()) ?? [];
    } catch (cause) {
      this.error = messageOf(cause);
    } finally {
      this.isBusy = false;
    }
  }
}

/** The outcome of a call that is repeated when the data that `inputs` gives changes. Construct it while a component initializes. */
export class Latest<Value> {
  /** The earlier value stays while a later one is on its way. */
  value = $state.raw<Value>();
  error = $state<string>();
  isPending = $state(true);

  constructor(call: Call<Value>, { inputs }: { inputs?(): unknown } = {}) {
    // By content, since each poll of a job brings a new object.
    const key = $derived(JSON.stringify(inputs?.()));
    $effect(() => {
      void key;
      let isCurrent = true;
      this.isPending = true;
      void untrack(() => outcomeOf(call)).then(({ value, error }) => {
        if (isCurrent) [this.value, this.error, this.isPending] = [value, error, false];
      });
      return () => (isCurrent = false);
    });
  }
}

/** A value that a job, a restored backup or another tab may change. Construct it while a component initializes. */
export class Refreshed<Value> {
  value = $state.raw<Value>();
  error = $state<string>();
  readonly refresh: () => Promise<void>;

  constructor(load: (earlier?: Value) => Promise<Value>, everyMs?: number) {
    this.refresh = async () => {
      try {
        this.value = await load(this.value);
        this.error = undefined;
      } catch (cause) {
        this.error = messageOf(cause);
      }
    };
    onMount(() => {
      void this.refresh();
      const timer = everyMs && setInterval(this.refresh, everyMs);
      return () => clearInterval(timer);
    });
  }
}

type Ask<Question, Value> = (engine: Remote<WorkerSurface>, id: string, question: Question) => Promise<Value>;

/** A pause in typing. */
export const TYPING_MS = 350;

let asked = 0;

/**
 * The worker's answer to a question that changes. A sign-in repeats the question, and its requests end when the
 * question changes or its component goes. Construct it while a component initializes.
 */
export class Answer<Question, Value> {
  #outcome = $state.raw<Outcome<Value> & { key: string }>();
  #attempt = $state(0);
  #question: () => Question | undefined = () => undefined;
  readonly #key: string | undefined = $derived.by(() => JSON.stringify(this.#question()));
  readonly #current = $derived(this.#outcome?.key === this.#key ? this.#outcome : undefined);
  readonly value = $derived(this.#current?.value);
  readonly error = $derived(this.#current?.error);
  readonly isPending = $derived(this.#key !== undefined && !this.#current);
  /** The last value, even if the question has changed since. */
  readonly latest = $derived(this.#outcome?.value);

  /** `question` gives plain data, or undefined while there is nothing to ask. */
  constructor(question: () => Question | undefined, ask: Ask<Question, Value>, delayMs = 0) {
    this.#question = question;
    $effect(() => {
      void [keyring.revision, this.#attempt];
      return this.#key === undefined ? undefined : this.#start(this.#key, ask, delayMs);
    });
  }

  retry(): void {
    this.#outcome = undefined;
    this.#attempt++;
  }

  /** Gives the function that drops the question. */
  #start(key: string, ask: Ask<Question, Value>, delayMs: number): () => void {
    const id = String(++asked);
    let isUnderWay = false;
    const timer = setTimeout(async () => {
      isUnderWay = true;
      const outcome = await outcomeOf((engine) => ask(engine, id, JSON.parse(key)));
      if (isUnderWay) this.#outcome = { key, ...outcome };
      isUnderWay = false;
    }, delayMs);
    return () => {
      clearTimeout(timer);
      // A worker that is gone has no requests left to end.
      if (isUnderWay) void outcomeOf((engine) => engine.abortCall(id));
      isUnderWay = false;
    };
  }
}
