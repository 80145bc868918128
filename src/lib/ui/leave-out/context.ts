import { getContext, setContext } from 'svelte';

/** Adds a type or a resource to what the form excludes, and previews again. */
type Exclude = (item: string) => void;

const KEY = Symbol();

export function offerExcluding(exclude: Exclude): void {
  setContext(KEY, exclude);
}

/** Absent on a page without the form. */
export function findExcluding(): Exclude | undefined {
  return getContext(KEY);
}
