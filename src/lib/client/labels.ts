// An update adds to a resource's tags, security labels and profiles, and takes none away, on HAPI and others:
// https://hl7.org/fhir/R4/resource.html#tag-updates
import { objectIn, printJson, type Json, type JsonObject } from '../fhir/json';
import { pathOf } from '../fhir/reference';
import type { Resource } from '../fhir/resource';
import { orFailure, RequestError } from './errors';
import { isAway } from './read';
import { send } from './request';
import type { FhirServer } from './server';

const KINDS = ['tag', 'security', 'profile'];

/** A `meta` of the labels that `held` has and `earlier` lacks. `counts` is asked of each, in a `meta` of its own. */
export function findAddedLabels(
  earlier: Resource,
  held: Resource,
  counts: (meta: JsonObject) => boolean = () => true,
): JsonObject | undefined {
  const labelsOf = ({ meta }: Resource, kind: string): Json[] => [objectIn(meta)[kind] ?? []].flat();
  const keyOf = (label: Json): string =>
    typeof label === 'string' ? label : JSON.stringify([objectIn(label).system, objectIn(label).code]);
  const added = KINDS.flatMap((kind) => {
    const had = labelsOf(earlier, kind).map(keyOf);
    const labels = labelsOf(held, kind).filter(
      (one) => !had.includes(keyOf(one)) && counts({ [kind]: [one] }),
    );
    return labels.length > 0 ? [[kind, labels] as const] : [];
  });
  return added.length > 0 ? Object.fromEntries(added) : undefined;
}

/** Gives the target's refusal, if it refuses. No bundle can carry an operation on every server. */
export async function deleteLabels(
  target: FhirServer,
  reference: string,
  valueMeta: JsonObject,
): Promise<RequestError | undefined> {
  const { base, mediaType } = target.capabilities;
  const body = printJson({ resourceType: 'Parameters', parameter: [{ name: 'meta', valueMeta }] });
  const headers = { Accept: mediaType, 'Content-Type': `${mediaType}; charset=utf-8` };
  const url = `${base}/${pathOf(reference)}/$meta-delete`;
  const post = (): Promise<unknown> =>
    target.pacer.pace('write', body.length, (timeoutMs) =>
      send(target, { method: 'POST', url, headers, body, timeoutMs }),
    );
  const reply = await orFailure(target.pacer.retrying(post));
  if (!(reply instanceof RequestError)) return undefined;
  if (await isAway(target, reply)) throw reply;
  return reply;
}
