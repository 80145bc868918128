import { RequestError } from '../client/errors';
import { searchPages } from '../client/paging';
import { BulkReader } from '../client/read-many';
import type { FhirServer } from '../client/server';
import {
  escapeSearchValue,
  hasIdentifier,
  parseIdentifierQuery,
  type ConditionalReference,
} from '../fhir/reference';
import { addressOf, identifiersOf } from '../fhir/resource';
import type { GapPolicy } from '../plan/decide';
import type { Gap } from '../plan/resolve';

/** The target's resources for conditional gaps, and for ids that the user trusts, by the gap's key. */
export async function lookUpOnTarget(
  target: FhirServer,
  gaps: Gap[],
  policy: GapPolicy,
): Promise<Map<string, string>> {
  const anchors = new Map<string, string>();
  for (const { key, condition } of gaps) {
    const match = condition && (await findOnlyMatch(target, condition));
    if (match) anchors.set(key, match);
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

/** A server that ignores a parameter may return a stranger, so the match has to be shown, not assumed. */
async function findOnlyMatch(
  target: FhirServer,
  { type, query }: ConditionalReference,
): Promise<string | undefined> {
  const identifier = parseIdentifierQuery(query);
  const parameters = identifier
    ? `identifier=${[identifier.system, identifier.value].flatMap((part) => (part === undefined ? [] : escapeSearchValue(part))).join('%7C')}`
    : new URLSearchParams(query);
  // Servers skip a parameter that has no value, and then everything matches.
  if (
    !identifier &&
    [...new URLSearchParams(query)].some(([name, value]) => value === '' || /^_(?!id$)/.test(name))
  ) {
    return undefined;
  }
  const matches = new Set<string | undefined>();
  try {
    for await (const { entries, ignored } of searchPages(target, `${type}?${parameters}`)) {
      if (!identifier && ignored?.length !== 0) return undefined;
      for (const { resource } of entries.filter(({ isMatch }) => isMatch)) {
        if (resource.resourceType !== type) return undefined;
        if (identifier && !hasIdentifier(identifiersOf(resource), identifier)) return undefined;
        matches.add(addressOf(resource));
      }
      if (matches.size > 1) return undefined;
    }
  } catch (error) {
    if (error instanceof RequestError && !error.isTransient) return undefined;
    throw error;
  }
  return [...matches][0];
}
