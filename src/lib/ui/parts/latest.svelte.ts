import { messageOf } from '$lib/client/errors';

/** The outcome of the latest call to `load`, which runs again when what it reads changes. Make it while a component starts. */
export class Latest<Value> {
  #outcome = $state.raw<{ value?: Value; error?: string }>({});
  #isPending = $state(true);

  constructor(load: () => Promise<Value>) {
    $effect(() => {
      let isCurrent = true;
      this.#isPending = true;
      void load()
        .then(
          (value) => ({ value }),
          (cause: unknown) => ({ error: messageOf(cause) }),
        )
        .then((outcome) => isCurrent && ([this.#outcome, this.#isPending] = [outcome, false]));
      return () => (isCurrent = false);
    });
  }

  /** The earlier value stays while a later one is on its way. */
  get value(): Value | undefined {
    return this.#outcome.value;
  }

  get error(): string | undefined {
    return this.#outcome.error;
  }

  get isPending(): boolean {
    return this.#isPending;
  }
}
