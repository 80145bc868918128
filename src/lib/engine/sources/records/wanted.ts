import type { Selection } from './selection';

/** One patient's record, as one line wants it. */
export interface Wanted {
  patient: string;
  selection: Selection;
}

/** What the remarks on all records together are listed under. */
export const SUBJECT = 'Whole records';
/** How many searches are under way together. */
export const AT_ONCE = 4;
