// What each kind of conflict is, and what a choice does to it.
import type { ConflictChoice, ConflictKind } from '../recipe/recipe';

interface KindWords {
  title: string;
  source?: string;
  target?: string;
  skip: string;
}

const OWN_RESOURCE = "creates it as a resource of its own, and leaves the target's alone.";
const LEFT_OUT = 'leaves it out, with all that depends on it.';

export const CONFLICT_WORDS: Record<ConflictKind, KindWords> = {
  edited: {
    title: 'Edited on both sides',
    source: "overwrites the target's edit.",
    target: 'leaves the edit, until the source changes again.',
    skip: 'writes nothing to it for now.',
  },
  several: {
    title: 'Several matches on the target',
    source: OWN_RESOURCE,
    target: 'says that this one is the same, and attaches to it.',
    skip: LEFT_OUT,
  },
  'other-person': {
    title: 'The same identifier or name, but perhaps someone else',
    source: OWN_RESOURCE,
    target: "says that they are one person, and attaches the record to the target's patient.",
    skip: LEFT_OUT,
  },
  unconfirmed: {
    title: 'An earlier copy that may now be something else',
    source: OWN_RESOURCE,
    target: 'says that they are the same, and attaches to it.',
    skip: LEFT_OUT,
  },
  other: {
    title: 'Other conflicts',
    source: OWN_RESOURCE,
    target: 'leaves what the target holds.',
    skip: LEFT_OUT,
  },
};

export const CHOICE_LABELS = { source: "Take the source's", target: "Keep the target's", skip: 'Skip' };

/** The choice of one among several is a way to keep the target's. */
export function sideOf(choice: ConflictChoice): keyof typeof CHOICE_LABELS {
  return choice === 'source' || choice === 'skip' ? choice : 'target';
}
