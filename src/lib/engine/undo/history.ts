// Earlier versions of the target's resources.
import { orFailure, RequestError } from '../../client/errors';
import { isAway } from '../../client/read';
import type { FhirServer } from '../../client/server';
import { lacksContent } from '../../client/stored-content';
import { objectIn, objectsIn } from '../../fhir/json';
import { pathOf } from '../../fhir/reference';
import { addressOf, isResource, stampOf, type Resource } from '../../fhir/resource';
import { versionBefore } from '../linkage/check';
import { runEach } from '../run/concurrency';

const READS_AT_ONCE = 4;

/** By address, a version of it. */
type Wanted = Map<string, string>;

/** Reads up to one batch of versions. What the target does not keep, or will not show, is left out. */
export async function readVersions(target: FhirServer, wanted: Wanted): Promise<Map<string, Resource>> {
  const found = new Map<string, Resource>();
  const requests = [...wanted].map(([reference, version]) => ({
    request: { method: 'GET', url: pathOf(`${reference}/_history/${version}`) },
  }));
  const reply = wanted.size > 1 ? await orFailure(target.post('batch', requests)) : undefined;
  let absent = 0;
  for (const { resource, response } of reply instanceof RequestError
    ? []
    : objectsIn(objectIn(reply).entry)) {
    if (/^(404|410)/.test(String(objectIn(response).status))) absent++;
    if (!isResource(resource) || lacksContent(target, resource)) continue;
    const address = addressOf(resource) ?? '';
    if (wanted.has(address) && wanted.get(address) === stampOf(resource).version)
      found.set(address, resource);
  }
  // A server that knows no such read inside a batch answers 404 to them all.
  if (found.size > 0 && found.size + absent === wanted.size) return found;
  const read = async ([reference, version]: [string, string]): Promise<void> => {
    const resource = await orFailure(target.read(reference, version));
    if (!(resource instanceof RequestError)) return resource && void found.set(reference, resource);
    if (await isAway(target, resource)) throw resource;
  };
  const unsettled = [...wanted].filter(([reference]) => !found.has(reference));
  await runEach(unsettled, () => READS_AT_ONCE, read);
  return found;
}

export async function readVersion(
  target: FhirServer,
  reference: string,
  version: string,
): Promise<Resource | undefined> {
  return (await readVersions(target, new Map([[reference, version]]))).get(reference);
}

/** Reads the version before each. The number before is tried first, and the history is listed only where that fails. */
export async function readVersionsBefore(target: FhirServer, later: Wanted): Promise<Map<string, Resource>> {
  const numbered = [...later].filter(([, version]) => /^\d+$/.test(version) && version !== '1');
  const guesses = new Map(numbered.map(([reference, version]) => [reference, String(BigInt(version) - 1n)]));
  const [found, listed] = [await readVersions(target, guesses), new Map<string, string>()];
  const list = async ([reference, version]: [string, string]): Promise<void> => {
    const before = await versionBefore(target, reference, version);
    if (before !== undefined) listed.set(reference, before);
  };
  const unsettled = [...later].filter(([reference, version]) => !found.has(reference) && version !== '1');
  await runEach(unsettled, () => READS_AT_ONCE, list);
  return new Map([...found, ...(await readVersions(target, listed))]);
}
