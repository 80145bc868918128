// The preview's tick boxes. They show and edit the form's own list of what is left out, so a preview that still has
// something unticked is out of date like any other whose form has changed, and cannot be started.
import { SvelteMap } from 'svelte/reactivity';
import type { Job } from '$lib/engine/job/job';
import { normalName } from '$lib/engine/sources/exclusions';
import { findNeededType, queryOf } from '$lib/engine/sources/query';
import { findForm } from '../form/context';
import { findRevising } from '../form/revising';
import { excludedIn } from '../form/values';

/** The words for what has been unticked, by source and item. The next preview does not read it, and a recipe has only ids. */
const names = new SvelteMap<string, string>();

/** Once a job has ended, nothing of its content is held. */
export function forgetTickedNames(): void {
  names.clear();
}

/** Construct this while a component initializes, since it reads the form from the context. */
export class Ticks {
  readonly #revise = findRevising();
  readonly #form = this.#revise && findForm();
  readonly #unticked = $derived(this.#form ? excludedIn(this.#form().values) : []);
  readonly #untickedKeys = $derived(keysOf(this.#unticked));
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
      unticked: without(this.#unticked, this.previewed),
      ticked: without(this.previewed, this.#unticked),
    };
  }

  /** `item` is a type, or a resource's name as a recipe's `exclude` has it. */
  isTicked(item: string): boolean {
    return !this.areOffered || !this.#untickedKeys.has(keyOf(item));
  }

  /** Whether the job's search would be refused if the type were unticked too. */
  isNeeded(type: string): boolean {
    const { source } = this.#job().recipe;
    if (source.files || !this.areOffered || !this.isTicked(type)) return false;
    return findNeededType(queryOf(source), [...this.#unticked, type]) !== undefined;
  }

  nameOf(item: string): string {
    return names.get(this.#withSource(item)) ?? item;
  }

  #withSource(item: string): string {
    const { recipe, filesDigest } = this.#job();
    return `${recipe.source.url ?? filesDigest} ${item}`;
  }

  set(item: string, isTicked: boolean, name: string): void {
    names.set(this.#withSource(item), name);
    const others = without(this.#unticked, [item]);
    this.#revise?.(() => ({ excludedTypes: (isTicked ? others : [...others, item]).join(', ') }), 'later');
  }

  updatePreview(): void {
    this.#revise?.(() => ({}));
  }
}

/** One spelling for all the ways to name a resource. */
function keyOf(item: string): string {
  return normalName(item) ?? item;
}

function keysOf(items: string[]): ReadonlySet<string> {
  return new Set(items.map(keyOf));
}

function without(items: string[], others: string[]): string[] {
  const keys = keysOf(others);
  return items.filter((item) => !keys.has(keyOf(item)));
}
