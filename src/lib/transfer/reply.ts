import { objectIn, objectsIn, textIn, type Json } from '../fhir/json';
import { describeOutcome } from '../fhir/outcome';
import { parseRestReference } from '../fhir/reference';
import { addressOf, isResource, stampOf, type Stamp } from '../fhir/resource';

/** What a transaction's reply says of one entry. */
export interface ReplyEntry {
  reference?: string;
  stamp: Stamp;
  /** The target's words, if the entry failed. */
  refusal?: string;
}

/** In the order of the request's entries. Empty if the reply is not a Bundle. */
export function readReplyEntries(reply: Json | undefined): ReplyEntry[] {
  return objectsIn(isResource(reply, 'Bundle') ? reply.entry : []).map(({ response, resource }) => {
    const { status, location, etag, lastModified, outcome } = objectIn(response);
    if (/^[45]/.test(String(status))) {
      const words = describeOutcome(outcome) ?? describeOutcome(resource);
      return { stamp: {}, refusal: `The target answered ${String(status)}${words ? `: ${words}` : '.'}` };
    }
    const named = parseRestReference(
      /[A-Z][A-Za-z]+\/[^/]+(\/_history\/[^/]+)?$/.exec(textIn(location) ?? '')?.[0],
    );
    const returned =
      isResource(resource) && resource.resourceType !== 'OperationOutcome' ? resource : undefined;
    const { version, updated } = returned ? stampOf(returned) : ({} as Stamp);
    return {
      reference: named?.address ?? (returned && addressOf(returned)),
      stamp: {
        version: version ?? named?.version ?? textIn(etag)?.replace(/^(?:W\/)?"(.*)"$/, '$1'),
        updated: updated ?? textIn(lastModified),
      },
    };
  });
}
