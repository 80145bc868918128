import { proxy, type Remote } from 'comlink';
import { onDestroy } from 'svelte';
import type { WorkerSurface } from '$lib/hosts/browser/main';
import { outcomeOf } from '../parts/calls.svelte';

type Call<Value> = (
  engine: Remote<WorkerSurface>,
  id: string,
  tell: (activity: string) => void,
) => Promise<Value>;

/** One tracing at a time, which ends with its component. Make it while a component starts. */
export class Tracer {
  activity = $state<string>();
  error = $state<string>();
  #underWay?: string;

  constructor() {
    onDestroy(() => this.stop());
  }

  /** Gives nothing if the call fails, or has been stopped. */
  async run<Value>(call: Call<Value>): Promise<Value | undefined> {
    this.stop();
    const id = (this.#underWay = crypto.randomUUID());
    const tell = (activity: string): void => void (this.#underWay === id && (this.activity = activity));
    tell('Tracing');
    const { value, error } = await outcomeOf((engine) => call(engine, id, proxy(tell)));
    if (this.#underWay !== id) return undefined;
    [this.#underWay, this.activity, this.error] = [undefined, undefined, error];
    return value;
  }

  stop(): void {
    const id = this.#underWay;
    if (id) void outcomeOf((engine) => engine.stopLookUp(id));
    this.#underWay = this.activity = this.error = undefined;
  }
}
