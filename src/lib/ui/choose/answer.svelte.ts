import type { Remote } from 'comlink';
import { messageOf } from '$lib/client/errors';
import type { WorkerSurface } from '$lib/hosts/browser/surface';
import { keyring } from '$lib/auth/keyring.svelte';
import { callEngine } from '../bridge';

type Ask<Question, Value> = (engine: Remote<WorkerSurface>, id: string, question: Question) => Promise<Value>;

/** A pause in typing. */
export const TYPING_MS = 350;

let asked = 0;

/**
 * The worker's answer to a question that changes. It is asked again after a sign-in, and its requests end when the
 * question changes or its component goes. Make it while a component starts.
 */
export class Answer<Question, Value> {
  #outcome = $state.raw<{ key: string; value?: Value; error?: string }>();
  #attempt = $state(0);
  #question: () => Question | undefined = () => undefined;
  readonly #key: string | undefined = $derived.by(() => JSON.stringify(this.#question()));

  /** `question` gives plain data, or undefined while there is nothing to ask. */
  constructor(question: () => Question | undefined, ask: Ask<Question, Value>, delayMs = 0) {
    this.#question = question;
    $effect(() => {
      void [keyring.revision, this.#attempt];
      return this.#key === undefined ? undefined : this.#start(this.#key, ask, delayMs);
    });
  }

  get value(): Value | undefined {
    return this.#outcome?.key === this.#key ? this.#outcome?.value : undefined;
  }

  /** The last value, even if the question has changed since. */
  get latest(): Value | undefined {
    return this.#outcome?.value;
  }

  get error(): string | undefined {
    return this.#outcome?.key === this.#key ? this.#outcome?.error : undefined;
  }

  get isPending(): boolean {
    return this.#key !== undefined && this.#outcome?.key !== this.#key;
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
      const outcome = await callEngine((engine) => ask(engine, id, JSON.parse(key))).then(
        (value) => ({ key, value }),
        (error: unknown) => ({ key, error: messageOf(error) }),
      );
      if (isUnderWay) this.#outcome = outcome;
      isUnderWay = false;
    }, delayMs);
    return () => {
      clearTimeout(timer);
      // A worker that is gone has no requests left to end.
      if (isUnderWay) callEngine((engine) => engine.endLook(id)).catch(() => undefined);
      isUnderWay = false;
    };
  }
}
