import { BulkReader } from '../../client/read-many';
import type { FhirServer } from '../../client/server';
import { textIn } from '../../fhir/json';
import { addressOf } from '../../fhir/resource';
import { readingsOf } from '../../fhir/search';
import type { Unresolved } from '../plan/resolve';
import type { UnresolvedPolicy } from '../recipe/recipe';
import { findMatches, type Matches, type Search } from './matches';

/** The target's resources for conditional gaps, and for ids that the user trusts, by the gap's key. */
export async function lookUpOnTarget(
  target: FhirServer,
  gaps: Unresolved[],
  policy: UnresolvedPolicy,
): Promise<Map<string, string>> {
  const existingTargets = new Map<string, string>();
  for (const { key, condition } of gaps) {
    const [match, rival] = (condition && (await findByAnyReading(target, condition))) ?? [];
    const address = match && !rival && addressOf(match);
    if (address) existingTargets.set(key, address);
  }
  if (policy !== 'trust') return existingTargets;

  const present = await findHeld(target, gaps);
  for (const { key, rest } of gaps)
    if (rest && present.has(rest.address)) existingTargets.set(key, rest.address);
  return existingTargets;
}

/** The keys of the gaps that may be names, and that would lead to no stranger. With kept ids, an id means the same on both sides. */
export async function findVacant(
  target: FhirServer,
  gaps: Unresolved[],
  keepsIds: boolean,
): Promise<Set<string>> {
  const names = gaps.filter(({ mayBeName }) => mayBeName);
  const held = await findHeld(target, keepsIds ? [] : names);
  const isVacant = (address = ''): boolean =>
    !held.has(address) || `/${held.get(address)}`.endsWith(`/${address}`);
  return new Set(names.filter(({ rest }) => isVacant(rest?.address)).map(({ key }) => key));
}

/** By address, with the resource's own `url`. */
async function findHeld(target: FhirServer, gaps: Unresolved[]): Promise<Map<string, string | undefined>> {
  const held = new Map<string, string | undefined>();
  for await (const { found } of new BulkReader(target).read(gaps.flatMap(({ rest }) => rest?.address ?? [])))
    for (const [address, { url }] of found) held.set(address, textIn(url));
  return held;
}

async function findByAnyReading(target: FhirServer, { type, query }: Search): Promise<Matches> {
  for (const reading of readingsOf(query)) {
    const matches = await findMatches(target, { type, query: reading });
    if (matches?.length !== 0) return matches;
  }
  return [];
}
