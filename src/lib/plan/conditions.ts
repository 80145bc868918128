// What the conditions of a transaction's entries mean within the input.
import { LazyList } from '../compact/lazy-list';
import { identifiersAskedFor, hasIdentifiers, parseCriteria, printIdentifiers } from '../fhir/search';
import type { Condition } from '../sources/source';
import { at, compareText, groupBy, Unions } from './collections';
import type { Directory } from './directory';
import type { Head } from './head';
import type { Heads } from './head-table';
import { plainKey, type Identity } from './identity';
import type { Resolutions } from './resolve';

/** Search parameters whose value may be a bare id. */
export const BY_BARE_ID = /^(patient|subject|encounter)(:|$)/;

export interface Input {
  heads: Heads;
  directory: Directory;
  resolutions: Resolutions;
  dataSet: string;
}

/** Entries that a server would create only once, since one meets another's condition, get one identity. */
export function joinByConditions(input: Input, identities: LazyList<Identity>): LazyList<Identity> {
  const { heads, directory, resolutions, dataSet } = input;
  const conditional = [...heads.where(({ condition }) => condition)];
  if (conditional.length === 0) return identities;
  // Differing copies of a plain id may be different resources, so each joins or not by itself.
  const ownKeyOf = (copy: number, { key, isGlobal } = identities.at(copy)): string =>
    isGlobal ? `global ${key}` : `plain ${key} ${heads.at(copy).digest}`;
  // The first in order names them all: a global identity, or else the condition, which a later drop has to meet anew.
  const joined = new Unions<string>(compareText);
  const meaningOf = (copy: number, link: number): string | undefined => {
    const found = resolutions.at(heads.at(copy).linksStart + link);
    if (typeof found === 'object' && !Array.isArray(found)) return found.key;
    return found === undefined
      ? undefined
      : [...new Set([found].flat().map((other) => joined.rootOf(ownKeyOf(other))))].sort().join();
  };

  const join = (): boolean => {
    let hasJoined = false;
    const signed = groupBy(conditional, (copy) => signOf(heads.at(copy), (link) => meaningOf(copy, link)));
    for (const [sign, copies] of signed) {
      if (sign === undefined) continue;
      const { type, condition } = heads.at(at(copies, 0));
      const matches = directory.withIdentifiers(type, identifiersAskedFor(condition?.query ?? '') ?? []);
      const byKind = groupBy(matches, (copy) => heads.at(copy).condition !== undefined);
      const plain = (byKind.get(false) ?? []).map((copy) => ownKeyOf(copy));
      const members = [
        ...[...copies, ...(byKind.get(true) ?? [])].map((copy) => ownKeyOf(copy)),
        ...(new Set(plain).size === 1 ? plain : []),
      ];
      if (new Set(members).size === 1) continue;
      hasJoined ||= new Set(members.map((key) => joined.rootOf(key))).size > 1;
      joined.join([...members, `met ${plainKey(dataSet, sign)}`]);
    }
    return hasJoined;
  };
  // Conditions that name resources become equal once those resources are one.
  while (join());

  if (joined.isEmpty) return identities;
  return new LazyList(heads.length, (copy) => {
    const identity = identities.at(copy);
    const ownKey = ownKeyOf(copy, identity);
    return joined.has(ownKey)
      ? { key: joined.rootOf(ownKey).replace(/^(global|met) /, ''), isGlobal: true, ownKey }
      : identity;
  });
}

/**
 * The one that the copies of a resource are judged by. A server would apply a conditional PUT whatever else came,
 * and would find a match by any of the copies' identifiers.
 */
export function conditionOf(copies: Head[]): Condition | undefined {
  const conditions = copies
    .flatMap(({ condition }) => condition ?? [])
    .sort((a, b) => compareText(b.onMatch, a.onMatch) || compareText(a.query, b.query));
  const [first] = conditions;
  const alike = conditions.filter(({ onMatch }) => onMatch === first?.onMatch);
  const asked = [...new Set(alike.map(({ query }) => query))].map(identifiersAskedFor);
  if (!first || asked.length === 1 || asked.some((wanted) => wanted?.length !== 1)) return first;
  return { ...first, query: printIdentifiers(distinct(asked.flatMap((wanted) => wanted?.flat() ?? []))) };
}

/**
 * Equal for entries whose conditions ask for the same, however they are spelled. A condition pasted onto entries that
 * do not meet it joins only identical ones. Linkage may hold a sign, so the spelling of the first two is a stored format.
 */
function signOf(head: Head, meaningOf: (link: number) => string | undefined): string | undefined {
  const { type, condition, identifiers: own, digest, links } = head;
  const { identifiers, others } = parseCriteria(condition?.query ?? '');
  const wanted = distinct(identifiers.map(distinct));
  const isMet = others.length === 0 ? hasIdentifiers(own, wanted) : condition?.isMet;
  if (others.length === 0 && wanted.flat().length === 1)
    return isMet ? JSON.stringify([type, wanted[0]?.[0]]) : undefined;
  if (!isMet)
    return links.every(({ kind }) => kind === 'uri')
      ? JSON.stringify([type, condition?.query, digest])
      : undefined;

  const spell = (name: string, value: string): string => {
    const link = links.findIndex(
      ({ text }) => text === value || (BY_BARE_ID.test(name) && text.endsWith(`/${value}`)),
    );
    return (link < 0 ? undefined : meaningOf(link)) ?? value;
  };
  const rest = others.map(([name, values]) => [name, distinct(values.map((value) => spell(name, value)))]);
  return JSON.stringify([type, wanted, distinct(rest)]);
}

/** Each once, in an order that the order given does not affect. */
function distinct<T>(items: T[]): T[] {
  const byText = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...byText].sort(([a], [b]) => compareText(a, b)).map(([, item]) => item);
}
