import { readBatch } from '../../../client/read-batch';
import type { FhirServer } from '../../../client/server';
import { stampOf, type Resource, type Stamp } from '../../../fhir/resource';
import type { IntentItem } from '../../job/journal';
import { versionsBetween } from '../../linkage/check';
import type { Written } from './reply';

/** Reads back the versions and times that a reply did not give. Gives them by reference. */
export async function readStamps(
  target: FhirServer,
  writes: Array<{ item: IntentItem; written: Written }>,
): Promise<Map<string, Stamp>> {
  const lacking = writes.filter(({ written: { stamp } }) => !(stamp.version && stamp.updated));
  const { found } = await readBatch(
    target,
    lacking.map(({ written }) => written.reference),
  );
  const stamps = new Map<string, Stamp>();
  for (const { item, written } of lacking) {
    const current = found.get(written.reference);
    if (current) stamps.set(written.reference, await stampAsWritten(target, item, written, current));
  }
  return stamps;
}

/** Someone may have edited it since the commit, and their version must not pass for Ferry's. */
async function stampAsWritten(
  target: FhirServer,
  { existing, derived, replaces }: IntentItem,
  { reference, stamp: replied }: Written,
  current: Resource,
): Promise<Stamp> {
  const stamp = stampOf(current);
  if (replied.version !== undefined) {
    // Versions need not be numbers: https://hl7.org/fhir/R4/http.html#vread
    if (stamp.version === undefined || stamp.version === replied.version) return stamp;
    const isEdited = Number(stamp.version) > Number(replied.version);
    return (await target.stampOfVersion(reference, replied.version)) ?? (isEdited ? replied : stamp);
  }
  // A PUT without ifMatch may have met any version.
  if (derived || replaces || stamp.version === undefined) return stamp;
  const [next] = (await versionsBetween(target, reference, existing?.version, stamp.version)) ?? [];
  return next?.stamp ?? stamp;
}
