import type { FhirServer } from '../../client/server';
import { checkLinkage } from '../../linkage/check';
import type { LaneRecord } from '../../store/records';
import { FatalError } from '../run';

/** A wiped target hands out the same ids again, so every id that the job holds could be a stranger's. */
export function targetWiped(lost = "Ferry's receipt"): FatalError {
  return new FatalError(
    `${lost} is gone from the target, which has probably been wiped. Preview the transfer again: what linkage knows and the target still holds will be skipped.`,
  );
}

export async function checkLandmark(target: FhirServer, { landmark }: LaneRecord): Promise<void> {
  if (!landmark || (await checkLinkage(target, [landmark])).size > 0) return;
  throw targetWiped(`${landmark.reference}, which this job wrote,`);
}
