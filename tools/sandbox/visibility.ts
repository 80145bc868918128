import type { Context } from './interaction';
import { isLive, splitKey, type LiveVersion, type Version } from './store';

/** The writes that a search with these parameters does not see yet. */
export function unindexed({ behaviour, store }: Context, parameters: URLSearchParams): Version[] {
  const isPrompt =
    behaviour.promptIdentifiers &&
    parameters.has('identifier') &&
    [...parameters.keys()].every((name) => name === 'identifier' || name === '_count');
  if (behaviour.searchLag === 0 || isPrompt) return [];
  return store.writtenAfter(store.turn - behaviour.searchLag - 1);
}

/** The writes of other requests since this one arrived, where a condition misses them. */
export function raced({ behaviour, store, arrival }: Context): Version[] {
  if (!behaviour.racingConditions) return [];
  return store.writtenAfter(arrival).filter(({ turn }) => turn < store.turn);
}

/** The resources of a type as they stood before the hidden writes. */
export function seenWithout(
  { store }: Context,
  type: string,
  keys: string[],
  hidden: Version[],
): LiveVersion[] {
  if (hidden.length === 0) return store.currentOf(keys);
  const unseen = new Set(hidden);
  // The index has already dropped what a hidden write changed or deleted.
  const dropped = hidden.map(({ key }) => key).filter((key) => splitKey(key).type === type);
  return [...new Set([...keys, ...dropped])]
    .map((key) => store.history(key).findLast((version) => !unseen.has(version)))
    .filter(isLive);
}
