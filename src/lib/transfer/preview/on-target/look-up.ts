import { BulkReader } from '../../../client/read-many';
import type { FhirServer } from '../../../client/server';
import { addressOf } from '../../../fhir/resource';
import { readingsOf } from '../../../fhir/search';
import type { GapPolicy } from '../../../plan/decide';
import type { Gap } from '../../../plan/resolve';
import { findMatches, type Matches, type Search } from './matches';

/** The target's resources for conditional gaps, and for ids that the user trusts, by the gap's key. */
export async function lookUpOnTarget(
  target: FhirServer,
  gaps: Gap[],
  policy: GapPolicy,
): Promise<Map<string, string>> {
  const anchors = new Map<string, string>();
  for (const { key, condition } of gaps) {
    const [match, rival] = (condition && (await findByAnyReading(target, condition))) ?? [];
    const address = match && !rival && addressOf(match);
    if (address) anchors.set(key, address);
  }
  if (policy !== 'trust') return anchors;

  const present = await findHeld(target, gaps);
  for (const { key, rest } of gaps) if (rest && present.has(rest.address)) anchors.set(key, rest.address);
  return anchors;
}

/** The keys of the gaps that may be names, and that would lead to nothing on the target. */
export async function findVacant(target: FhirServer, gaps: Gap[]): Promise<Set<string>> {
  const names = gaps.filter(({ mayBeName }) => mayBeName);
  const present = await findHeld(target, names);
  return new Set(names.filter(({ rest }) => !present.has(rest?.address ?? '')).map(({ key }) => key));
}

async function findHeld(target: FhirServer, gaps: Gap[]): Promise<Set<string>> {
  const present = new Set<string>();
  for await (const { found } of new BulkReader(target).read(gaps.flatMap(({ rest }) => rest?.address ?? [])))
    for (const address of found.keys()) present.add(address);
  return present;
}

async function findByAnyReading(target: FhirServer, { type, query }: Search): Promise<Matches> {
  for (const reading of readingsOf(query)) {
    const matches = await findMatches(target, { type, query: reading });
    if (matches?.length !== 0) return matches;
  }
  return [];
}
