import { orFailure, RequestError } from '../../client/errors';
import { BulkReader } from '../../client/read-many';
import type { FhirServer } from '../../client/server';
import { printJson } from '../../fhir/json';
import { identifiersOf, isSameTime, stampOf, type Resource } from '../../fhir/resource';
import { differPlainly, matchKeysOf } from '../../fhir/traits';
import { versionsBetween, type PastVersion } from './history';
import type { LinkageRow } from './row';

/** A resource on the target, and the version and time by which it can be told from a stranger under its id. */
export type TargetVersion = Pick<LinkageRow, 'reference' | 'written' | 'isUndone'>;

/** What the target holds at a row's reference. A row whose resource is gone, or a stranger's, gets no verdict. */
export type Verdict =
  { state: 'same' | 'edited' } | { state: 'unconfirmed'; reason: string; isReused?: boolean };

/** Wiped servers hand out the same ids again, so an id that exists is no proof: version and time must agree. */
export async function checkLinkage<Row extends TargetVersion>(
  target: FhirServer,
  rows: Row[],
): Promise<Map<Row, Verdict>> {
  const byReference = new Map<string, Row[]>();
  for (const row of rows.filter(({ isUndone }) => !isUndone))
    byReference.set(row.reference, [...(byReference.get(row.reference) ?? []), row]);

  const verdicts = new Map<Row, Verdict>();
  for await (const { found, refused } of new BulkReader(target).read(byReference.keys())) {
    for (const [reference, { message }] of refused) {
      for (const row of byReference.get(reference) ?? [])
        verdicts.set(row, { state: 'unconfirmed', reason: message });
    }
    for (const [reference, resource] of found) {
      for (const row of byReference.get(reference) ?? []) {
        const verdict = await judgeTargetVersion(target, row, resource);
        if (verdict) verdicts.set(row, verdict);
      }
    }
  }
  return verdicts;
}

export async function judgeTargetVersion(
  target: FhirServer,
  { reference, written }: TargetVersion,
  resource: Resource,
): Promise<Verdict | undefined> {
  const current = stampOf(resource);
  if (!written.version || !written.updated || !current.version || !current.updated) {
    return { state: 'unconfirmed', reason: 'The target gives no version and time for it.' };
  }
  if (current.version === written.version)
    return isSameTime(current, written) ? { state: 'same' } : undefined;

  const past = await orFailure(target.read(reference, written.version));
  if (past instanceof RequestError) return { state: 'unconfirmed', reason: past.message };
  if (past) {
    if (!isSameTime(stampOf(past), written)) return undefined;
    return judgeSince(
      await versionsBetween(target, reference, written.version, current.version),
      past,
      resource,
    );
  }
  // Versions only rise, so a lower one is a stranger's.
  if (Number(current.version) < Number(written.version)) return undefined;
  return {
    state: 'unconfirmed',
    reason: 'It has another version now, and the target keeps no history of it.',
  };
}

/** Its history goes on through a deletion, after which anyone may have used the id for anything. */
function judgeSince(versions: PastVersion[] | undefined, past: Resource, current: Resource): Verdict {
  if (!versions && !looksEdited(past, current)) {
    const reason =
      'It has another version now, and the target does not show whether it was deleted in between.';
    return { state: 'unconfirmed', reason };
  }
  if (!versions?.some(({ isDeletion }) => isDeletion)) return { state: 'edited' };
  const reason = 'It has been deleted since, and its id has been used again.';
  return { state: 'unconfirmed', reason, isReused: true };
}

/** For a history that cannot be read: it has the same subject, and an identifier or else half its elements as before. */
function looksEdited(past: Resource, current: Resource): boolean {
  const isKept = (key: string): boolean => printJson(past[key] ?? null) === printJson(current[key] ?? null);
  if (!['subject', 'patient'].every(isKept) || differPlainly(matchKeysOf(past), matchKeysOf(current)))
    return false;
  const identifiers = identifiersOf(past).map(String);
  if (identifiers.length > 0) return identifiersOf(current).some((one) => identifiers.includes(String(one)));
  const keys = Object.keys(past).filter((key) => !['resourceType', 'id', 'meta'].includes(key));
  const isNamesake = past.resourceType !== 'Patient' || (past.name !== undefined && isKept('name'));
  return isNamesake && keys.filter(isKept).length * 2 >= keys.length;
}

/** Whether the server has shown that the resource was deleted, and its id used again. */
export function isReused(verdict: Verdict): boolean {
  return verdict.state === 'unconfirmed' && verdict.isReused === true;
}
