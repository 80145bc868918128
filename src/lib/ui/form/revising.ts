import { getContext, setContext } from 'svelte';
import type { FormValues } from './values';

/** Changes the form, and previews again. */
type Revise = (changesTo: (values: FormValues) => Partial<FormValues>) => void;

const KEY = Symbol();

export function offerRevising(revise: Revise): void {
  setContext(KEY, revise);
}

/** Absent on a page without the form. */
export function findRevising(): Revise | undefined {
  return getContext(KEY);
}
