import { isPermitted } from './access';
import type { Context } from './interaction';
import { Refusal } from './outcome';
import { localKeysIn } from './references';
import { findParameter } from './search-parameters';
import { splitKey, type LiveVersion } from './store';
import { keysReferredBy } from './value-tests';

export interface Include {
  reverse: boolean;
  /** The type that holds the reference; absent for any. */
  sourceType: string | undefined;
  /** A search parameter, else a top-level element, or `*` for every element. */
  element: string;
  targetType: string | undefined;
}

const INCLUDE = /^(?:\*|([A-Z][A-Za-z]+):(\*|[a-z][A-Za-z-]*)(?::([A-Z][A-Za-z]+))?)$/;

export function parseInclude(name: '_include' | '_revinclude', text: string): Include {
  const match = INCLUDE.exec(text);
  if (!match) throw new Refusal(400, `${name} takes Type:parameter or *, not "${text}".`);
  const [, sourceType, element = '*', targetType] = match;
  return { reverse: name === '_revinclude', sourceType, element, targetType };
}

/** What the includes add to one page of matches, each resource once. */
export function findIncluded(context: Context, matches: LiveVersion[], includes: Include[]): LiveVersion[] {
  const { store, base } = context;
  const matched = new Set(matches.map(({ key }) => key));
  const keys = includes.flatMap((include) => {
    if (!include.reverse) return matches.flatMap((match) => follow(include, match, base));
    return store
      .currentOf(matches.flatMap(({ key }) => [...store.keysMentioning(key)]))
      .filter((source) => follow(include, source, base).some((key) => matched.has(key)))
      .map(({ key }) => key);
  });
  return store
    .currentOf(keys.filter((key) => !matched.has(key)))
    .filter((version) => isPermitted(context, version));
}

function follow({ sourceType, element, targetType }: Include, source: LiveVersion, base: string): string[] {
  if (sourceType && source.resource.resourceType !== sourceType) return [];
  const parameter = findParameter(source.resource.resourceType, element) ?? {
    name: element,
    paths: [element],
  };
  const keys = element === '*' ? localKeysIn(source.resource, base) : keysReferredBy(source, parameter, base);
  return keys.filter((key) => !targetType || splitKey(key).type === targetType);
}
