import { FerryError, orFailure, RequestError } from '../../../client/errors';
import { searchPages } from '../../../client/paging';
import type { FhirServer } from '../../../client/server';
import { stampOf } from '../../../fhir/resource';
import type { LaneRecord, Outcome, WipeSentinel } from '../../job/journal';
import { judgeTargetVersion } from '../../linkage/check';
import { looseDigestOf } from '../../linkage/digests';
import { FatalError, type Run } from '../../run/run';

/** For the read after a failed write, which waits out a short outage. */
export const PATIENT_ATTEMPTS = 7;

/** A wiped target hands out the same ids again, so every id that the job holds could be a stranger's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(
    `${lost} is gone from the target, which has probably been wiped. Preview the transfer again: what linkage knows and the target still holds will be skipped.`,
  );
}

/** One of the copies just written, if the lane has no landmark yet, or only one that is still to be completed. */
export async function betterSentinel(
  run: Run,
  { sentinel }: LaneRecord,
  outcomes: Outcome[],
): Promise<WipeSentinel | undefined> {
  if (sentinel && !sentinel.mayChange) return undefined;
  const copies = outcomes.filter(({ reference }) => reference !== undefined);
  const whole = copies.find(({ status }) => status !== 'incomplete');
  const { reference } = whole ?? (sentinel ? undefined : copies[0]) ?? {};
  const resource = reference === undefined ? undefined : await orFailure(run.target.read(reference));
  if (!reference || !resource || resource instanceof RequestError) return undefined;
  const looseDigest = looseDigestOf(await run.hash(), resource);
  return { reference, written: stampOf(resource), looseDigest, mayChange: !whole };
}

export async function checkSentinel(run: Run, sentinel: WipeSentinel): Promise<void> {
  const { reference, looseDigest, mayChange } = sentinel;
  const resource = await run.target.read(reference, undefined, PATIENT_ATTEMPTS);
  const verdict = resource && (await judgeTargetVersion(run.target, sentinel, resource));
  if (!resource || !verdict) throw targetWiped(`${reference}, which Ferry wrote,`);
  if (
    verdict.state !== 'unconfirmed' ||
    mayChange ||
    looseDigestOf(await run.hash(), resource) === looseDigest
  )
    return;
  throw new FerryError(
    `Ferry cannot confirm that ${reference} is still what it wrote, so the target may have been wiped. ${verdict.reason} Resume to check again, or cancel and preview again.`,
  );
}

/** Whether the target is seen to hold nothing of these types. */
export async function holdsNone(target: FhirServer, types: Set<string>): Promise<boolean> {
  for (const type of types) {
    const page = await orFailure(searchPages(target, `${type}?_count=1`).next());
    if (page instanceof RequestError || page.done || page.value.entries.length > 0) return false;
  }
  return true;
}
