// A tab remembers that its user de-identifies. Whatever fills in the form anew, real data then goes only once they say so.
import { windowStash } from '$lib/auth/keyring';
import { PRESETS } from '$lib/engine/recipe/recipe';
import { objectIn } from '$lib/fhir/json';
import { isTrial } from './demo.svelte';
import type { Deidentify, FormValues } from './values';

/** `jobId` is the job that was on show. Rules may hold keys, so they are never stored here. */
type Remembered = { how: Exclude<Deidentify, 'none'>; jobId: string | null };

const stored = windowStash<Remembered>('de-identify', (value) =>
  [...PRESETS, 'rules'].some((how) => how === objectIn(value).how),
);
let remembered = $state.raw(stored.load());

export const tabChoice = {
  get how(): Remembered['how'] | undefined {
    return remembered?.how;
  },

  /** The choice, if this form would send real data in spite of it. A trial's patients are invented. */
  missingFrom(values: FormValues): Remembered['how'] | undefined {
    return values.deidentify === 'none' && !isTrial(values) ? remembered?.how : undefined;
  },

  /** Called with each state of the form. Only `forget` takes it back. What a trial sets is not the user's choice. */
  note(values: FormValues, jobId: string | null): void {
    const { deidentify: how } = values;
    if (how !== 'none' && !isTrial(values)) stored.save((remembered = { how, jobId }));
  },

  forget(): void {
    stored.save((remembered = undefined));
  },

  /** For a form without a job. A link that names no preset still means that something was wanted. */
  forLink(link: URLSearchParams): Deidentify {
    const named = link.get('deidentify');
    if (named === null) return remembered?.how ?? 'none';
    return PRESETS.find((preset) => preset === named) ?? 'rules';
  },

  /** A job's form, with what the user had chosen beside that job before a reload. */
  forJob(values: FormValues, jobId: string): FormValues {
    return remembered?.jobId === jobId ? { ...values, deidentify: remembered.how } : values;
  },
};
