// What the conditions of a transaction's entries mean within the input.
import { LazyList } from '../compact/lazy-list';
import { hasIdentifier, parseIdentifierQuery } from '../fhir/search';
import type { Condition } from '../sources/source';
import { append, at, compareText, groupBy } from './collections';
import type { Head } from './head';
import type { Heads } from './head-table';
import { plainKey, type Identity } from './identity';

/** Entries that a server would create only once, since each meets the other's condition, get one identity. */
export function joinByConditions(
  heads: Heads,
  identities: LazyList<Identity>,
  dataSet: string,
): LazyList<Identity> {
  const conditional = [...heads.where(({ condition }) => condition)];
  if (conditional.length === 0) return identities;
  const plainByValue = indexUnconditional(heads, new Set(conditional.map((copy) => heads.at(copy).type)));
  // Differing copies of a plain id are different resources, so each joins or not by itself.
  const ownKeyOf = (copy: number, { key, isGlobal } = identities.at(copy)): string =>
    isGlobal ? `global ${key}` : `plain ${key} ${heads.at(copy).digest}`;
  const joined = new Map<string, string>();
  const rootOf = (key: string): string => {
    let root = key;
    for (let next = joined.get(root); next && next !== root; next = joined.get(root)) root = next;
    return root;
  };

  for (const [sign, copies] of groupBy(conditional, (copy) => signOf(heads.at(copy)))) {
    if (sign === undefined) continue;
    const { type, condition } = heads.at(at(copies, 0));
    const wanted = parseIdentifierQuery(condition?.query ?? '');
    const plain = (plainByValue.get(`${type} ${wanted?.value}`) ?? [])
      .filter((copy) => wanted && hasIdentifier(heads.at(copy).identifiers, wanted))
      .map((copy) => ownKeyOf(copy));
    const members = new Set([
      ...copies.map((copy) => ownKeyOf(copy)),
      ...(new Set(plain).size === 1 ? plain : []),
    ]);
    if (members.size === 1) continue;
    // The first in this order names them all: a global identity, or else the condition, which a later drop has to meet anew.
    const roots = [...members, `met ${plainKey(dataSet, sign)}`].map(rootOf).sort(compareText);
    for (const root of roots) joined.set(root, at(roots, 0));
  }
  if (joined.size === 0) return identities;
  return new LazyList(heads.length, (copy) => {
    const identity = identities.at(copy);
    const ownKey = ownKeyOf(copy, identity);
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

function indexUnconditional(heads: Heads, types: Set<string>): Map<string, number[]> {
  const index = new Map<string, number[]>();
  heads.forEach((head, copy) => {
    if (head.condition || !types.has(head.type)) return;
    for (const [, value] of head.identifiers) append(index, `${head.type} ${value}`, copy);
  });
  return index;
}
