import { RequestError } from '../../client/errors';
import { objectIn, objectsIn, textIn, type Json } from '../../fhir/json';
import { describeOutcome } from '../../fhir/outcome';
import { parseRestReference } from '../../fhir/reference';
import { addressOf, isResource, stampOf, type Stamp } from '../../fhir/resource';
import type { IntentItem, Method } from '../../store/records';

/** What a transaction's reply says of one entry. */
export interface ReplyEntry {
  reference?: string;
  stamp: Stamp;
  isNew?: boolean;
  failure?: RequestError;
}

export interface Written {
  reference: string;
  stamp: Stamp;
  wasThere?: boolean;
}

/** In the order of the request's entries. Empty if the reply is not a Bundle. */
export function readReplyEntries(reply: Json | undefined): ReplyEntry[] {
  return objectsIn(isResource(reply, 'Bundle') ? reply.entry : []).map(({ response, resource }) => {
    const { status, location, etag, lastModified, outcome } = objectIn(response);
    const code = parseInt(String(status));
    if (code >= 400) {
      const body = outcome ?? resource;
      const words = describeOutcome(body);
      const message = `The target answered ${String(status)}${words ? `: ${words}` : '.'}`;
      return { stamp: {}, failure: new RequestError(message, { status: code, body }) };
    }
    const named = parseRestReference(
      /[A-Z][A-Za-z]+\/[^/]+(\/_history\/[^/]+)?$/.exec(textIn(location) ?? '')?.[0],
    );
    const returned =
      isResource(resource) && resource.resourceType !== 'OperationOutcome' ? resource : undefined;
    const { version, updated } = returned ? stampOf(returned) : ({} as Stamp);
    return {
      reference: named?.address ?? (returned && addressOf(returned)),
      isNew: code === 201,
      stamp: {
        version: version ?? named?.version ?? textIn(etag)?.replace(/^(?:W\/)?"(.*)"$/, '$1'),
        updated: updated ?? textIn(lastModified),
      },
    };
  });
}

/** Where an item will be, unless that is the target's to choose. */
export function knownAddress({ existing, derived }: IntentItem): string | undefined {
  return existing?.reference ?? derived;
}

/** Undefined unless the entry reports a write that fits the item. */
export function writtenBy(
  entry: ReplyEntry | undefined,
  item: IntentItem,
  { trustsReplyTimes, marksCreates }: Method,
): Written | undefined {
  if (!entry || entry.failure) return undefined;
  const known = knownAddress(item);
  const { reference = known, stamp, isNew } = entry;
  if (!reference || (known ? reference !== known : !reference.startsWith(`${item.type}/`))) return undefined;
  if (marksCreates && !known && !isNew)
    return { reference, stamp: { version: stamp.version }, wasThere: true };
  // The check vouches for creates alone: an update that changes nothing may be answered with a time never stored.
  return { reference, stamp: trustsReplyTimes && (isNew || !known) ? stamp : { version: stamp.version } };
}

export function unreadableReply(body?: Json): RequestError {
  const words = describeOutcome(body);
  return new RequestError(`The target's reply does not list what it wrote${words ? `: ${words}` : '.'}`, {
    status: 200,
    body,
  });
}
