// FHIR has a reply's entries in the order of the request's, and some targets do not keep to that. So an entry counts
// only for the resource that it names.
import { at } from '../../plan/collections';
import type { ReplyEntry } from './reply';

/** One entry of a request. */
export interface Asked {
  type: string;
  /** Absent for a create whose new id is not known. */
  address?: string;
}

const UNCLEAR: ReplyEntry = { stamp: {}, isUnconfirmed: true };

/** What a reply says of each that was asked. Where it could be one of several entries, that is only what they share. */
export function pairEntries(asked: Asked[], entries: ReplyEntry[]): ReplyEntry[] {
  const loose = new Set(entries);
  const named = asked.map(({ address }, place) => {
    const isNamed = (entry?: ReplyEntry): boolean =>
      entry !== undefined && address !== undefined && entry.reference === address && loose.has(entry);
    const entry = isNamed(entries[place]) ? entries[place] : entries.find(isNamed);
    if (entry) loose.delete(entry);
    return entry;
  });
  if (loose.size === 1) return named.map((entry) => entry ?? at([...loose], 0));

  const failures = [...loose].filter(({ failure }) => failure);
  const others = [...loose].filter(({ failure }) => !failure);
  const unnamed = asked.filter((_, place) => !named[place]);
  const failed = new Set(others.length === 0 ? unnamed : failedCreates(unnamed, others));
  const areOthersWrites =
    failed.size === failures.length &&
    others.every(({ reference, isUnconfirmed }) => !reference && !isUnconfirmed);
  return asked.map((one, place) => {
    const entry = named[place];
    if (entry) return entry;
    if (failed.has(one)) return commonFailure(failures);
    return areOthersWrites && one.address !== undefined ? commonWrite(others) : UNCLEAR;
  });
}

/** Those that none of the entries that did not fail could be about. A create that succeeds says where. */
function failedCreates(unnamed: Asked[], others: ReplyEntry[]): Asked[] {
  const nameless = others.filter(({ reference }) => reference === undefined);
  const creates = unnamed.filter(({ address }) => address === undefined);
  const mayBeAnyCreate =
    nameless.length > unnamed.length - creates.length ||
    nameless.some(({ isNew, isUnconfirmed }) => isNew || isUnconfirmed);
  return mayBeAnyCreate
    ? []
    : creates.filter(({ type }) => !others.some(({ reference }) => reference?.startsWith(`${type}/`)));
}

/** Of failures that differ, the one that leaves the most in doubt. Sent again in halves, each gets its own. */
function commonFailure(failures: ReplyEntry[]): ReplyEntry {
  const doubtOf = ({ failure }: ReplyEntry): number =>
    failure?.isRefusal ? 0 : failure?.isBusy ? 1 : (failure?.reply.status ?? 0);
  const [worst = UNCLEAR] = failures.toSorted((a, b) => doubtOf(b) - doubtOf(a));
  return { ...worst, isShared: failures.some(({ failure }) => failure?.message !== worst.failure?.message) };
}

function commonWrite(writes: ReplyEntry[]): ReplyEntry {
  const [version, ...rivals] = new Set(writes.map(({ stamp }) => stamp.version));
  return { stamp: rivals.length === 0 ? { version } : {}, isNew: writes.every(({ isNew }) => isNew) };
}
