import { RequestError } from '../../../client/errors';
import { objectIn, objectsIn, textIn, type Json, type JsonObject } from '../../../fhir/json';
import { parseRestReference } from '../../../fhir/reference';
import {
  addressOf,
  isResource,
  stampOf,
  versionInEtag,
  type Resource,
  type Stamp,
} from '../../../fhir/resource';
import { describeOutcome } from '../../../fhir/wording';
import type { Method } from '../../job/facts';
import type { IntentItem } from '../../job/journal';

/** What a transaction's reply says of one entry. */
export interface ReplyEntry {
  reference?: string;
  stamp: Stamp;
  isNew?: boolean;
  /** It reports neither a write nor a failure, as a 202 does. */
  isUnconfirmed?: boolean;
  failure?: RequestError;
  /** The failure may be another entry's. */
  isShared?: boolean;
  /** What was written, if the reply holds it. */
  resource?: Resource;
}

export interface Written {
  reference: string;
  stamp: Stamp;
  wasThere?: boolean;
}

/** It may be absolute or relative, and has no version where the target keeps none. */
const LOCATION = /[A-Z][A-Za-z]+\/[^/]+(\/_history\/[^/]+)?$/;

/** As they came, which may not be the order of the request's entries. Empty if the reply is not a Bundle. */
export function readReplyEntries(reply: Json | undefined): ReplyEntry[] {
  if (!isResource(reply, 'Bundle')) return [];
  // A 3xx is a success in a transaction, and a failure in a batch: https://hl7.org/fhir/http.html#transaction
  const firstFailure = reply.type === 'batch-response' ? 300 : 400;
  return objectsIn(reply.entry).map((entry) => readEntry(entry, firstFailure));
}

function readEntry({ response, resource }: JsonObject, firstFailure: number): ReplyEntry {
  const { status, location, etag, lastModified, outcome } = objectIn(response);
  const code = parseInt(String(status));
  if (code >= firstFailure) {
    const body = outcome ?? resource;
    const words = describeOutcome(body);
    const message = `The target answered ${String(status)}${words ? `: ${words}` : '.'}`;
    return { stamp: {}, failure: new RequestError(message, { status: code, body }) };
  }
  const named = parseRestReference(LOCATION.exec(textIn(location)?.replace(/\?.*/, '') ?? '')?.[0]);
  const returned =
    isResource(resource) && resource.resourceType !== 'OperationOutcome' ? resource : undefined;
  const own = returned && stampOf(returned);
  return {
    reference: named?.address ?? (returned && addressOf(returned)),
    resource: returned,
    isNew: code === 201,
    isUnconfirmed: code === 202 || (Number.isNaN(code) && !named),
    stamp: {
      version: own?.version ?? named?.version ?? versionInEtag(etag),
      updated: own?.updated ?? textIn(lastModified),
    },
  };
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
  if (!entry || entry.failure || entry.isUnconfirmed) return undefined;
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
