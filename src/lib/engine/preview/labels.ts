// What another browser or state folder has sent shows only by its labels. A shared server may hold anyone's, so they only warn.
import { orFailure, RequestError } from '../../client/errors';
import { objectIn, objectsIn, textIn } from '../../fhir/json';
import type { Finding } from '../../fhir/wording';
import { deidentificationOf } from '../recipe/recipe';
import type { Run } from '../run/run';
import { hasLinkage } from '../store/linkage';

/** From http://terminology.hl7.org/CodeSystem/v3-ObservationValue */
const LABELS = ['ANONYED', 'PSEUDED', 'CRYTOHASH', 'REDACTED'];

export async function warnOfLabels({ job, store, target }: Run): Promise<Finding[]> {
  if (!target.capabilities.searchesLabels || deidentificationOf(job.recipe)) return [];
  if (await hasLinkage(store, job.target)) return [];
  const search = `${target.base}/Patient?_security=${LABELS.join()}&_elements=meta&_count=1`;
  const reply = await orFailure(target.get(search, 1));
  const entries = reply instanceof RequestError ? [] : objectsIn(objectIn(reply).entry);
  // A server may ignore the parameter.
  const labels = entries.flatMap(({ resource }) => objectsIn(objectIn(objectIn(resource).meta).security));
  if (!labels.some(({ code }) => LABELS.includes(textIn(code) ?? ''))) return [];
  const detail =
    'It holds patients who are labelled as de-identified, and this job does not de-identify. Check that real names are meant to go there.';
  return [{ kind: 'warning', subject: job.target, detail }];
}
