// What the conditions of a transaction's entries mean within the input.
import { hasIdentifier, parseIdentifierQuery } from '../fhir/reference';
import type { Condition } from '../sources/source';
import { append, at, compareText, groupBy } from './collections';
import type { Head } from './head';
import { plainKey, type Identity } from './identity';

/** Entries that a server would create only once, since each meets the other's condition, get one identity. */
export function joinByConditions(heads: Head[], identities: Identity[], dataSet: string): Identity[] {
  const conditional = [...heads.keys()].filter((copy) => at(heads, copy).condition);
  if (conditional.length === 0) return identities;
  const plainByValue = indexUnconditional(heads);
  // Differing copies of a plain id are different resources, so each joins or not by itself.
  const ownKeyOf = (copy: number): string => {
    const { key, isGlobal } = at(identities, copy);
    return isGlobal ? `global ${key}` : `plain ${key} ${at(heads, copy).digest}`;
  };
  const joined = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    for (let next = joined.get(root); next && next !== root; next = joined.get(root)) root = next;
    return root;
  };

  for (const [sign, copies] of groupBy(conditional, (copy) => signOf(at(heads, copy)))) {
    if (sign === undefined) continue;
    const { type, condition } = at(heads, at(copies, 0));
    const wanted = parseIdentifierQuery(condition?.query ?? '');
    const plain = (plainByValue.get(`${type} ${wanted?.value}`) ?? [])
      .filter((copy) => wanted && hasIdentifier(at(heads, copy).identifiers, wanted))
      .map(ownKeyOf);
    const members = new Set([...copies.map(ownKeyOf), ...(new Set(plain).size === 1 ? plain : [])]);
    if (members.size === 1) continue;
    // The first in this order names them all: a global identity, or else the condition, which a later drop has to meet anew.
    const roots = [...members, `met ${plainKey(dataSet, sign)}`].map(rootOf).sort(compareText);
    for (const root of roots) joined.set(root, at(roots, 0));
  }
  return identities.map((identity, copy) => {
    const ownKey = ownKeyOf(copy);
    return joined.has(ownKey)
      ? { key: rootOf(ownKey).replace(/^(global|met) /, ''), isGlobal: true, ownKey }
      : identity;
  });
}

/** The one that the copies of a resource are judged by. A server would apply a conditional PUT whatever else came. */
export function conditionOf(copies: Head[]): Condition | undefined {
  return copies
    .flatMap(({ condition }) => condition ?? [])
    .sort((a, b) => compareText(b.onMatch, a.onMatch) || compareText(a.query, b.query))[0];
}

/** Equal for entries that are sure to be one resource. A condition pasted onto entries that do not meet it joins nothing. */
function signOf({ type, condition, identifiers, digest, links }: Head): string | undefined {
  const wanted = parseIdentifierQuery(condition?.query ?? '');
  if (!wanted) return links.length === 0 ? JSON.stringify([type, condition?.query, digest]) : undefined;
  return hasIdentifier(identifiers, wanted) ? JSON.stringify([type, wanted]) : undefined;
}

function indexUnconditional(heads: Head[]): Map<string, number[]> {
  const index = new Map<string, number[]>();
  heads.forEach(({ type, condition, identifiers }, copy) => {
    if (!condition) for (const [, value] of identifiers) append(index, `${type} ${value}`, copy);
  });
  return index;
}
