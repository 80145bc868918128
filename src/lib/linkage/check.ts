import { orFailure, RequestError } from '../client/errors';
import { BulkReader } from '../client/read-many';
import type { FhirServer } from '../client/server';
import { isSameTime, stampOf, type Resource } from '../fhir/resource';
import { versionsBetween } from './history';
import type { LinkageRow } from './row';

/** A resource on the target, and the version and time by which it can be told from a stranger under its id. */
export type Foothold = Pick<LinkageRow, 'reference' | 'written' | 'isUndone'>;

/** What the target holds at a row's reference. A row whose resource is gone, or a stranger's, gets no verdict. */
export type Verdict =
  { state: 'same' | 'edited' } | { state: 'unconfirmed'; reason: string; isReused?: boolean };

/** Wiped servers hand out the same ids again, so an id that exists is no proof: version and time must agree. */
export async function checkLinkage<Row extends Foothold>(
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
        const verdict = await judgeFoothold(target, row, resource);
        if (verdict) verdicts.set(row, verdict);
      }
    }
  }
  return verdicts;
}

export async function judgeFoothold(
  target: FhirServer,
  { reference, written }: Foothold,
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
  if (past)
    return isSameTime(stampOf(past), written)
      ? judgeSince(target, reference, written.version, current.version)
      : undefined;
  // Versions only rise, so a lower one is a stranger's.
  if (Number(current.version) < Number(written.version)) return undefined;
  return {
    state: 'unconfirmed',
    reason: 'It has another version now, and the target keeps no history of it.',
  };
}

/** Its history goes on through a deletion, after which anyone may have used the id for anything. */
async function judgeSince(
  target: FhirServer,
  reference: string,
  written: string,
  current: string,
): Promise<Verdict> {
  const versions = await versionsBetween(target, reference, written, current);
  if (!versions) {
    const reason =
      'It has another version now, and the target does not show whether it was deleted in between.';
    return { state: 'unconfirmed', reason };
  }
  if (!versions.some(({ isDeletion }) => isDeletion)) return { state: 'edited' };
  const reason = 'It has been deleted since, and its id has been used again.';
  return { state: 'unconfirmed', reason, isReused: true };
}

/** Whether the server has shown that the resource was deleted, and its id used again. */
export function isReused(verdict: Verdict): boolean {
  return verdict.state === 'unconfirmed' && verdict.isReused === true;
}
