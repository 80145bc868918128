import { getContext, setContext } from 'svelte';
import type { FormValues } from './values';

/** Changes the form, and previews again unless that is left for `later`. Until then the job on show cannot be started. */
type Revise = (changesTo: (values: FormValues) => Partial<FormValues>, when?: 'later') => void;

const KEY = Symbol();

export function offerRevising(revise: Revise): void {
  setContext(KEY, revise);
}

/** Absent on a page without the form. */
export function findRevising(): Revise | undefined {
  return getContext(KEY);
}
