import { proxy } from 'comlink';
import { messageOf } from '$lib/client/errors';
import type { Findings, Question } from '$lib/services/look-up/look-up';
import { callEngine } from '../bridge';

/** The page's one look-up. Its answers live here and nowhere else. */
export class Asking {
  #id: string | undefined;
  #view = $state.raw<{ activity?: string; findings?: Findings; error?: string }>({});

  get view(): Readonly<{ activity?: string; findings?: Findings; error?: string }> {
    return this.#view;
  }

  async ask(question: Question): Promise<void> {
    this.drop();
    const id = (this.#id = crypto.randomUUID());
    const tell = (activity: string): void => {
      if (this.#id === id) this.#view = { activity };
    };
    tell('Reading the list');
    const view = await callEngine((engine) => engine.lookUp(id, question, proxy(tell))).then(
      (findings) => ({ findings }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (this.#id !== id) return;
    this.#id = undefined;
    this.#view = view;
  }

  stop(): void {
    const id = this.#id;
    // A worker that is gone has nothing left to stop.
    if (id) callEngine((engine) => engine.stopLookUp(id)).catch(() => undefined);
  }

  /** Answers must not stand under another question than their own. */
  drop(error?: string): void {
    this.stop();
    this.#id = undefined;
    this.#view = { error };
  }
}
