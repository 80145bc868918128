import { FerryError, orFailure, RequestError } from '../../client/errors';
import { searchPages } from '../../client/paging';
import type { FhirServer } from '../../client/server';
import { stampOf } from '../../fhir/resource';
import { judgeFoothold } from '../../linkage/check';
import { likenessOf } from '../../linkage/likeness';
import type { Landmark, LaneRecord, Outcome } from '../../store/records';
import { FatalError, type Run } from '../run';

/** For the read after a failed write, which waits out a short outage. */
export const PATIENT_ATTEMPTS = 7;

/** A wiped target hands out the same ids again, so every id that the job holds could be a stranger's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(
    `${lost} is gone from the target, which has probably been wiped. Preview the transfer again: what linkage knows and the target still holds will be skipped.`,
  );
}

/** One of the copies just written, if the lane has no landmark yet, or only one that is still to be completed. */
export async function betterLandmark(
  run: Run,
  { landmark }: LaneRecord,
  outcomes: Outcome[],
): Promise<Landmark | undefined> {
  if (landmark && !landmark.mayChange) return undefined;
  const copies = outcomes.filter(({ reference }) => reference !== undefined);
  const whole = copies.find(({ status }) => status !== 'incomplete');
  const { reference } = whole ?? (landmark ? undefined : copies[0]) ?? {};
  const resource = reference === undefined ? undefined : await orFailure(run.target.read(reference));
  if (!reference || !resource || resource instanceof RequestError) return undefined;
  const likeness = likenessOf(await run.hash(), resource);
  return { reference, written: stampOf(resource), likeness, mayChange: !whole };
}

export async function checkLandmark(run: Run, landmark: Landmark): Promise<void> {
  const { reference, likeness, mayChange } = landmark;
  const resource = await run.target.read(reference, undefined, PATIENT_ATTEMPTS);
  const verdict = resource && (await judgeFoothold(run.target, landmark, resource));
  if (!resource || !verdict) throw targetWiped(`${reference}, which Ferry wrote,`);
  if (verdict.state !== 'unconfirmed' || mayChange || likenessOf(await run.hash(), resource) === likeness)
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
