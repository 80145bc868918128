import { BulkReader } from '../../../client/read-many';
import type { FhirServer } from '../../../client/server';
import { addressOf } from '../../../fhir/resource';
import type { GapPolicy } from '../../../plan/decide';
import type { Gap } from '../../../plan/resolve';
import { findMatches } from './matches';

/** The target's resources for conditional gaps, and for ids that the user trusts, by the gap's key. */
export async function lookUpOnTarget(
  target: FhirServer,
  gaps: Gap[],
  policy: GapPolicy,
): Promise<Map<string, string>> {
  const anchors = new Map<string, string>();
  for (const { key, condition } of gaps) {
    const [match, rival] = (condition && (await findMatches(target, condition))) ?? [];
    const address = match && !rival && addressOf(match);
    if (address) anchors.set(key, address);
  }
  if (policy !== 'trust') return anchors;

  const present = new Set<string>();
  for await (const { found } of new BulkReader(target).read(
    gaps.flatMap(({ rest }) => rest?.address ?? []),
  )) {
    for (const address of found.keys()) present.add(address);
  }
  for (const { key, rest } of gaps) if (rest && present.has(rest.address)) anchors.set(key, rest.address);
  return anchors;
}
