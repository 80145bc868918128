// The preview's tick boxes. They show and edit the form's own list of what is left out, so a preview that still has
// something unticked is out of date like any other whose form has changed, and cannot be started.
import { SvelteMap } from 'svelte/reactivity';
import type { Job } from '$lib/engine/job/job';
import { normalName } from '$lib/engine/sources/exclusions';
import { findNeededType, queryOf } from '$lib/engine/sources/query';
import { findForm } from '../form/context';
import { findRevising } from '../form/revising';
import { excludedIn } from '../form/values';

/** The words for what has been unticked, by source and item. The next preview does not stage that, and a recipe has no names. */
const names = new SvelteMap<string, string>();

/** Once a job has ended, nothing of its content is held. */
export function forgetTickedNames(): void {
  names.clear();
}

/** Make it while a component starts. */
export class Ticks {
  readonly #revise = findRevising();
  readonly #form = this.#revise && findForm();
  readonly #unticked = $derived(this.#form ? excludedIn(this.#form().values) : []);
  readonly #job: () => Job;

  constructor(job: () => Job) {
    this.#job = job;
  }

  get areOffered(): boolean {
    const { state, recipe } = this.#job();
    return this.#revise !== undefined && state === 'planned' && !recipe.withdraw;
  }

  /** What the preview on show leaves out. */
  get previewed(): string[] {
    return this.#job().recipe.selection.exclude ?? [];
  }

  /** What has been unticked, and ticked again, since that preview. */
  get pending(): Record<'unticked' | 'ticked', string[]> {
    return {
      unticked: this.#unticked.filter((item) => !includes(this.previewed, item)),
      ticked: this.previewed.filter((item) => !includes(this.#unticked, item)),
    };
  }

  /** `item` is a type, or a resource's name as a recipe's `exclude` has it. */
  isTicked(item: string): boolean {
    return !this.areOffered || !includes(this.#unticked, item);
  }

  /** Whether the job's search would be refused if the type were unticked too. */
  isNeeded(type: string): boolean {
    const { source } = this.#job().recipe;
    if (source.files || !this.areOffered || !this.isTicked(type)) return false;
    return findNeededType(queryOf(source), [...this.#unticked, type]) !== undefined;
  }

  nameOf(item: string): string {
    return names.get(this.#keyOf(item)) ?? item;
  }

  #keyOf(item: string): string {
    const { recipe, filesDigest } = this.#job();
    return `${recipe.source.url ?? filesDigest} ${item}`;
  }

  set(item: string, isTicked: boolean, name: string): void {
    names.set(this.#keyOf(item), name);
    const others = this.#unticked.filter((one) => !includes([one], item));
    this.#revise?.(() => ({ excludedTypes: (isTicked ? others : [...others, item]).join(', ') }), 'later');
  }

  updatePreview(): void {
    this.#revise?.(() => ({}));
  }
}

function includes(items: string[], item: string): boolean {
  const name = normalName(item);
  return items.some((one) => one === item || (name !== undefined && normalName(one) === name));
}
